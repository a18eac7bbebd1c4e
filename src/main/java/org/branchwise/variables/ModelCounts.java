package org.branchwise.variables;

import java.util.Arrays;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.count.tape.Tape;
import org.branchwise.count.tape.Tape.Kind;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * For each variable of a tape, the number of models in which it is true.
 *
 * <p>Each model goes through one of a variable's three leaves: true, false, or either. So two of
 * the three sums give the third, and the leaf that is an operand most often gets no sum at all.
 */
final class ModelCounts implements BackwardPass.Ledger<ScaledInteger> {
  private static final int BYTES_PER_VARIABLE = 48;
  private static final int TRUE = 0;
  private static final int FALSE = 1;
  private static final int EITHER = 2;
  private static final int LEAVES = 3;

  private final Tape tape;
  private final Arithmetic<ScaledInteger> arithmetic;

  /** For each variable, the leaf that has no sum. */
  private final byte[] skipped;

  private final ScaledInteger[] sums;
  private final ScaledInteger total;
  private long bytes;

  ModelCounts(Tape tape, Budget budget) {
    this.tape = tape;
    bytes = (long) BYTES_PER_VARIABLE * tape.variableCount();
    budget.requireMemory(bytes + tape.bytes(), "counting for every variable");
    arithmetic = IntegerArithmetic.counting(budget);
    skipped = commonestLeaves(budget);
    sums = new ScaledInteger[LEAVES * skipped.length];
    Arrays.fill(sums, ScaledInteger.ZERO);
    total = BackwardPass.run(tape, arithmetic, this, budget);
  }

  private byte[] commonestLeaves(Budget budget) {
    byte[] commonest = new byte[tape.variableCount() + 1];
    int[] uses = new int[LEAVES * commonest.length];
    for (int node = 0; node < tape.size(); node++) {
      for (int index = tape.arity(node); --index >= 0; ) {
        int operand = tape.operand(node, index);
        if (tape.kind(operand).isLeaf()) {
          uses[slot(operand)]++;
        }
      }
      budget.spend(1L + tape.arity(node));
    }
    for (int slot = 0; slot < uses.length; slot++) {
      int variable = slot / LEAVES;
      if (uses[slot] > uses[LEAVES * variable + commonest[variable]]) {
        commonest[variable] = (byte) (slot % LEAVES);
      }
    }
    return commonest;
  }

  private int slot(int leaf) {
    int literal = tape.literal(leaf);
    return LEAVES * Math.abs(literal)
        + (tape.kind(leaf) == Kind.EITHER ? EITHER : literal > 0 ? TRUE : FALSE);
  }

  ScaledInteger total() {
    return total;
  }

  /** Twice the count of a shown variable. */
  ScaledInteger doubled(int variable) {
    ScaledInteger whenTrue = sums[LEAVES * variable + TRUE];
    ScaledInteger whenFalse = sums[LEAVES * variable + FALSE];
    ScaledInteger either = sums[LEAVES * variable + EITHER];
    return switch (skipped[variable]) {
      case TRUE -> arithmetic.subtract(twice(arithmetic.subtract(total, whenFalse)), either);
      case FALSE -> arithmetic.add(twice(whenTrue), either);
      default -> arithmetic.add(total, arithmetic.subtract(whenTrue, whenFalse));
    };
  }

  private ScaledInteger twice(ScaledInteger value) {
    return arithmetic.multiply(value, ScaledInteger.powerOfTwo(1));
  }

  @Override
  public boolean takes(Kind kind) {
    return kind.isLeaf();
  }

  @Override
  public ScaledInteger product(IntList leaves) {
    int free = 0;
    for (int index = 0; index < leaves.size(); index++) {
      free += tape.kind(leaves.get(index)) == Kind.EITHER ? 1 : 0;
    }
    return ScaledInteger.powerOfTwo(free);
  }

  @Override
  public void pass(IntList leaves, ScaledInteger factor, ScaledInteger cofactor) {
    ScaledInteger models = null;
    for (int index = 0; index < leaves.size(); index++) {
      int slot = slot(leaves.get(index));
      if (isSummed(slot)) {
        models = models == null ? arithmetic.multiply(factor, cofactor) : models;
        add(slot, models);
      }
    }
  }

  @Override
  public void reach(int leaf, ScaledInteger derivative) {
    if (isSummed(slot(leaf))) {
      add(slot(leaf), tape.kind(leaf) == Kind.EITHER ? twice(derivative) : derivative);
    }
  }

  private boolean isSummed(int slot) {
    return skipped[slot / LEAVES] != slot % LEAVES;
  }

  private void add(int slot, ScaledInteger models) {
    bytes -= arithmetic.bytes(sums[slot]);
    sums[slot] = arithmetic.add(sums[slot], models);
    bytes += arithmetic.bytes(sums[slot]);
  }

  @Override
  public long bytes() {
    return bytes;
  }
}
