package org.branchwise.count.arithmetic;

import java.util.Optional;

/** A counter that is ready to run in any arithmetic. */
public interface Computation {
  <T> T in(Arithmetic<T> arithmetic);

  /** The exact value, if the counter has a cheaper way to it than a {@link Circuit}. */
  default Optional<ScaledInteger> directly(IntegerArithmetic integers) {
    return Optional.empty();
  }

  /** Another way to the same value that only adds and multiplies, if this one subtracts. */
  default Optional<Computation> withoutSubtraction() {
    return Optional.empty();
  }
}
