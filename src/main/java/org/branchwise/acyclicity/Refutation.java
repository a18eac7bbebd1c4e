package org.branchwise.acyclicity;

import java.util.List;
import java.util.Optional;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;
import org.branchwise.hypergraph.Trace;

/**
 * Why a hypergraph is outside a class. Where the refutation of a wider class is at hand, that is
 * the one given. The arrays are not to be changed.
 */
public sealed interface Refutation {
  /** Not alpha-acyclic, and so in no class. */
  record Obstacle(AlphaObstacle obstacle) implements Refutation {}

  /** Not beta-acyclic. */
  record Cycle(BetaCycle cycle) implements Refutation {}

  /** Not gamma-acyclic: the three edges of a gamma-cycle. */
  record Triangle(int[] edges) implements Refutation {}

  /** No join path: see {@link AsteroidalTripleChecker}. */
  record Triple(int[] edges) implements Refutation {}

  /** No disjoint branches: see {@link ContradictionChecker#checkBranches}. */
  record NoRoot(List<Claim> claims) implements Refutation {}

  /** Not undirected path: see {@link ContradictionChecker#checkPaths}. */
  record NoSides(int centre, List<Claim> claims) implements Refutation {}

  /**
   * A refutation that has passed its checker; empty if the hypergraph is in the class, or if the
   * search for a contradiction finds none. That search is slow where vertices lie in many edges, so
   * ask for it on the part that {@link Blame} names.
   */
  static Optional<Refutation> of(Incidence graph, Acyclicity kind, Budget budget) {
    return of(graph, Classification.of(graph, budget), kind, budget);
  }

  /**
   * Whether every "no" of a classification has a refutation that passes its checker. It refutes the
   * widest classes that the hypergraph is outside, and so all within them.
   */
  static boolean confirmsEveryNo(Incidence graph, Classification found, Budget budget) {
    if (found.disjointBranches()) {
      // The classification has checked its gamma-cycle, as it has any beta-cycle or obstacle.
      return found.joinPath() || of(graph, found, Acyclicity.JOIN_PATH, budget).isPresent();
    }
    if (!found.alphaAcyclic() || (found.undirectedPath() && !found.betaAcyclic())) {
      return true;
    }
    Acyclicity kind =
        found.undirectedPath() ? Acyclicity.DISJOINT_BRANCHES : Acyclicity.UNDIRECTED_PATH;
    if (Implications.areFew(graph)) {
      return of(graph, found, kind, budget).isPresent();
    }
    // No edge is dropped from a trace, so that nothing rests on the search for the part.
    Blame blame = Blame.find(graph, kind, budget);
    int[] vertices = blame.vertices();
    Incidence.Part part =
        vertices == null ? blame.in(graph, budget) : Trace.of(graph, vertices, budget);
    return of(part.incidence(), kind, budget).isPresent();
  }

  private static Optional<Refutation> of(
      Incidence graph, Classification found, Acyclicity kind, Budget budget) {
    if (found.isIn(kind)) {
      return Optional.empty();
    }
    BetaCycle cycle = found.cycle();
    if (cycle != null && kind.survivesEdgeDeletion()) {
      return Optional.of(new Cycle(cycle));
    }
    AlphaObstacle obstacle = found.alphaObstacle();
    if (obstacle != null) {
      return Optional.of(new Obstacle(obstacle));
    }
    return switch (kind) {
      case GAMMA -> Optional.ofNullable(found.gammaTriangle()).map(Triangle::new);
      case JOIN_PATH -> {
        int[] triple = AsteroidalTriple.find(graph, budget);
        Certificates.require("asteroidal triple", AsteroidalTripleChecker.check(graph, triple));
        yield Optional.of(new Triple(triple));
      }
      case DISJOINT_BRANCHES -> OrderClaims.refute(graph, budget);
      default -> SideClaims.refute(graph, budget);
    };
  }
}
