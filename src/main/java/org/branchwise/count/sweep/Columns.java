package org.branchwise.count.sweep;

import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/** A formula's literals, listed by variable. In this package variables are numbered from 0. */
final class Columns {
  private static final int BYTES_PER_LITERAL = 40;

  final Formula formula;
  private final int[] starts;

  /** Twice the clause, plus the value of the variable that satisfies it. */
  private final int[] entries;

  Columns(Formula formula, Budget budget) {
    budget.requireMemory(bytes(formula), "planning a sweep");
    this.formula = formula;
    starts = new int[formula.variableCount() + 1];
    for (int position = 0; position < formula.literalCount(); position++) {
      starts[Math.abs(formula.literalAt(position))]++;
    }
    for (int variable = 1; variable < starts.length; variable++) {
      starts[variable] += starts[variable - 1];
    }
    int[] next = starts.clone();
    entries = new int[formula.literalCount()];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        int literal = formula.literalAt(position);
        entries[next[Math.abs(literal) - 1]++] = 2 * clause + (literal > 0 ? 1 : 0);
      }
      budget.spend(formula.length(clause));
    }
  }

  /** About the memory that planning takes before any state is stored. */
  static long bytes(Formula formula) {
    return BYTES_PER_LITERAL * ((long) formula.literalCount() + 2L * formula.variableCount());
  }

  int variableCount() {
    return starts.length - 1;
  }

  int start(int variable) {
    return starts[variable];
  }

  int end(int variable) {
    return starts[variable + 1];
  }

  int degree(int variable) {
    return end(variable) - start(variable);
  }

  int clauseAt(int entry) {
    return entries[entry] >> 1;
  }

  /** The value, 0 or 1, that satisfies the entry's clause. */
  int signAt(int entry) {
    return entries[entry] & 1;
  }
}
