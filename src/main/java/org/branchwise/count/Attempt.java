package org.branchwise.count;

import java.time.Duration;
import java.util.function.Function;
import org.branchwise.formula.Budget;

/** The short time that a formula's components past the width limit share. */
final class Attempt {
  private final CountOptions options;
  private final Budget budget;
  private Duration left;

  Attempt(CountOptions options, Budget budget) {
    this.options = options;
    this.budget = budget;
    left = options.attempt();
  }

  /**
   * Runs some work on the attempt's clock, which stands still between such calls.
   *
   * @throws Intractable if the attempt's time runs out before the formula's
   */
  <T> T run(Function<Budget, T> work) {
    Budget running = budget.limitedTo(left);
    try {
      running.check();
      return work.apply(running);
    } catch (Budget.OutOfTime e) {
      budget.check();
      throw new Intractable(
          "the formula is cyclic, no width of "
              + options.maxWidth()
              + " or less was found, and a search of "
              + options.attempt().toMillis() / 1000.0
              + " s did not finish");
    } finally {
      left = running.remaining();
    }
  }

  /** Gives the next pass over the same components as much time again. */
  void restart() {
    left = options.attempt();
  }
}
