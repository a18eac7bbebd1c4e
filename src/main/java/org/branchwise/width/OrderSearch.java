package org.branchwise.width;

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
   * Minimum degree up to a width, and then minimum fill and a sweep where they are affordable and
   * may pay.
   */
  static EliminationOrder quick(Graph graph, int widthLimit, Budget budget) {
    SplittableRandom random = new SplittableRandom(0);
    long linear = STEPS_PER_ELEMENT * ((long) graph.size() + graph.edgeCount());
    GreedyElimination first = new GreedyElimination(graph, Heuristic.MIN_DEGREE, random, budget);
    EliminationOrder best = first.run(widthLimit, linear + SPARE_STEPS);
    if (best.greatestDegree() <= NARROW) {
      return best;
    }
    boolean givenUp = best.greatestDegree() > widthLimit;
    if (graph.whole() && graph.isLong(budget)) {
      GreedyElimination wave =
          new GreedyElimination(graph, Heuristic.STRAIGHT_WAVE, new SplittableRandom(0), budget);
      int limit = Math.min(Math.min(widthLimit, WIDEST_SWEPT), best.greatestDegree());
      EliminationOrder straight = wave.run(limit, linear + SPARE_STEPS);
      if (straight.greatestDegree() <= limit && straight.cheaperThan(best)) {
        best = straight;
        if (first.steps() >= SPARE_STEPS / 2) {
          return best;
        }
      }
    }
    if (givenUp) {
      return best;
    }
    if (first.steps() < SPARE_STEPS / 2) {
      best =
          challenge(
              best, new GreedyElimination(graph, Heuristic.MIN_FILL, random, budget), SPARE_STEPS);
    }
    if (best.greatestDegree() > NARROW && best.greatestDegree() <= WIDEST_SWEPT) {
      best = challenge(best, new GreedyElimination(graph, Heuristic.WAVE, random, budget), linear);
    }
    return best;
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
