package org.branchwise.variables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.tape.Tape;
import org.branchwise.count.tape.Tape.Kind;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * For each variable of a tape, the weight of the models in which it is true. It subtracts only
 * where the tape does, so that a tiny weight beside a large total keeps its accuracy.
 *
 * @param <T> the type of the weights
 */
final class WeightedCounts<T> implements BackwardPass.Ledger<T> {
  private final Tape tape;
  private final Arithmetic<T> arithmetic;
  private final List<T> sums;
  private final List<T> factors = new ArrayList<>();
  private final T total;
  private long bytes;

  WeightedCounts(Tape tape, Arithmetic<T> arithmetic, Budget budget) {
    this.tape = tape;
    this.arithmetic = arithmetic;
    sums = new ArrayList<>(Collections.nCopies(tape.variableCount() + 1, arithmetic.zero()));
    bytes = sums.size() * arithmetic.bytes(arithmetic.zero());
    total = BackwardPass.run(tape, arithmetic, this, budget);
  }

  T total() {
    return total;
  }

  T whenTrue(int variable) {
    return sums.get(variable);
  }

  /** The true half of a free variable's weight is no fixed share of it, which may be zero. */
  @Override
  public boolean takes(Kind kind) {
    return kind == Kind.LITERAL;
  }

  @Override
  public T product(IntList leaves) {
    factors.clear();
    for (int index = 0; index < leaves.size(); index++) {
      factors.add(arithmetic.literal(tape.literal(leaves.get(index))));
    }
    return arithmetic.productFrom(factors, 0);
  }

  @Override
  public void pass(IntList leaves, T factor, T cofactor) {
    T weight = arithmetic.multiply(factor, cofactor);
    for (int index = 0; index < leaves.size(); index++) {
      int literal = tape.literal(leaves.get(index));
      if (literal > 0) {
        add(literal, weight);
      }
    }
  }

  @Override
  public void reach(int leaf, T derivative) {
    int literal = tape.literal(leaf);
    if (literal > 0) {
      add(literal, arithmetic.multiply(derivative, arithmetic.literal(literal)));
    }
  }

  private void add(int variable, T weight) {
    T sum = arithmetic.add(sums.get(variable), weight);
    bytes += arithmetic.bytes(sum) - arithmetic.bytes(sums.set(variable, sum));
  }

  @Override
  public long bytes() {
    return bytes;
  }
}
