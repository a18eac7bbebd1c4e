package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;

/**
 * Edges that by themselves have no disjoint branches decomposition. Having one survives the
 * deletion of edges, so such a set can be shrunk until each of its edges is needed.
 *
 * @param edges in increasing order
 * @param minimal whether every proper subset has a decomposition; false if the time ran out first
 */
public record Blame(int[] edges, boolean minimal) {
  /**
   * The smallest set found within the budget, for a hypergraph known to have no decomposition. It
   * drops ever shorter runs of edges, so k edges to blame among m cost O(k log m) tests.
   */
  public static Blame find(Incidence graph, Budget budget) {
    int[] kept = IntStream.range(0, graph.edgeCount()).toArray();
    try {
      kept = suspects(graph, budget);
      for (int run = (kept.length + 1) / 2;
          !isPlainRing(graph, kept, budget);
          run = (run + 1) / 2) {
        for (int from = 0; from < kept.length; ) {
          budget.check();
          int[] rest = without(kept, from, Math.min(kept.length, from + run));
          if (DisjointBranches.find(graph.select(rest, budget).incidence(), budget).isEmpty()) {
            kept = rest;
          } else {
            from += run;
          }
        }
        if (run == 1) {
          break;
        }
      }
      return sorted(kept, true);
    } catch (Budget.OutOfTime e) {
      return sorted(kept, false);
    }
  }

  /** A beta-cycle, or else all edges in an order that keeps neighbours together. */
  private static int[] suspects(Incidence graph, Budget budget) {
    if (BetaAcyclicity.of(graph, () -> SearchTree.ofAll(graph, budget).fault(), budget)
        instanceof BetaAcyclicity.Cyclic cyclic) {
      return cyclic.cycle().edges();
    }
    SearchTree tree = SearchTree.ofAll(graph, budget);
    if (tree == null || DisjointBranches.decompose(tree, new int[graph.edgeCount()], budget)) {
      throw new IllegalArgumentException("the hypergraph has disjoint branches");
    }
    return IntStream.range(0, tree.size()).map(tree::edgeAt).toArray();
  }

  /** Whether only neighbours in the ring of edges meet, so that dropping one leaves a join path. */
  private static boolean isPlainRing(Incidence graph, int[] edges, Budget budget) {
    Incidence ring = graph.select(edges, budget).incidence();
    for (int vertex = 0; vertex < ring.vertexCount(); vertex++) {
      int span = ring.edgeAt(ring.vertexEnd(vertex) - 1) - ring.edgeAt(ring.vertexStart(vertex));
      if (ring.degree(vertex) > 2 || (span > 1 && span < edges.length - 1)) {
        return false;
      }
    }
    return true;
  }

  private static int[] without(int[] edges, int from, int to) {
    int[] rest = Arrays.copyOf(edges, edges.length - (to - from));
    System.arraycopy(edges, to, rest, from, edges.length - to);
    return rest;
  }

  private static Blame sorted(int[] edges, boolean minimal) {
    return new Blame(Arrays.stream(edges).sorted().toArray(), minimal);
  }
}
