package org.branchwise.acyclicity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.DisjointSets;
import org.branchwise.hypergraph.Incidence;

/**
 * Refutes undirected paths by the rule of {@link ContradictionChecker#checkPaths}, at the edge
 * where {@link UndirectedPaths} fails. A piece is named by one of its edges.
 */
final class SideClaims {
  /** Peak memory with the checker's sets, in bytes for each incidence. */
  private static final int BYTES_FOR_INCIDENCE = 256;

  private final Incidence graph;
  private final Budget budget;
  private final DisjointSets pieces;

  /** For each piece, the vertices that it shares with the centre. */
  private final Map<Integer, List<Integer>> borders = new TreeMap<>();

  private final Map<Integer, Set<Integer>> piecesAt = new HashMap<>();

  private SideClaims(Incidence graph, int centre, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    pieces = new DisjointSets(graph.edgeCount());
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      int first = graph.edgeAt(graph.vertexStart(vertex));
      if (!graph.contains(centre, vertex)) {
        graph.edgesOf(vertex).forEach(edge -> pieces.union(first, edge));
      }
    }
    for (int vertex : graph.verticesOf(centre).toArray()) {
      Set<Integer> around = new TreeSet<>();
      graph.edgesOf(vertex).filter(edge -> edge != centre).map(pieces::find).forEach(around::add);
      around.forEach(
          piece -> borders.computeIfAbsent(piece, unused -> new ArrayList<>()).add(vertex));
      piecesAt.put(vertex, around);
    }
    budget.spend(graph.size());
  }

  static Optional<Refutation> refute(Incidence graph, Budget budget) {
    budget.requireMemory((long) BYTES_FOR_INCIDENCE * graph.size(), "the refutation");
    int centre = UndirectedPaths.faultyEdge(SearchTree.ofAll(graph, budget), budget);
    SideClaims rule = new SideClaims(graph, centre, budget);
    Implications search = new Implications(rule::follow, budget);
    for (int piece : rule.borders.keySet()) {
      for (int other : rule.meeting(piece, piece)) {
        List<Claim> ring = search.contradictionAt(piece, other);
        if (!ring.isEmpty()) {
          Certificates.require(
              "contradiction", ContradictionChecker.checkPaths(graph, centre, ring));
          return Optional.of(new Refutation.NoSides(centre, ring));
        }
      }
    }
    return Optional.empty();
  }

  private void follow(Claim claim, Consumer<Claim> implied) {
    for (int third : meeting(claim.one(), claim.other())) {
      if (areRivals(third, claim.other())) {
        implied.accept(Implications.claim(claim.one(), third, !claim.affirmed()));
      }
      if (areRivals(third, claim.one())) {
        implied.accept(Implications.claim(claim.other(), third, !claim.affirmed()));
      }
    }
  }

  /** The pieces that have a vertex in common with both. */
  private Set<Integer> meeting(int one, int other) {
    Set<Integer> found = new TreeSet<>();
    for (int vertex : borderOf(one)) {
      Set<Integer> around = piecesAt.getOrDefault(vertex, Set.of());
      if (around.contains(other)) {
        found.addAll(around);
      }
      budget.spend(around.size());
    }
    return found;
  }

  private boolean areRivals(int one, int other) {
    return one != other && splits(one, borderOf(other)) && splits(other, borderOf(one));
  }

  /** Whether an edge of the piece holds some of the vertices, but not all. */
  private boolean splits(int piece, List<Integer> vertices) {
    Map<Integer, Integer> held = new HashMap<>();
    for (int vertex : vertices) {
      graph
          .edgesOf(vertex)
          .filter(e -> pieces.find(e) == piece)
          .forEach(e -> held.merge(e, 1, Integer::sum));
      budget.spend(graph.degree(vertex));
    }
    return held.values().stream().anyMatch(count -> count < vertices.size());
  }

  private List<Integer> borderOf(int piece) {
    return borders.getOrDefault(piece, List.of());
  }
}
