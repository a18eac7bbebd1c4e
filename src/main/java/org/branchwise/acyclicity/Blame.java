package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;
import org.branchwise.hypergraph.Trace;
import org.jspecify.annotations.Nullable;

/**
 * A part of a hypergraph that keeps it out of a class. Four classes survive the deletion of edges,
 * so their part is a set of whole edges. For the other two see {@link VertexBlame}.
 *
 * @param edges in increasing order
 * @param minimal whether the part is in the class without any one of its vertices where those are
 *     given, and else without any one of its edges; false if the time ran out first
 * @param vertices in increasing order, if the edges are cut down to these; null if they are whole
 */
public record Blame(int[] edges, boolean minimal, int @Nullable [] vertices) {
  /** Whole edges. */
  public Blame(int[] edges, boolean minimal) {
    this(edges, minimal, null);
  }

  /** The smallest set found within the budget, for a hypergraph known to have no decomposition. */
  public static Blame find(Incidence graph, Budget budget) {
    return find(graph, Acyclicity.DISJOINT_BRANCHES, budget);
  }

  /** The same for a hypergraph known to be outside any class. */
  public static Blame find(Incidence graph, Acyclicity kind, Budget budget) {
    if (!kind.survivesEdgeDeletion()) {
      return VertexBlame.find(graph, kind, budget);
    }
    Shrinker edges = new Shrinker(IntStream.range(0, graph.edgeCount()).toArray());
    try {
      edges.restart(suspects(graph, kind, budget));
      edges.shrink(
          kept -> !kind.holds(graph.select(kept, budget).incidence(), budget),
          kept -> isPlainRing(graph.select(kept, budget).incidence()),
          budget);
      return new Blame(sorted(edges.kept()), true);
    } catch (Budget.OutOfTime e) {
      return new Blame(sorted(edges.kept()), false);
    }
  }

  /** The blamed part as a hypergraph of its own, with its edges in the same order. */
  public Incidence.Part in(Incidence graph, Budget budget) {
    Incidence.Part whole = graph.select(edges, budget);
    if (vertices == null) {
      return whole;
    }
    int[] chosen = vertices;
    int[] original = whole.originalVertices();
    int[] kept =
        IntStream.range(0, original.length)
            .filter(vertex -> Arrays.binarySearch(chosen, original[vertex]) >= 0)
            .toArray();
    Incidence.Part cut = Trace.of(whole.incidence(), kept, budget);
    return new Incidence.Part(
        cut.incidence(), whole.edgesInWhole(cut.originalEdges()), whole.verticesInWhole(kept));
  }

  /** A cycle, or else all edges in an order that keeps neighbours together. */
  private static int[] suspects(Incidence graph, Acyclicity kind, Budget budget) {
    if (BetaAcyclicity.of(graph, () -> SearchTree.ofAll(graph, budget).fault(), budget)
        instanceof BetaAcyclicity.Cyclic cyclic) {
      return cyclic.cycle().edges();
    }
    if (kind.holds(graph, budget)) {
      throw new IllegalArgumentException("the hypergraph is in the class " + kind);
    }
    SearchTree tree = SearchTree.ofAll(graph, budget);
    return kind == Acyclicity.GAMMA
        ? GammaAcyclicity.findTriangle(tree, budget)
        : IntStream.range(0, tree.size()).map(tree::edgeAt).toArray();
  }

  /** Whether only neighbours in the ring of edges meet, so that dropping one leaves a chain. */
  private static boolean isPlainRing(Incidence ring) {
    for (int vertex = 0; vertex < ring.vertexCount(); vertex++) {
      int span = ring.edgeAt(ring.vertexEnd(vertex) - 1) - ring.edgeAt(ring.vertexStart(vertex));
      if (ring.degree(vertex) > 2 || (span > 1 && span < ring.edgeCount() - 1)) {
        return false;
      }
    }
    return true;
  }

  static int[] sorted(int[] items) {
    return Arrays.stream(items).sorted().toArray();
  }
}
