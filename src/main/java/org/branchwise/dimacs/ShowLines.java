package org.branchwise.dimacs;

import java.io.IOException;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.branchwise.formula.Projection;

/** Collects the variables of lines such as {@code c p show 1 2 0}, which add up. */
final class ShowLines {
  private final Text text;
  private final Remarks remarks;
  private final Budget budget;
  private final IntList variables = new IntList();
  private boolean present;

  ShowLines(Text text, Remarks remarks, Budget budget) {
    this.text = text;
    this.remarks = remarks;
    this.budget = budget;
  }

  /** Whether the file has such a line, usable or not. */
  boolean present() {
    return present;
  }

  /** Reads a line from its first number on. */
  void read(String first) throws IOException {
    present = true;
    String word = first;
    while (!word.isEmpty() && !word.equals("0")) {
      long variable = Numbers.integer(word);
      if (variable <= 0 || variable > Integer.MAX_VALUE) {
        doubt("expected a variable to show but found " + Text.quoted(word));
        return;
      }
      budget.requireMemory(5L * Integer.BYTES * variables.size(), "reading the projection");
      variables.add((int) variable);
      word = text.word();
    }
    if (word.isEmpty()) {
      remarks.warn("open show", text.atLine("a show line has no closing 0; read as it stands"));
    } else if (Numbers.startsLikeOne(text.word())) {
      doubt("a show line goes on after its closing 0");
    }
  }

  Projection resolve(int last) {
    Projection projection = Projection.of(variables.toArray());
    if (projection.highest() > last) {
      remarks.doubt(
          "show",
          "variable " + projection.highest() + " is shown, but the last variable is " + last);
    }
    return projection;
  }

  private void doubt(String message) {
    remarks.doubt("show", text.atLine(message));
  }
}
