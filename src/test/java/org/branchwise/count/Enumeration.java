package org.branchwise.count;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.branchwise.formula.Formula;

/** Counts by trying every assignment. */
final class Enumeration {
  private Enumeration() {}

  static BigInteger models(Formula formula) {
    return BigInteger.valueOf(modelsAsBits(formula).count());
  }

  /** The exact total weight of the models, given each literal's weight. */
  static BigDecimal weight(Formula formula, IntFunction<BigDecimal> weightOf) {
    return modelsAsBits(formula)
        .mapToObj(
            bits ->
                IntStream.rangeClosed(1, formula.variableCount())
                    .mapToObj(
                        variable -> weightOf.apply(holds(variable, bits) ? variable : -variable))
                    .reduce(BigDecimal.ONE, BigDecimal::multiply))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The total weight of the assignments to the shown variables that some model has. */
  static BigDecimal projectedWeight(
      Formula formula, int[] shown, IntFunction<BigDecimal> weightOf) {
    int mask = Arrays.stream(shown).map(variable -> 1 << (variable - 1)).sum();
    return modelsAsBits(formula)
        .map(bits -> bits & mask)
        .distinct()
        .mapToObj(
            bits ->
                Arrays.stream(shown)
                    .mapToObj(
                        variable -> weightOf.apply(holds(variable, bits) ? variable : -variable))
                    .reduce(BigDecimal.ONE, BigDecimal::multiply))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static IntStream modelsAsBits(Formula formula) {
    int[][] clauses = new int[formula.clauseCount()][];
    Arrays.setAll(clauses, formula::clause);
    return IntStream.range(0, 1 << formula.variableCount())
        .filter(bits -> satisfies(clauses, bits));
  }

  private static boolean satisfies(int[][] clauses, int bits) {
    for (int[] clause : clauses) {
      boolean satisfied = false;
      for (int literal : clause) {
        satisfied |= holds(literal, bits);
      }
      if (!satisfied) {
        return false;
      }
    }
    return true;
  }

  private static boolean holds(int literal, int bits) {
    return ((bits >> (Math.abs(literal) - 1) & 1) == 1) == (literal > 0);
  }
}
