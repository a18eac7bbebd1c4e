package org.branchwise.count.simplify;

import org.branchwise.count.sat.Literals;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * The clauses of each coded literal of a fixed formula, in increasing order. Those of a variable's
 * negative literal follow those of its positive one.
 */
final class Occurrences {
  private final int[] starts;
  private final int[] clauses;

  Occurrences(Formula formula, Budget budget) {
    starts = new int[2 * formula.variableCount() + 2];
    clauses = new int[formula.literalCount()];
    for (int place = 0; place < clauses.length; place++) {
      starts[Literals.fromDimacs(formula.literalAt(place)) + 2]++;
    }
    for (int index = 2; index < starts.length; index++) {
      starts[index] += starts[index - 1];
    }
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      budget.spend(2L * formula.length(clause));
      for (int place = formula.start(clause); place < formula.end(clause); place++) {
        clauses[starts[Literals.fromDimacs(formula.literalAt(place)) + 1]++] = clause;
      }
    }
  }

  int start(int literal) {
    return starts[literal];
  }

  int end(int literal) {
    return starts[literal + 1];
  }

  int count(int literal) {
    return end(literal) - start(literal);
  }

  int clauseAt(int position) {
    return clauses[position];
  }
}
