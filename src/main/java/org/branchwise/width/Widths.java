package org.branchwise.width;

import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/** The best orders known for a formula's primal graph and for its incidence graph. */
public record Widths(EliminationOrder primal, EliminationOrder incidence) {
  /** Tables of this size cost less than the search for a better order. */
  private static final double FEW_ROWS_PER_LITERAL = 64;

  /** Quick orders, at a cost in proportion to the formula. */
  public static Widths of(Formula formula, Budget budget) {
    return upTo(EliminationOrder.CAP, formula, budget);
  }

  /** The same, but sooner: a graph is given up as soon as it shows a width past the limit. */
  public static Widths upTo(int limit, Formula formula, Budget budget) {
    EliminationOrder primal = OrderSearch.quick(Graph.primal(formula, budget), limit, budget);
    boolean dear = Math.pow(2, primal.log2Cost()) > FEW_ROWS_PER_LITERAL * formula.literalCount();
    return with(
        primal,
        () -> OrderSearch.quick(Graph.incidence(formula, budget), limit, dear, budget),
        formula,
        budget);
  }

  /** Takes up the graphs that {@link #upTo} gave up at that limit. */
  public Widths past(int limit, Formula formula, Budget budget) {
    if (primal.greatestDegree() <= limit && incidence.greatestDegree() <= limit) {
      return this;
    }
    return with(
        primal.greatestDegree() > limit ? EliminationOrder.primal(formula, budget) : primal,
        () ->
            incidence.greatestDegree() > limit
                ? EliminationOrder.incidence(formula, budget)
                : incidence,
        formula,
        budget);
  }

  /**
   * With binary clauses alone the incidence graph subdivides the primal one, and is no narrower.
   */
  private static Widths with(
      EliminationOrder primal,
      Supplier<EliminationOrder> incidence,
      Formula formula,
      Budget budget) {
    return new Widths(
        primal,
        formula.maxClauseLength() <= 2
            ? primal.afterClauses(Graph.incidence(formula, budget), budget)
            : incidence.get());
  }

  /** The smaller of the two widths. */
  public OptionalInt narrowest() {
    return IntStream.concat(primal.width().stream(), incidence.width().stream()).min();
  }

  /** The order along which tables would be smaller. */
  public EliminationOrder cheapest() {
    return primal.log2Cost() <= incidence.log2Cost() ? primal : incidence;
  }

  /**
   * Looks for better orders of the same formula for about so many steps, most of them on the graph
   * that is the narrower so far.
   */
  public Widths improved(Formula formula, long steps, Budget budget) {
    long forPrimal = incidence.log2Cost() < primal.log2Cost() - 2 ? steps / 3 : steps - steps / 8;
    return with(
        primal.improved(formula, forPrimal, budget),
        () -> incidence.improved(formula, steps - forPrimal, budget),
        formula,
        budget);
  }
}
