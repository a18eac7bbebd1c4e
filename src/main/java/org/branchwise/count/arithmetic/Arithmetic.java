package org.branchwise.count.arithmetic;

import java.util.ArrayList;
import java.util.List;

/**
 * The operations that a counter needs, so that one counter serves plain and weighted counting.
 *
 * <p>A value stands for a set of assignments to some variables: their number, their total weight,
 * or both. Sums join disjoint sets over the same variables, and products join sets over disjoint
 * variables. Values are immutable.
 *
 * @param <T> the type of the values
 */
public interface Arithmetic<T> {
  /** {@link #productFrom} multiplies more factors than this in balanced order. */
  int SEQUENTIAL_FACTORS = 64;

  /** The value of no assignment. */
  T zero();

  /** The value of the one assignment to no variable. */
  T one();

  /** The value of making one literal true. */
  T literal(int literal);

  /** The value of all assignments to one variable. */
  T either(int variable);

  T add(T left, T right);

  /** The value of a set less one of its subsets. */
  T subtract(T left, T right);

  T multiply(T left, T right);

  /** True only if every multiple of the value is {@link #zero}. */
  boolean isZero(T value);

  /** About how much of the heap the value takes. */
  long bytes(T value);

  /** The product, taken in pairs so that the operands of each step are of like size. */
  default T product(List<T> factors) {
    if (factors.size() <= 1) {
      return factors.isEmpty() ? one() : factors.get(0);
    }
    if (factors.size() == 2) {
      return multiply(factors.get(0), factors.get(1));
    }
    List<T> round = new ArrayList<>(factors);
    for (int size = round.size(); size > 1; size = (size + 1) / 2) {
      for (int i = 0; i < size; i += 2) {
        round.set(i / 2, i + 1 < size ? multiply(round.get(i), round.get(i + 1)) : round.get(i));
      }
    }
    return round.get(0);
  }

  /** The product of a list's factors from one on, which are mostly few. */
  default T productFrom(List<T> factors, int first) {
    if (factors.size() - first > SEQUENTIAL_FACTORS) {
      return product(factors.subList(first, factors.size()));
    }
    T product = first < factors.size() ? factors.get(first) : one();
    for (int index = first + 1; index < factors.size(); index++) {
      product = multiply(product, factors.get(index));
    }
    return product;
  }
}
