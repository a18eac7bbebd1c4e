package org.branchwise.dimacs;

import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * Which of a file's literals and zeros gbdc reads, counting them from 0. It skips those on the
 * header's line, can lose the last, and takes a trailer of zeros for empty clauses. The database's
 * hash and features are those of that reading.
 *
 * @param skipFrom the first number on the header's line
 * @param skipped how many stand there
 * @param end how many the file has, trailer included, less a lost last one
 */
public record GbdReading(long skipFrom, long skipped, long end) {

  /** gbdc's clauses, given ours. They are copied only if they differ. */
  Formula clausesOf(Formula formula, Budget budget) {
    int last = formula.clauseCount() - 1;
    long numbers = (long) formula.literalCount() + formula.clauseCount();
    if (skipped == 0 && (end == numbers || (end == numbers - 1 && formula.length(last) > 0))) {
      return formula;
    }
    budget.requireMemory(Integer.BYTES * (numbers + 3 * end), "computing the features");
    Formula.Builder clauses = new Formula.Builder();
    boolean open = false;
    int clause = 0;
    int position = 0;
    for (long number = 0; number < end; number++) {
      budget.spend(1);
      int literal = 0;
      if (clause <= last && position < formula.end(clause)) {
        literal = formula.literalAt(position++);
      } else {
        clause++;
      }
      if (number < skipFrom || number >= skipFrom + skipped) {
        open = literal != 0;
        if (open) {
          clauses.add(literal);
        } else {
          clauses.endClause();
        }
      }
    }
    if (open) {
      clauses.endClause();
    }
    return clauses.build(0);
  }
}
