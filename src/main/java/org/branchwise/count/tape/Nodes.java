package org.branchwise.count.tape;

import java.util.Arrays;
import org.branchwise.count.tape.Tape.Kind;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/** A growing list of nodes in three arrays. A leaf keeps its literal where an operand would be. */
final class Nodes {
  /** The arrays grow by half, and are copied once more when the tape is finished. */
  private static final int HEADROOM = 3;

  private static final int MOST_CELLS = 1 << 30;
  private static final int CHECK_PERIOD = 1 << 12;

  private final Budget budget;
  private final IntList starts = new IntList();
  private final IntList cells = new IntList();
  private Kind[] kinds = new Kind[16];

  Nodes(Budget budget) {
    this.budget = budget;
    starts.add(0);
  }

  int size() {
    return starts.size() - 1;
  }

  Kind kind(int node) {
    return kinds[node];
  }

  int arity(int node) {
    return kind(node).isLeaf() ? 0 : starts.get(node + 1) - starts.get(node);
  }

  int operand(int node, int index) {
    return cells.get(starts.get(node) + index);
  }

  long bytes() {
    return Integer.BYTES * (cells.size() + 2L * size());
  }

  /** Gives the next node one more operand. */
  void push(int operand) {
    cells.add(operand);
    if (cells.size() % CHECK_PERIOD == 0) {
      budget.spend(CHECK_PERIOD);
      budget.requireMemory(HEADROOM * bytes(), "the record of the count");
      if (cells.size() >= MOST_CELLS) {
        throw new Budget.TooLarge("the record of the count has over " + MOST_CELLS + " operands");
      }
    }
  }

  /** Makes a node of the operands since the last, and gives its number. */
  int close(Kind kind) {
    int node = size();
    if (node == kinds.length) {
      kinds = Arrays.copyOf(kinds, node + node / 2);
    }
    kinds[node] = kind;
    starts.add(cells.size());
    return node;
  }

  /**
   * The nodes that a root reaches. A product that only one other product uses becomes part of it,
   * with its operands in its place.
   */
  Nodes reachedFrom(int root) {
    byte[] uses = new byte[root + 1];
    uses[root] = 2;
    for (int node = root; node >= 0; node--) {
      int weight = kind(node) == Kind.PRODUCT ? 1 : 2;
      for (int index = uses[node] == 0 ? 0 : arity(node); --index >= 0; ) {
        int operand = operand(node, index);
        uses[operand] = (byte) Math.min(2, uses[operand] + weight);
      }
      budget.spend(1L + arity(node));
    }
    Nodes kept = new Nodes(budget);
    int[] numbers = new int[root + 1];
    IntList pending = new IntList();
    for (int node = 0; node <= root; node++) {
      if (uses[node] == 0 || isAbsorbed(node, uses)) {
        continue;
      }
      if (kind(node).isLeaf()) {
        kept.push(operand(node, 0));
      }
      pushOperands(node, pending);
      while (!pending.isEmpty()) {
        int operand = pending.pop();
        if (isAbsorbed(operand, uses)) {
          pushOperands(operand, pending);
        } else {
          kept.push(numbers[operand]);
        }
      }
      numbers[node] = kept.close(kind(node));
    }
    return kept;
  }

  private boolean isAbsorbed(int node, byte[] uses) {
    return uses[node] == 1 && kind(node) == Kind.PRODUCT;
  }

  private void pushOperands(int node, IntList stack) {
    for (int index = arity(node); --index >= 0; ) {
      stack.add(operand(node, index));
    }
  }
}
