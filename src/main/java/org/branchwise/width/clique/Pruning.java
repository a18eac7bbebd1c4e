package org.branchwise.width.clique;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * Removes twins and leaves until there are none, in expected linear time. What is left is the core.
 *
 * <p>Three labels suffice to put each removed vertex back beside its twin or its neighbour. So a
 * distance-hereditary graph, whose core has no edge, gets at most three; the incidence graphs of
 * gamma-acyclic formulas are such. Twins go first, which gives a biclique two.
 */
final class Pruning {
  private final SignedGraph graph;
  private final Budget budget;
  private final long[] hashes;
  private final TwinTable table;
  private final int[] degrees;
  private final boolean[] removed;
  private final boolean[] listed;
  private final IntList changed;
  private final IntList leaves = new IntList();

  /** Each removed vertex, followed by its twin or its neighbour. */
  private final IntList pairs;

  private long edges;
  private boolean foundTwins;

  Pruning(SignedGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    int size = graph.size();
    hashes = graph.hashes();
    table = new TwinTable(hashes);
    degrees = new int[size];
    Arrays.setAll(degrees, graph::degree);
    removed = new boolean[size];
    listed = new boolean[size];
    changed = new IntList(size);
    pairs = new IntList(2 * size);
    edges = graph.edgeCount();
    for (int vertex = size - 1; vertex >= 0; vertex--) {
      changed.add(vertex);
    }
    while (!changed.isEmpty() || !leaves.isEmpty()) {
      budget.spend(1);
      if (changed.isEmpty()) {
        removeLeaf(leaves.pop());
      } else {
        examine(changed.pop());
      }
    }
  }

  private void examine(int vertex) {
    if (degrees[vertex] == 0) {
      return;
    }
    int twin = table.twinOrAdd(vertex);
    if (twin != vertex) {
      foundTwins = true;
      remove(vertex);
      pairs.add(vertex);
      pairs.add(twin);
      return;
    }
    listed[vertex] = true;
    if (degrees[vertex] == 1) {
      leaves.add(vertex);
    }
  }

  private void removeLeaf(int leaf) {
    if (listed[leaf]) {
      unlist(leaf);
      pairs.add(leaf);
      pairs.add(remove(leaf));
    }
  }

  /** Returns one of the neighbours that the vertex had. */
  private int remove(int vertex) {
    removed[vertex] = true;
    edges -= degrees[vertex];
    degrees[vertex] = 0;
    long key = SignedGraph.key(vertex);
    int found = -1;
    budget.spend(graph.degree(vertex));
    for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
      int other = graph.neighbour(edge);
      if (!removed[other]) {
        found = other;
        if (listed[other]) {
          unlist(other);
          changed.add(other);
        }
        degrees[other]--;
        hashes[other] -= SignedGraph.share(key, graph.sign(edge));
      }
    }
    return found;
  }

  private void unlist(int vertex) {
    table.remove(vertex);
    listed[vertex] = false;
  }

  /** The number of the vertex's neighbours in the core; 0 if it is not in the core. */
  int coreDegree(int vertex) {
    return degrees[vertex];
  }

  /** Without twins, the same removals would be made whatever the signs. */
  boolean foundTwins() {
    return foundTwins;
  }

  long coreVertices() {
    long vertices = 0;
    for (int degree : degrees) {
      vertices += Integer.signum(degree);
    }
    return vertices;
  }

  long coreEdges() {
    return edges;
  }

  /** Unites each removed vertex with its twin or its neighbour. */
  void replay(ExpressionBuilder builder) {
    for (int index = 0; index < pairs.size(); index += 2) {
      builder.unite(pairs.get(index), pairs.get(index + 1));
    }
  }
}
