package org.branchwise.circuit;

import org.branchwise.count.tape.Tape;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * Finds the variable that a sum decides: one operand has it as a factor, and the other its
 * negation. Both operands are searched breadth first, an edge in turn, so the cost follows the
 * depth of that factor and not the size of the products.
 */
final class DecisionFinder {
  private final Tape tape;
  private final Budget budget;

  /** For each variable, one more than the last sum that met it, with the literal's sign. */
  private final int[] met;

  private final Factors first = new Factors();
  private final Factors second = new Factors();

  DecisionFinder(Tape tape, Budget budget) {
    this.tape = tape;
    this.budget = budget;
    met = new int[tape.variableCount() + 1];
  }

  int variableOf(int sum) {
    first.start(tape.operand(sum, 0));
    second.start(tape.operand(sum, 1));
    for (boolean firstTurn = true; first.hasNext() || second.hasNext(); firstTurn = !firstTurn) {
      budget.spend(1);
      Factors factors = firstTurn ? first : second;
      int literal = factors.hasNext() ? factors.next() : 0;
      if (literal != 0) {
        int mark = Integer.signum(literal) * (sum + 1);
        if (met[Math.abs(literal)] == -mark) {
          return Math.abs(literal);
        }
        met[Math.abs(literal)] = mark;
      }
    }
    throw new IllegalStateException("the sum " + sum + " decides no variable");
  }

  /** A node and all that it has as factors. */
  private final class Factors {
    private final IntList products = new IntList();
    private int current;
    private int head;
    private int index;

    void start(int node) {
      products.clear();
      current = node;
      head = 0;
      index = 0;
    }

    boolean hasNext() {
      return current >= 0;
    }

    /** The next factor's literal, or 0 if it is none. */
    int next() {
      int node = current;
      if (tape.kind(node) == Tape.Kind.PRODUCT) {
        products.add(node);
      }
      while (head < products.size() && index == tape.arity(products.get(head))) {
        head++;
        index = 0;
      }
      current = head < products.size() ? tape.operand(products.get(head), index++) : -1;
      return tape.kind(node) == Tape.Kind.LITERAL ? tape.literal(node) : 0;
    }
  }
}
