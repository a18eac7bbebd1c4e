package org.branchwise.variables;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.branchwise.count.CountOptions;
import org.branchwise.count.arithmetic.BigNumbers;
import org.branchwise.count.tape.Tape;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Projection;
import org.branchwise.formula.Weights;
import org.jspecify.annotations.Nullable;

/** Makes a row for every variable from the tape of a count. */
public final class Marginals {
  /** All counts together may have so many times the digits that one may have. */
  private static final int LONGEST_COUNTS = 100;

  private static final int BYTES_PER_ROW = 200;

  /** A digit is held as text, and for a while in binary too. */
  private static final int BYTES_PER_DIGIT = 2;

  private static final int STEPS_PER_ROW = 100;

  private Marginals() {}

  /** What the variables with one count share. */
  private record Count(String models, @Nullable BigDecimal probability, Variable.Kind kind) {}

  /**
   * The rows, with every model weighing the same.
   *
   * @param projection the one that the tape was made with
   * @throws Budget.TooLarge past the limit on digits or memory
   */
  public static List<Variable> count(
      Tape tape,
      @Nullable Projection projection,
      Map<Integer, String> names,
      CountOptions options,
      Budget budget) {
    IntPredicate shown = variable -> projection == null || projection.shows(variable);
    ModelCounts counts = new ModelCounts(tape, budget);
    BigInteger total = options.withinDigits(counts.total(), budget);
    requireRoom(counts, tape.variableCount(), shown, options, budget);
    Map<BigInteger, Count> known = new HashMap<>();
    List<Variable> rows = new ArrayList<>(tape.variableCount());
    for (int variable = 1; variable <= tape.variableCount(); variable++) {
      String name = names.get(variable);
      if (shown.test(variable)) {
        BigInteger models = counts.doubled(variable).toBigInteger(budget).shiftRight(1);
        budget.spend(STEPS_PER_ROW + models.bitLength() / Long.SIZE);
        Count count = known.computeIfAbsent(models, key -> describe(key, total, budget));
        rows.add(new Variable(variable, name, count.models, count.probability, count.kind));
      } else {
        rows.add(new Variable(variable, name, null, null, null));
      }
    }
    return rows;
  }

  /**
   * The rows of {@link #count} with probabilities by weight; none has one if the total weight is
   * zero.
   *
   * @throws Budget.TooLarge if the weights cancel, and their exact sums are past the memory limit
   */
  public static List<Variable> weigh(
      List<Variable> rows,
      Tape tape,
      Weights weights,
      @Nullable Projection projection,
      Budget budget) {
    return rows.stream().allMatch(row -> row.probability() == null)
        ? rows
        : Probabilities.byWeight(rows, tape, weights, projection, budget);
  }

  /** The rows with no probabilities. */
  public static List<Variable> unweighed(List<Variable> rows) {
    return Probabilities.without(rows);
  }

  /** Equal counts are charged for each time, since whoever prints or stores them pays so. */
  private static void requireRoom(
      ModelCounts counts, int variables, IntPredicate shown, CountOptions options, Budget budget) {
    double digits = 0;
    for (int variable = 1; variable <= variables; variable++) {
      if (shown.test(variable)) {
        digits += Math.max(0, counts.doubled(variable).bitLength() - 2) * Math.log10(2);
      }
    }
    if (digits > (double) LONGEST_COUNTS * options.maxDigits()) {
      throw new Budget.TooLarge(
          "the counts of all variables have about "
              + (long) digits
              + " digits, past "
              + LONGEST_COUNTS
              + " times the limit of "
              + options.maxDigits()
              + " for one; raise --max-digits");
    }
    budget.requireMemory(
        (long) (BYTES_PER_DIGIT * digits) + (long) BYTES_PER_ROW * variables,
        "writing out the counts of all variables");
  }

  private static Count describe(BigInteger models, BigInteger total, Budget budget) {
    if (models.signum() == 0) {
      return new Count("0", total.signum() == 0 ? null : BigDecimal.ZERO, Variable.Kind.DEAD);
    }
    return new Count(
        BigNumbers.decimal(models, budget),
        Probabilities.quotient(models, total),
        models.equals(total) ? Variable.Kind.CORE : Variable.Kind.OPEN);
  }
}
