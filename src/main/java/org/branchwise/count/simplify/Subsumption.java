package org.branchwise.count.simplify;

import java.util.Arrays;
import org.branchwise.count.sat.Literals;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * Removes repeated clauses and those that contain another.
 *
 * <p>Clauses are taken from the shortest up, and each one that stays is listed under its rarest
 * literal alone (Zhang, "On subsumption removal and on-the-fly CNF simplification"). The tests stop
 * after a number of steps in proportion to the formula; the clauses left then all stay.
 */
final class Subsumption {
  private static final long STEPS_PER_LITERAL = 40;
  private static final long SPARE_STEPS = 20_000_000;

  private final Formula formula;
  private final Budget budget;
  private final int[] occurrences;

  /**
   * For each literal the last clause listed under it, and for each clause the one before; or -1.
   */
  private final int[] heads;

  private final int[] links;

  /** For each literal, one more than the last clause tested that holds it. */
  private final int[] holders;

  private long stepsLeft;

  private Subsumption(Formula formula, Budget budget) {
    this.formula = formula;
    this.budget = budget;
    occurrences = new int[2 * formula.variableCount()];
    for (int place = 0; place < formula.literalCount(); place++) {
      occurrences[literalAt(place)]++;
    }
    heads = new int[occurrences.length];
    Arrays.fill(heads, -1);
    links = new int[formula.clauseCount()];
    holders = new int[occurrences.length];
    stepsLeft = STEPS_PER_LITERAL * formula.literalCount() + SPARE_STEPS;
  }

  /** The remaining clauses in their order; the formula must have no empty one. */
  static Formula apply(Formula formula, Budget budget) {
    return new Subsumption(formula, budget).run();
  }

  private Formula run() {
    boolean[] subsumed = new boolean[formula.clauseCount()];
    boolean any = false;
    for (int clause : shortestFirst()) {
      if (stepsLeft < 0) {
        break;
      }
      subsumed[clause] = isSubsumed(clause);
      any |= subsumed[clause];
      if (!subsumed[clause]) {
        list(clause);
      }
    }
    return any ? Simplifier.without(formula, subsumed) : formula;
  }

  private int[] shortestFirst() {
    int[] next = new int[formula.maxClauseLength() + 2];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      next[formula.length(clause) + 1]++;
    }
    for (int length = 1; length < next.length; length++) {
      next[length] += next[length - 1];
    }
    int[] sorted = new int[formula.clauseCount()];
    for (int clause = 0; clause < sorted.length; clause++) {
      sorted[next[formula.length(clause)]++] = clause;
    }
    return sorted;
  }

  private boolean isSubsumed(int clause) {
    for (int place = formula.start(clause); place < formula.end(clause); place++) {
      holders[literalAt(place)] = clause + 1;
    }
    budget.spend(formula.length(clause));
    for (int place = formula.start(clause); place < formula.end(clause); place++) {
      for (int other = heads[literalAt(place)]; other >= 0; other = links[other]) {
        int matched = formula.start(other);
        while (matched < formula.end(other) && holders[literalAt(matched)] == clause + 1) {
          matched++;
        }
        int steps = 1 + matched - formula.start(other);
        stepsLeft -= steps;
        budget.spend(steps);
        if (matched == formula.end(other)) {
          return true;
        }
      }
    }
    return false;
  }

  private void list(int clause) {
    int rarest = literalAt(formula.start(clause));
    for (int place = formula.start(clause); place < formula.end(clause); place++) {
      if (occurrences[literalAt(place)] < occurrences[rarest]) {
        rarest = literalAt(place);
      }
    }
    links[clause] = heads[rarest];
    heads[rarest] = clause;
  }

  private int literalAt(int place) {
    return Literals.fromDimacs(formula.literalAt(place));
  }
}
