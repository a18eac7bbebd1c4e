package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;
import org.branchwise.hypergraph.Trace;

/**
 * Finds what keeps a hypergraph from being alpha-acyclic or undirected path. One more edge can mend
 * either fault, so a set of edges proves nothing. But both classes survive the deletion of a
 * vertex, and of an edge that lies within another. So the vertices are shrunk first, and then such
 * edges.
 */
final class VertexBlame {
  private VertexBlame() {}

  static Blame find(Incidence graph, Acyclicity kind, Budget budget) {
    Shrinker vertices = new Shrinker(IntStream.range(0, graph.vertexCount()).toArray());
    try {
      vertices.restart(suspects(graph, kind, budget));
      vertices.shrink(
          kept -> !kind.holds(Trace.of(graph, kept, budget).incidence(), budget),
          kept -> isPlainRing(Trace.of(graph, kept, budget).incidence()),
          budget);
      Incidence.Part cut = Trace.of(graph, vertices.kept(), budget);
      int[] edges = cut.edgesInWhole(neededEdges(cut.incidence(), kind, budget));
      return new Blame(Blame.sorted(edges), true, Blame.sorted(vertices.kept()));
    } catch (Budget.OutOfTime e) {
      int[] edges = Trace.of(graph, vertices.kept(), Budget.unlimited()).originalEdges();
      return new Blame(edges, false, Blame.sorted(vertices.kept()));
    }
  }

  /** An obstacle, or else all vertices in an order that keeps neighbours together. */
  private static int[] suspects(Incidence graph, Acyclicity kind, Budget budget) {
    SearchTree tree = SearchTree.ofAll(graph, budget);
    if (tree.fault() != null) {
      AlphaObstacle obstacle = tree.obstacle();
      return both(obstacle.border(), obstacle.inside());
    }
    if (kind.holds(graph, budget)) {
      throw new IllegalArgumentException("the hypergraph is in the class " + kind);
    }
    return IntStream.range(0, graph.vertexCount())
        .boxed()
        .sorted(Comparator.comparingInt(tree::seenAt))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Whether it is one ring of binary edges, maybe with unit edges. Then every vertex is needed. */
  private static boolean isPlainRing(Incidence graph) {
    IntPredicate twoLinks =
        vertex ->
            graph.edgesOf(vertex).allMatch(edge -> graph.edgeSize(edge) <= 2)
                && graph.edgesOf(vertex).filter(edge -> graph.edgeSize(edge) == 2).count() == 2;
    return IntStream.range(0, graph.vertexCount()).allMatch(twoLinks)
        && graph.componentCount() == 1;
  }

  private static int[] neededEdges(Incidence graph, Acyclicity kind, Budget budget) {
    int[] maximal =
        IntStream.range(0, graph.edgeCount()).filter(e -> !isCovered(graph, e, budget)).toArray();
    Shrinker covered =
        new Shrinker(
            IntStream.range(0, graph.edgeCount())
                .filter(edge -> Arrays.binarySearch(maximal, edge) < 0)
                .toArray());
    covered.shrink(
        kept -> !kind.holds(graph.select(both(maximal, kept), budget).incidence(), budget),
        kept -> kept.length == 0,
        budget);
    return both(maximal, covered.kept());
  }

  private static boolean isCovered(Incidence graph, int edge, Budget budget) {
    int first = graph.vertexAt(graph.edgeStart(edge));
    budget.spend((long) graph.degree(first) * graph.edgeSize(edge));
    return graph
        .edgesOf(first)
        .filter(other -> other != edge)
        .anyMatch(
            other -> graph.verticesOf(edge).allMatch(vertex -> graph.contains(other, vertex)));
  }

  private static int[] both(int[] one, int[] other) {
    return IntStream.concat(Arrays.stream(one), Arrays.stream(other)).toArray();
  }
}
