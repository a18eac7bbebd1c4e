package org.branchwise.width.clique;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IndexHeap;
import org.branchwise.formula.IntList;
import org.branchwise.width.EliminationOrder;

/**
 * The incidence graph with one vertex for each class of twins, whose treewidth is the modular
 * treewidth, and orders in which to eliminate it. Each order lists all vertices of the whole graph,
 * and starts with the leaves of the contracted one, which costs no width.
 */
final class Contraction {
  private static final int SHARE_OF_TWINS = 8;

  private final SignedGraph graph;
  private final Budget budget;
  private final int[] twins;

  /** A class is a list that starts at the vertex that stands for it; 0 ends it. */
  private final int[] nextTwin;

  private final IntList peeled;
  private final boolean[] inCore;
  private int classes;

  /** The edges of the twins that are gone, leaving out those of degree 1 or 2. */
  private long saved;

  /** Contracts a graph without signs. */
  Contraction(SignedGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    twins = new int[graph.size()];
    nextTwin = new int[graph.size()];
    inCore = new boolean[graph.size()];
    peeled = new IntList(graph.size());
    TwinTable table = new TwinTable(graph.hashes());
    for (int vertex = 0; vertex < twins.length; vertex++) {
      budget.spend(2);
      int twin = table.twinOrAdd(vertex);
      twins[vertex] = twin;
      if (twin == vertex) {
        inCore[vertex] = true;
        classes++;
      } else {
        nextTwin[vertex] = nextTwin[twin];
        nextTwin[twin] = vertex;
        saved += graph.degree(vertex) > 2 ? graph.degree(vertex) : 0;
      }
    }
    peelLeaves();
  }

  private void peelLeaves() {
    int[] degrees = new int[twins.length];
    for (int vertex = 0; vertex < twins.length; vertex++) {
      if (inCore[vertex]) {
        budget.spend(2L * graph.degree(vertex));
        for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
          degrees[vertex] += inCore[graph.neighbour(edge)] ? 1 : 0;
        }
        if (degrees[vertex] <= 1) {
          peeled.add(vertex);
        }
      }
    }
    for (int index = 0; index < peeled.size(); index++) {
      int leaf = peeled.get(index);
      inCore[leaf] = false;
      for (int edge = graph.start(leaf); edge < graph.end(leaf); edge++) {
        if (--degrees[graph.neighbour(edge)] == 1) {
          peeled.add(graph.neighbour(edge));
        }
      }
    }
  }

  /** For each vertex, the one that stands for its class. */
  int[] twins() {
    return twins;
  }

  boolean isForest() {
    return peeled.size() == classes;
  }

  /** Whether so much is gone that an order of the whole graph says little about this one. */
  boolean isMuchSmaller() {
    return saved * SHARE_OF_TWINS >= graph.edgeCount();
  }

  /** The leaves, then the rest in the given order; each class stays together. */
  int[] along(int[] order) {
    IntList all = new IntList(twins.length);
    budget.spend(twins.length);
    for (int index = 0; index < peeled.size(); index++) {
      addClass(peeled.get(index), all);
    }
    for (int vertex : order) {
      if (inCore[vertex]) {
        addClass(vertex, all);
      }
    }
    return all.toArray();
  }

  private void addClass(int first, IntList all) {
    all.add(first);
    for (int twin = nextTwin[first]; twin != 0; twin = nextTwin[twin]) {
      all.add(twin);
    }
  }

  /** The greedy heuristics, on the contracted graph without its leaves. */
  int[] searchedOrder() {
    int[] numbers = new int[graph.variables()];
    IntList vertices = new IntList();
    Formula.Builder core = new Formula.Builder();
    for (int vertex = 0; vertex < twins.length; vertex++) {
      if (!inCore[vertex]) {
        continue;
      }
      vertices.add(vertex);
      if (vertex < numbers.length) {
        numbers[vertex] = vertices.size();
        continue;
      }
      budget.spend(graph.degree(vertex));
      for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
        if (inCore[graph.neighbour(edge)]) {
          core.add(numbers[graph.neighbour(edge)]);
        }
      }
      core.endClause();
    }
    EliminationOrder found = EliminationOrder.incidence(core.build(0), budget);
    int[] order = new int[found.size()];
    Arrays.setAll(order, position -> vertices.get(found.vertexAt(position)));
    return along(order);
  }

  /**
   * The clauses, then the variables in the reverse order of a maximum cardinality search (Tarjan
   * and Yannakakis). For an alpha-acyclic formula the width is at most the longest clause.
   */
  int[] acyclicOrder() {
    int[] order = new int[twins.length];
    int front = 0;
    int back = order.length;
    IndexHeap clauses = new IndexHeap(order.length);
    for (int clause = graph.variables(); clause < order.length; clause++) {
      if (inCore[clause]) {
        order[front++] = clause;
        clauses.put(clause, 0);
      }
    }
    int[] marks = new int[order.length];
    while (!clauses.isEmpty()) {
      int clause = clauses.pop();
      budget.spend(8L * graph.degree(clause));
      for (int edge = graph.start(clause); edge < graph.end(clause); edge++) {
        int variable = graph.neighbour(edge);
        if (inCore[variable] && marks[variable]++ == 0) {
          order[--back] = variable;
          for (int onward = graph.start(variable); onward < graph.end(variable); onward++) {
            int other = graph.neighbour(onward);
            if (clauses.contains(other)) {
              clauses.put(other, --marks[other]);
            }
          }
        }
      }
    }
    System.arraycopy(order, back, order, front, order.length - back);
    return along(Arrays.copyOf(order, front + order.length - back));
  }
}
