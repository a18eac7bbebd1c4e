package org.branchwise.variables;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.branchwise.count.arithmetic.Ball;
import org.branchwise.count.arithmetic.LiteralWeights;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.count.tape.Tape;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Projection;
import org.branchwise.formula.VariableIndex;
import org.branchwise.formula.Weights;
import org.jspecify.annotations.Nullable;

/**
 * Shares of a total, with a relative error under 1e-15 before they are rounded to 15 digits.
 * Weights get a pass with an error bound, and an exact one if too much has cancelled.
 */
final class Probabilities {
  private static final MathContext SIGNIFICANT = new MathContext(15);
  private static final MathContext WORKING = MathContext.DECIMAL128;
  private static final int LEADING_BITS = 128;
  private static final int STEPS_PER_QUOTIENT = 2000;

  private Probabilities() {}

  /** The rows with their probabilities by weight, which are null if the total weight is zero. */
  static List<Variable> byWeight(
      List<Variable> rows,
      Tape tape,
      Weights weights,
      @Nullable Projection projection,
      Budget budget) {
    int variables = tape.variableCount();
    VariableIndex all =
        VariableIndex.of(Formula.of(variables, IntStream.rangeClosed(1, variables).toArray()));
    LiteralWeights literals = new LiteralWeights(weights, variables, projection, all, budget);
    WeightedCounts<Ball> near = new WeightedCounts<>(tape, literals.approximate(), budget);
    if (near.total().isZero()) {
      return without(rows);
    }
    if (isSharp(near.total())
        && rows.stream()
            .filter(row -> row.kind() == Variable.Kind.OPEN)
            .allMatch(row -> isSharp(near.whenTrue(row.variable())))) {
      BigDecimal total = near.total().toBigDecimal();
      return with(rows, v -> rounded(decimal(near.whenTrue(v)).divide(total, WORKING)), budget);
    }
    WeightedCounts<ScaledInteger> exact = new WeightedCounts<>(tape, literals.scaled(), budget);
    BigInteger total = exact.total().toBigInteger(budget);
    return total.signum() == 0
        ? without(rows)
        : with(rows, v -> quotient(exact.whenTrue(v).toBigInteger(budget), total), budget);
  }

  static List<Variable> without(List<Variable> rows) {
    return rows.stream().map(row -> with(row, null)).toList();
  }

  /** A square has twice the error, so this leaves room for a quotient of two. */
  private static boolean isSharp(Ball weight) {
    return weight.times(weight).isAccurate();
  }

  private static BigDecimal decimal(Ball weight) {
    return weight.isZero() ? BigDecimal.ZERO : weight.toBigDecimal();
  }

  /** Core and dead variables keep their 1 and 0, whatever the weights. */
  private static List<Variable> with(
      List<Variable> rows, IntFunction<BigDecimal> probability, Budget budget) {
    return rows.stream()
        .map(
            row -> {
              budget.spend(STEPS_PER_QUOTIENT);
              return row.kind() == Variable.Kind.OPEN
                  ? with(row, probability.apply(row.variable()))
                  : row;
            })
        .toList();
  }

  private static Variable with(Variable row, @Nullable BigDecimal probability) {
    return new Variable(row.variable(), row.name(), row.models(), probability, row.kind());
  }

  /** From the leading bits alone, so the length of the numbers costs nothing. */
  static BigDecimal quotient(BigInteger part, BigInteger total) {
    int partDropped = Math.max(0, part.bitLength() - LEADING_BITS);
    int totalDropped = Math.max(0, total.bitLength() - LEADING_BITS);
    long power = (long) partDropped - totalDropped;
    // BigDecimal takes no exponent of more than nine digits.
    BigDecimal scale =
        BigDecimal.valueOf(16)
            .pow((int) (power >> 2), WORKING)
            .multiply(BigDecimal.valueOf(1L << (power & 3)));
    return rounded(
        new BigDecimal(part.shiftRight(partDropped))
            .multiply(scale)
            .divide(new BigDecimal(total.shiftRight(totalDropped)), WORKING));
  }

  private static BigDecimal rounded(BigDecimal value) {
    BigDecimal rounded = value.round(SIGNIFICANT).stripTrailingZeros();
    boolean shortWhole = rounded.scale() < 0 && rounded.precision() - rounded.scale() <= 15;
    return shortWhole ? rounded.setScale(0) : rounded;
  }
}
