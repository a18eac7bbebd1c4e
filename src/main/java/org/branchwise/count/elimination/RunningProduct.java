package org.branchwise.count.elimination;

import java.util.ArrayList;
import java.util.List;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.formula.IntList;

/**
 * A growing list of factors that gives the product from any place to its end, with no division.
 * Path compression makes that an amortized O(log n) multiplications.
 */
final class RunningProduct<T> {
  private final Arithmetic<T> arithmetic;

  /** For each place, the product from it up to the place in {@link #reaches}. */
  private final List<T> products = new ArrayList<>();

  private final IntList reaches = new IntList(0);
  private final IntList path = new IntList(0);

  RunningProduct(Arithmetic<T> arithmetic) {
    this.arithmetic = arithmetic;
  }

  /** The place of the next factor. */
  int end() {
    return reaches.size();
  }

  void append(T factor) {
    if (factor != arithmetic.one()) {
      products.add(factor);
      reaches.add(products.size());
    }
  }

  T since(int place) {
    int end = end();
    if (place == end) {
      return arithmetic.one();
    }
    for (int at = place; reaches.get(at) < end; at = reaches.get(at)) {
      path.add(at);
    }
    while (!path.isEmpty()) {
      int at = path.pop();
      products.set(at, arithmetic.multiply(products.get(at), products.get(reaches.get(at))));
      reaches.set(at, end);
    }
    return products.get(place);
  }
}
