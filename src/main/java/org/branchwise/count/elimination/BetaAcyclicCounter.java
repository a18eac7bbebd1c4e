package org.branchwise.count.elimination;

import java.util.Arrays;
import java.util.Optional;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.Circuit;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.VariableIndex;

/**
 * Counts a beta-acyclic formula in polynomial time at any width, by summing out nest points.
 *
 * <p>As with Brault-Baron, Capelli and Mengel (STACS 2015), each clause becomes a function with a
 * default and a few exceptions, and the number of exceptions never grows. Their elimination divides
 * one partial sum by the previous one. Here the previous sum becomes the next one's default
 * instead, so there is no division, and weights may be zero or negative.
 *
 * <p>Let F1, ..., Fk be the factors that hold the nest point x, so that each scope lies in the
 * next, and let Si be the sum over x of the product of F1 to Fi, where a child counts only through
 * its parent. Away from the exceptions of Fi, Si is S(i-1) times what Fi's default has without x.
 * So Si is again a {@link Factor}, on Fi's scope and exceptions less x, and Sk replaces them all.
 *
 * <p>With N literals and m clauses, it computes O(N + m^2) sums of products of O(m) factors each at
 * worst. But a {@link NestPoint} takes each product from an earlier one, and a {@link LocalOrder}
 * keeps few factors waiting. While their number is bounded, that is O(log N) operations a literal.
 */
public final class BetaAcyclicCounter implements Computation {
  private static final int BYTES_PER_LITERAL = 72;
  private static final int BYTES_PER_CLAUSE = 200;

  /** Up to this length, so few results can wait under a clause that any order will do. */
  private static final int SHORT_CLAUSE = 4;

  private static final int LONG_SCOPE = 48;
  private static final int LONG_NUMBER_BITS = 2048;

  private final Remainders remainders;
  private final int[] variables;
  private final Budget budget;

  /**
   * Prepares to count a formula whose clauses are not empty and hold no variable twice.
   *
   * @param nestPoints the indices of all occurring variables, in an order of elimination
   */
  public BetaAcyclicCounter(Formula formula, VariableIndex index, int[] nestPoints, Budget budget) {
    budget.requireMemory(
        (long) BYTES_PER_LITERAL * formula.literalCount()
            + (long) BYTES_PER_CLAUSE * formula.clauseCount(),
        "counting by nest points");
    this.budget = budget;
    int[] order = nestPoints;
    if (formula.maxClauseLength() > SHORT_CLAUSE) {
      int[] ranks = LocalOrder.of(ranked(formula, index, nestPoints, budget), budget);
      order = Arrays.stream(ranks).map(rank -> nestPoints[rank]).toArray();
    }
    variables = Arrays.stream(order).map(index::variableAt).toArray();
    remainders =
        new Remainders(ranked(formula, index, order, budget), formula.literalCount(), budget);
  }

  private static RankedClauses ranked(
      Formula formula, VariableIndex index, int[] order, Budget budget) {
    int[] ranks = new int[order.length];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[order[rank]] = rank;
    }
    return new RankedClauses(
        formula, ranks.length, variable -> ranks[index.indexOf(variable)], budget);
  }

  /**
   * About the steps of preparing and of one plain count, the long numbers included. Long clauses
   * that overlap make each other's literals dearer.
   */
  public static double estimatedSteps(Formula formula) {
    double underLongClauses = 0;
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      underLongClauses += formula.length(clause) * (Math.min(formula.length(clause), 1024) / 8.0);
    }
    double literals = formula.literalCount();
    return 70 * literals
        + Circuit.estimatedSteps(2 * literals, 3, formula.variableCount())
        + underLongClauses;
  }

  /** The value of the models, over the variables that occur, by sums and products alone. */
  @Override
  public <T> T in(Arithmetic<T> arithmetic) {
    return in(arithmetic, Integer.MAX_VALUE);
  }

  /** The same value, with subtraction on the scopes of {@code longScope} or more variables. */
  <T> T in(Arithmetic<T> arithmetic, int longScope) {
    return new NestPointElimination<>(remainders, variables, longScope, arithmetic, budget).count();
  }

  /** Exact numbers lose nothing to subtraction, which keeps long ones out of a long clause. */
  @Override
  public Optional<ScaledInteger> directly(IntegerArithmetic integers) {
    if ((long) variables.length * integers.bitsPerVariable() < LONG_NUMBER_BITS) {
      return Optional.empty();
    }
    Circuit circuit = new Circuit(integers, budget);
    return Optional.of(circuit.evaluate(in(circuit, LONG_SCOPE)));
  }
}
