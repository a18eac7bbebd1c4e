package org.branchwise.width;

import java.util.Optional;
import java.util.SplittableRandom;
import org.branchwise.formula.Budget;

/**
 * Keeps the cheapest order from several greedy runs. Effort is counted in steps and ties are broken
 * from a fixed seed, so a formula always gets the same order.
 */
final class OrderSearch {
  private static final long STEPS_PER_ELEMENT = 200;
  private static final long SPARE_STEPS = 5_000_000;

  /** Up to this width, counting costs less than looking for a better order. */
  private static final int NARROW = 4;

  /** A sweep narrows a mesh to a third at best, so past this width it is left for later. */
  private static final int WIDEST_SWEPT = 48;

  private static final Heuristic[] ROTATION = {
    Heuristic.MIN_FILL, Heuristic.SWEEP, Heuristic.MIN_RELATIVE_FILL, Heuristic.WAVE
  };

  private OrderSearch() {}

  /**
   * Minimum degree up to a width, and then waves and minimum fill where they are affordable and may
   * pay.
   */
  static EliminationOrder quick(Graph graph, int widthLimit, Budget budget) {
    return quick(graph, widthLimit, true, budget);
  }

  /**
   * The same, but a large graph gets more than minimum degree only if its order {@code matters}.
   */
  static EliminationOrder quick(Graph graph, int widthLimit, boolean matters, Budget budget) {
    SplittableRandom random = new SplittableRandom(0);
    long linear = STEPS_PER_ELEMENT * ((long) graph.size() + graph.edgeCount());
    GreedyElimination first = new GreedyElimination(graph, Heuristic.MIN_DEGREE, random, budget);
    EliminationOrder best = first.run(widthLimit, linear + SPARE_STEPS);
    boolean large = first.steps() >= SPARE_STEPS / 2;
    boolean givenUp = best.greatestDegree() > widthLimit;
    if (best.greatestDegree() <= NARROW || (large && !matters)) {
      return best;
    }
    int limit = Math.min(Math.min(widthLimit, WIDEST_SWEPT), best.greatestDegree());
    Optional<EliminationOrder> straight = straight(graph, limit, linear + SPARE_STEPS, budget);
    if (straight.isPresent() && straight.get().cheaperThan(best)) {
      best = straight.get();
    }
    if (givenUp || (large && straight.isPresent())) {
      return best;
    }
    if (!large) {
      best =
          challenge(
              best, new GreedyElimination(graph, Heuristic.MIN_FILL, random, budget), SPARE_STEPS);
    }
    if (best.greatestDegree() > NARROW && best.greatestDegree() <= WIDEST_SWEPT) {
      best = challenge(best, new GreedyElimination(graph, Heuristic.WAVE, random, budget), linear);
    }
    return best;
  }

  /** A straight wave along a long graph, if it stays within a width. */
  private static Optional<EliminationOrder> straight(
      Graph graph, int limit, long steps, Budget budget) {
    if (!graph.whole() || !graph.isLong(budget)) {
      return Optional.empty();
    }
    GreedyElimination wave =
        new GreedyElimination(graph, Heuristic.STRAIGHT_WAVE, new SplittableRandom(0), budget);
    return Optional.of(wave.run(limit, steps)).filter(order -> order.greatestDegree() <= limit);
  }

  private static EliminationOrder challenge(
      EliminationOrder best, GreedyElimination run, long steps) {
    EliminationOrder order = run.run(Math.min(EliminationOrder.CAP, best.greatestDegree()), steps);
    return order.cheaperThan(best) ? order : best;
  }

  /** Tries to beat a known order in about so many steps: by the heuristics, then by annealing. */
  static EliminationOrder improve(Graph graph, EliminationOrder known, long steps, Budget budget) {
    SplittableRandom random = new SplittableRandom(steps);
    EliminationOrder best = known;
    long left = known.width().isPresent() ? steps / 4 : steps;
    long forAnnealing = steps - left;
    for (int round = 0; left > 0 && best.greatestDegree() > NARROW; round++) {
      GreedyElimination run =
          new GreedyElimination(graph, ROTATION[round % ROTATION.length], random, budget);
      best = challenge(best, run, left);
      left -= run.steps();
    }
    EliminationOrder annealed = Annealing.improve(graph, best, forAnnealing, budget);
    return annealed.cheaperThan(best) ? annealed : best;
  }
}
