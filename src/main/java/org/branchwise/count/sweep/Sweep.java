package org.branchwise.count.sweep;

import java.util.Optional;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * Counts by ps-width, after Sæther, Telle and Vatshelle (arXiv 1402.6485): at each cut it keeps one
 * value for each set of clauses across the cut that an assignment can leave unsatisfied. It only
 * adds and multiplies. A planned sweep holds its states already, so its cost is known.
 */
public sealed interface Sweep extends Computation permits DecisionSweep, JoinSweep {
  /**
   * Looks for a cheap sweep for about so many steps, and far fewer where states multiply quickly.
   * The formula's variables must be dense, and its clauses not empty and hold no variable twice.
   */
  static Optional<Sweep> plan(Formula formula, long steps, Budget budget) {
    return formula.variableCount() == 0 || Columns.bytes(formula) > budget.memoryBytes() / 2
        ? Optional.empty()
        : new Planner(formula, steps, budget).plan();
  }

  /** The steps for a first try, in proportion to the formula, and more if its clauses are long. */
  static long firstAllowance(Formula formula) {
    return Planner.firstAllowance(formula);
  }

  /** Whether each of its sums is one over the two values of a variable. */
  default boolean onlyDecides() {
    return this instanceof DecisionSweep;
  }

  /** The number of decisions and joins, each of which is a sum and a product or two. */
  long operations();

  /** The most states at any cut. */
  long width();

  /** About the steps of a plain count, with the length of its numbers. */
  long steps();

  /** About the most memory that the values of a plain count take. */
  long bytes();
}
