package org.branchwise.width;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * What is left of a graph once an order has eliminated its narrow subtrees. Nearly all of the
 * order's cost lies here, and the vertices are few enough for bit sets. They are numbered from 0 in
 * that order.
 */
final class Core {
  private static final int MOST_VERTICES = 1024;

  /** A subtree whose bags are at most this share of the widest is not worth improving. */
  private static final double NARROW_SHARE = 0.4;

  private final Graph graph;
  private final EliminationOrder order;
  private final IntList members = new IntList();

  /** For each vertex of the graph its number here, or -1. */
  private final int[] numbers;

  /** For each vertex, the greatest bag in its subtree. */
  private final int[] widest;

  private final int limit;

  /** The core of an order whose width is known. */
  Core(Graph graph, EliminationOrder order, Budget budget) {
    this.graph = graph;
    this.order = order;
    widest = new int[order.size()];
    for (int position = 0; position < order.size(); position++) {
      int vertex = order.vertexAt(position);
      widest[vertex] = Math.max(widest[vertex], order.bagSize(vertex));
      if (order.parent(vertex) >= 0) {
        widest[order.parent(vertex)] = Math.max(widest[order.parent(vertex)], widest[vertex]);
      }
    }
    int[] sorted = widest.clone();
    Arrays.sort(sorted);
    budget.spend(16L * sorted.length);
    int crowded = sorted.length > MOST_VERTICES ? sorted[sorted.length - MOST_VERTICES - 1] : 0;
    limit = Math.max(crowded, (int) (NARROW_SHARE * order.greatestDegree()));
    numbers = new int[order.size()];
    for (int position = 0; position < order.size(); position++) {
      int vertex = order.vertexAt(position);
      numbers[vertex] = widest[vertex] > limit ? members.size() : -1;
      if (numbers[vertex] >= 0) {
        members.add(vertex);
      }
    }
  }

  int size() {
    return members.size();
  }

  /** Whether the bags outside are so much smaller that a better order here would show. */
  boolean holdsTheCost() {
    return size() > 2 && limit + 2 < order.greatestDegree();
  }

  /** Cliques that cover every edge. */
  List<BitSet> cliques(Budget budget) {
    BitSet[] adjacent = adjacency(budget);
    BitSet[] uncovered = new BitSet[size()];
    Arrays.setAll(uncovered, vertex -> (BitSet) adjacent[vertex].clone());
    List<BitSet> cliques = new ArrayList<>();
    for (int vertex = 0; vertex < size(); vertex++) {
      do {
        BitSet clique = new BitSet();
        BitSet common = (BitSet) adjacent[vertex].clone();
        for (int next = vertex; next >= 0; ) {
          clique.set(next);
          common.and(adjacent[next]);
          BitSet useful = (BitSet) common.clone();
          useful.and(uncovered[vertex]);
          next = (useful.isEmpty() ? common : useful).nextSetBit(0);
          budget.spend(32);
        }
        clique.stream().forEach(member -> uncovered[member].andNot(clique));
        cliques.add(clique);
      } while (!uncovered[vertex].isEmpty());
    }
    return cliques;
  }

  /** The graph's own edges, and a clique on the neighbours of each subtree that has gone. */
  private BitSet[] adjacency(Budget budget) {
    BitSet[] adjacent = new BitSet[size()];
    Arrays.setAll(adjacent, vertex -> new BitSet());
    BitSet[] rims = new BitSet[order.size()];
    for (int position = order.size() - 1; position >= 0; position--) {
      int vertex = order.vertexAt(position);
      int parent = order.parent(vertex);
      if (numbers[vertex] >= 0) {
        rims[vertex] = adjacent[numbers[vertex]];
      } else {
        rims[vertex] = isTop(vertex) ? new BitSet() : rims[parent];
      }
      budget.spend(4L + graph.degree(vertex));
      for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
        if (numbers[graph.neighbourAt(edge)] >= 0) {
          rims[vertex].set(numbers[graph.neighbourAt(edge)]);
        }
      }
    }
    for (int vertex = 0; vertex < order.size(); vertex++) {
      BitSet rim = rims[vertex];
      if (numbers[vertex] < 0 && isTop(vertex)) {
        rim.stream().forEach(member -> adjacent[member].or(rim));
        budget.spend(8L * rim.cardinality());
      }
    }
    for (int vertex = 0; vertex < size(); vertex++) {
      adjacent[vertex].clear(vertex);
    }
    return adjacent;
  }

  private boolean isTop(int vertex) {
    return order.parent(vertex) < 0 || numbers[order.parent(vertex)] >= 0;
  }

  /** The order of the whole graph that ends with this one of the core. */
  EliminationOrder endingWith(int[] coreOrder, Budget budget) {
    int[] vertices = new int[order.size()];
    int[] degrees = new int[order.size()];
    int next = 0;
    for (int position = 0; position < order.size(); position++) {
      int vertex = order.vertexAt(position);
      if (numbers[vertex] < 0) {
        vertices[next++] = vertex;
        degrees[vertex] = order.bagSize(vertex) - 1;
      }
    }
    BitSet[] adjacent = adjacency(budget);
    for (int vertex : coreOrder) {
      BitSet around = adjacent[vertex];
      for (int other = around.nextSetBit(0); other >= 0; other = around.nextSetBit(other + 1)) {
        adjacent[other].or(around);
        adjacent[other].clear(other);
        adjacent[other].clear(vertex);
        budget.spend(16);
      }
      vertices[next++] = members.get(vertex);
      degrees[members.get(vertex)] = around.cardinality();
    }
    return new EliminationOrder(graph, vertices, degrees, budget);
  }
}
