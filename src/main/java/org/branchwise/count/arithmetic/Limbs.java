package org.branchwise.count.arithmetic;

import java.math.BigInteger;

/**
 * An integer as signed digits in base 2^48, each in a long. A digit may exceed the base, so a sum
 * needs no carries and compiles to vector instructions. A bound on the digits tells when to carry.
 */
public final class Limbs {
  static final int BITS = 48;
  static final long MASK = (1L << BITS) - 1;

  /** No bound passes this, so the sum of two fits a long. */
  static final long LIMIT = (1L << 62) - 1;

  /** The bound after carrying. */
  static final long CARRIED = (1L << BITS) + (1L << 15);

  private static final int BYTES = BITS / Byte.SIZE;

  /** Lowest first. While the bound is above {@link #CARRIED} there is room for one more. */
  long[] digits;

  int length;

  /** No digit has a greater magnitude. */
  long bound;

  /** Set while {@link LimbArithmetic#keepOnly} runs. */
  boolean kept;

  Limbs(long[] digits, int length, long bound) {
    this.digits = digits;
    this.length = length;
    this.bound = bound;
  }

  /** Moves each digit's excess to the next, which leaves the number as it is. */
  void carry() {
    if (bound <= CARRIED) {
      return;
    }
    long[] own = digits;
    int top = length - 1;
    long excess = 0;
    for (int i = 0; i < top; i++) {
      long digit = own[i];
      own[i] = (digit & MASK) + excess;
      excess = digit >> BITS;
    }
    own[top] += excess;
    if (Math.abs(own[top]) > MASK) {
      own[length++] = own[top] >> BITS;
      own[top] &= MASK;
    }
    bound = CARRIED;
  }

  /** Drops the zeros at the top. */
  Limbs trimmed() {
    while (length > 0 && digits[length - 1] == 0) {
      length--;
    }
    if (length <= 1) {
      bound = length == 0 ? 0 : Math.abs(digits[0]);
    }
    return this;
  }

  /** Takes on a value, for which {@link #length} must suffice. */
  Limbs assign(BigInteger value) {
    byte[] bytes = value.abs().toByteArray();
    for (int i = 0; i < length; i++) {
      int end = bytes.length - BYTES * i;
      long digit = 0;
      for (int at = Math.max(0, end - BYTES); at < end; at++) {
        digit = digit << Byte.SIZE | (bytes[at] & 0xFF);
      }
      digits[i] = value.signum() * digit;
    }
    return trimmed();
  }

  public BigInteger toBigInteger() {
    byte[] bytes = new byte[BYTES * (length + 1)];
    long rest = 0;
    for (int i = 0, at = bytes.length; i <= length; i++) {
      rest += i < length ? digits[i] : 0;
      for (int part = 0; part < BYTES; part++) {
        bytes[--at] = (byte) rest;
        rest >>= Byte.SIZE;
      }
    }
    return new BigInteger(bytes);
  }
}
