package org.branchwise.circuit;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.formula.Formula;

/** Formulas small enough to enumerate. Bit {@code v - 1} of an assignment is variable {@code v}. */
public final class SmallFormulas {
  private SmallFormulas() {}

  /** Some have repeated literals, tautologies, unit or empty clauses, and unused variables. */
  public static Formula random(Random random, int mostVariables) {
    int variables = 1 + random.nextInt(mostVariables);
    Formula.Builder builder = new Formula.Builder();
    for (int left = random.nextInt(3 * variables); left > 0; left--) {
      int length = random.nextInt(40) == 0 ? random.nextInt(2) : 2 + random.nextInt(3);
      builder.addClause(
          random.ints(length, 1, variables + 1).map(v -> random.nextBoolean() ? v : -v).toArray());
    }
    return builder.build(variables);
  }

  static boolean holds(int literal, int assignment) {
    return ((assignment >> (Math.abs(literal) - 1) & 1) == 1) == (literal > 0);
  }

  static boolean satisfies(Formula formula, int assignment) {
    return IntStream.range(0, formula.clauseCount())
        .allMatch(c -> Arrays.stream(formula.clause(c)).anyMatch(l -> holds(l, assignment)));
  }

  public static int[] models(Formula formula) {
    return IntStream.range(0, 1 << formula.variableCount())
        .filter(assignment -> satisfies(formula, assignment))
        .toArray();
  }
}
