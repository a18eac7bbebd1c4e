package org.branchwise.count.diagram;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.formula.Budget;

/**
 * The value of the assignments to the shown variables that make a diagram true.
 *
 * @param variables the one at each level
 */
record DiagramValue(Diagrams diagrams, int function, int[] variables, BitSet unshown, Budget budget)
    implements Computation {
  private static final int BYTES_PER_FUNCTION = 8;

  @Override
  public <T> T in(Arithmetic<T> arithmetic) {
    int[] root = {function};
    diagrams.keepOnly(root);
    return new Pass<>(arithmetic).valueOf(root[0]);
  }

  /** One pass from the leaves up. Only the functions that the root reaches get a value. */
  private final class Pass<T> {
    private final Arithmetic<T> arithmetic;
    private final List<T> values;

    /** At each level, the values of all assignments to none, one, two... of the levels above. */
    private final List<List<T>> skipped = new ArrayList<>();

    Pass(Arithmetic<T> arithmetic) {
      this.arithmetic = arithmetic;
      values = new ArrayList<>(Collections.nCopies(2 * diagrams.size(), arithmetic.zero()));
      values.set(Diagrams.TRUE, arithmetic.one());
      for (int level = 0; level <= variables.length; level++) {
        skipped.add(new ArrayList<>(List.of(arithmetic.one())));
      }
    }

    T valueOf(int root) {
      BitSet reached = new BitSet();
      reached.set(root);
      for (int next = root; next > Diagrams.FALSE; next = reached.previousSetBit(next - 1)) {
        reached.set(diagrams.low(next));
        reached.set(diagrams.high(next));
        budget.spend(2);
      }
      long bytes = (long) BYTES_PER_FUNCTION * values.size();
      for (int next = reached.nextSetBit(2); next >= 0; next = reached.nextSetBit(next + 1)) {
        int level = diagrams.level(next);
        T low = from(level + 1, diagrams.low(next));
        T high = from(level + 1, diagrams.high(next));
        T value =
            arithmetic.add(
                arithmetic.multiply(arithmetic.literal(-variables[level]), low),
                arithmetic.multiply(arithmetic.literal(variables[level]), high));
        values.set(next, value);
        bytes += arithmetic.bytes(value);
        budget.requireMemory(2 * bytes, "weighing the decision diagram");
        budget.spend(30);
      }
      return from(0, root);
    }

    /** The value of a function over all shown levels from one on. */
    private T from(int level, int child) {
      int top = diagrams.level(child);
      List<T> above = skipped.get(top);
      while (above.size() <= top - level) {
        int next = top - above.size();
        T known = above.get(above.size() - 1);
        above.add(
            unshown.get(next)
                ? known
                : arithmetic.multiply(known, arithmetic.either(variables[next])));
      }
      return arithmetic.multiply(above.get(top - level), values.get(child));
    }
  }
}
