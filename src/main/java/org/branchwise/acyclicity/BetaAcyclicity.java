package org.branchwise.acyclicity;

import java.util.List;
import java.util.function.Supplier;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * The unchecked verdict on beta-acyclicity, with what a checker needs to confirm it.
 *
 * <p>The verdict and its certificate cost O(N log N), by the fault of a {@link SearchTree} or by
 * {@link LexicalOrder}. On short edges {@link NestPoints} and a few guesses at a cycle are faster,
 * so there they come first, with a linear allowance of steps. The removal of nest points runs
 * beyond that only for the size of a cyclic core, or where the lexical order has no room.
 */
sealed interface BetaAcyclicity {
  /** The steps for each incidence that the removal of nest points may take to give the verdict. */
  int ALLOWANCE = 32;

  /** The largest mean size of the edges at which there is such an allowance. */
  int SHORT_EDGES = 3;

  /** The most core vertices that are tried for a cycle. */
  int GUESSES = 64;

  record Acyclic(int[] nestPoints) implements BetaAcyclicity {}

  record Cyclic(BetaCycle cycle, int coreVertices) implements BetaAcyclicity {}

  /** What the removal of nest points, or the lexical order in its place, has found. */
  record Removal(int[] order, List<Corner> guesses) {}

  /**
   * Decides the hypergraph.
   *
   * @param fault gives the fault of a {@link SearchTree}, or null if there is a join tree
   */
  static BetaAcyclicity of(Incidence graph, Supplier<@Nullable Corner> fault, Budget budget) {
    boolean sparse = graph.size() <= (long) SHORT_EDGES * graph.edgeCount();
    boolean room = LexicalOrder.bytes(graph) <= budget.memoryBytes() / 2;
    return of(graph, fault, !room ? Integer.MAX_VALUE : sparse ? ALLOWANCE : 0, budget);
  }

  static BetaAcyclicity of(
      Incidence graph, Supplier<@Nullable Corner> fault, int allowance, Budget budget) {
    Removal removal = remove(graph, fault, allowance, budget);
    int core = graph.vertexCount() - removal.order().length;
    if (core == 0) {
      return new Acyclic(removal.order());
    }
    BetaCycle cycle = tryGuesses(graph, removal.guesses(), budget);
    if (cycle == null) {
      Corner corner = fault.get();
      corner = corner != null ? corner : new LexicalOrder(graph, budget).gamma();
      cycle = corner == null ? null : new HoleSearch(graph, budget).through(corner);
    }
    if (cycle == null) {
      throw new IllegalStateException("the cyclic core holds no beta-cycle");
    }
    return new Cyclic(cycle, core);
  }

  private static Removal remove(
      Incidence graph, Supplier<@Nullable Corner> fault, int allowance, Budget budget) {
    NestPoints nestPoints = new NestPoints(graph, budget);
    if (nestPoints.removeWithin((long) allowance * graph.size())) {
      return new Removal(nestPoints.order(), nestPoints.conflicts(GUESSES));
    }
    Corner corner = fault.get();
    if (corner == null) {
      LexicalOrder lexical = new LexicalOrder(graph, budget);
      corner = lexical.gamma();
      if (corner == null) {
        return new Removal(lexical.nestPoints(), List.of());
      }
    }
    nestPoints.removeWithin(Long.MAX_VALUE);
    return new Removal(nestPoints.order(), List.of(corner));
  }

  /** A conflict in the core nearly always lies on a cycle; about one pass is spent on that. */
  private static @Nullable BetaCycle tryGuesses(
      Incidence graph, List<Corner> guesses, Budget budget) {
    int first = guesses.get(0).middle();
    BetaCycle cycle = first < graph.vertexCount() ? BareRing.through(graph, first, budget) : null;
    if (cycle != null) {
      return cycle;
    }
    HoleSearch search = new HoleSearch(graph, budget);
    long end = budget.spent() + graph.size();
    for (int i = 0; i < guesses.size() && cycle == null && budget.spent() <= end; i++) {
      cycle = search.through(guesses.get(i));
    }
    return cycle;
  }
}
