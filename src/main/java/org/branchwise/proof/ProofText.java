package org.branchwise.proof;

import java.io.IOException;
import java.io.OutputStream;
import org.branchwise.count.sat.Literals;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/** Writes the lines of a proof, and numbers its clauses from 1, the formula's first. */
final class ProofText {
  private static final int LONGEST_WORD = 16;
  private static final int MOST_CLAUSES = 2_000_000_000;

  private final OutputStream out;
  private final Budget budget;
  private final byte[] buffer = new byte[1 << 16];
  private int used;
  private int nextClause;

  ProofText(int inputClauses, OutputStream out, Budget budget) {
    this.out = out;
    this.budget = budget;
    nextClause = inputClauses + 1;
  }

  int nextClause() {
    return nextClause;
  }

  /** Defines a product, and gives the number of its first clause. */
  int product(int node, IntList factors) throws IOException {
    int clause = start('p', 1 + factors.size());
    number(Literals.toDimacs(node));
    literals(factors);
    endLine();
    return clause;
  }

  /** The same for a sum, with the hints that show its two terms to be disjoint. */
  int sum(int node, IntList terms, IntList hints) throws IOException {
    int clause = start('s', 3);
    number(Literals.toDimacs(node));
    literals(terms);
    hints(hints);
    return clause;
  }

  void root(int node) throws IOException {
    word('r');
    number(Literals.toDimacs(node));
    buffer[used - 1] = '\n';
  }

  /** Asserts a clause, and gives its number. */
  int add(IntList literals, IntList hints) throws IOException {
    int clause = start('a', 1);
    literals(literals);
    word('0');
    hints(hints);
    return clause;
  }

  void delete(int clause, IntList hints) throws IOException {
    word('d');
    number(clause);
    hints(hints);
  }

  void flush() throws IOException {
    budget.spend(used);
    out.write(buffer, 0, used);
    used = 0;
  }

  private int start(char kind, int clauses) throws IOException {
    if (clauses > MOST_CLAUSES - nextClause) {
      throw new Budget.TooLarge("the proof has over " + MOST_CLAUSES + " clauses");
    }
    number(nextClause);
    word(kind);
    nextClause += clauses;
    return nextClause - clauses;
  }

  private void literals(IntList literals) throws IOException {
    for (int index = 0; index < literals.size(); index++) {
      number(Literals.toDimacs(literals.get(index)));
    }
  }

  private void hints(IntList hints) throws IOException {
    for (int index = 0; index < hints.size(); index++) {
      number(hints.get(index));
    }
    endLine();
  }

  private void endLine() throws IOException {
    word('0');
    buffer[used - 1] = '\n';
  }

  private void word(char letter) throws IOException {
    makeRoom();
    buffer[used++] = (byte) letter;
    buffer[used++] = ' ';
  }

  private void number(int value) throws IOException {
    makeRoom();
    if (value < 0) {
      buffer[used++] = '-';
    }
    int rest = Math.abs(value);
    for (long power = 1; power <= rest; power *= 10) {
      used++;
    }
    for (int place = used; rest > 0; rest /= 10) {
      buffer[--place] = (byte) ('0' + rest % 10);
    }
    buffer[used++] = ' ';
  }

  private void makeRoom() throws IOException {
    if (used > buffer.length - LONGEST_WORD) {
      flush();
    }
  }
}
