package org.branchwise.count.arithmetic;

import java.math.BigInteger;
import org.branchwise.formula.Budget;
import org.jspecify.annotations.Nullable;

/**
 * An exact integer held as a mantissa times a power of two.
 *
 * <p>Free variables double a count, so counts are rich in factors of two. Here such a factor costs
 * nothing, and a mantissa of up to 62 bits needs no {@link BigInteger}.
 */
public final class ScaledInteger {
  public static final ScaledInteger ZERO = new ScaledInteger(0, null, 0);
  public static final ScaledInteger ONE = new ScaledInteger(1, null, 0);

  private static final int SMALL_BITS = 62;

  /** The mantissa, odd or zero, unless {@link #large} holds it. */
  private final long small;

  private final @Nullable BigInteger large;
  private final long shift;

  private ScaledInteger(long small, @Nullable BigInteger large, long shift) {
    this.small = small;
    this.large = large;
    this.shift = shift;
  }

  public static ScaledInteger of(long value) {
    return of(value, 0);
  }

  public static ScaledInteger of(BigInteger value) {
    return of(value, 0);
  }

  public static ScaledInteger powerOfTwo(long exponent) {
    return of(1, exponent);
  }

  private static ScaledInteger of(long mantissa, long shift) {
    if (mantissa == 0) {
      return ZERO;
    }
    int zeros = Long.numberOfTrailingZeros(mantissa);
    long odd = mantissa >> zeros;
    if (odd == 1 && shift + zeros == 0) {
      return ONE;
    }
    return bits(odd) <= SMALL_BITS
        ? new ScaledInteger(odd, null, shift + zeros)
        : new ScaledInteger(0, BigInteger.valueOf(odd), shift + zeros);
  }

  private static ScaledInteger of(BigInteger mantissa, long shift) {
    if (mantissa.bitLength() < Long.SIZE) {
      return of(mantissa.longValue(), shift);
    }
    // Removing zeros copies the mantissa, which pays only when it saves a word.
    int zeros = mantissa.getLowestSetBit();
    return zeros < Integer.SIZE
        ? new ScaledInteger(0, mantissa, shift)
        : of(mantissa.shiftRight(zeros), shift + zeros);
  }

  private static int bits(long mantissa) {
    return Long.SIZE - Long.numberOfLeadingZeros(Math.abs(mantissa));
  }

  public boolean isZero() {
    return small == 0 && large == null;
  }

  boolean isOne() {
    return small == 1 && shift == 0;
  }

  /** The number of bits of the magnitude, to within one. */
  public long bitLength() {
    return mantissaBits() + shift;
  }

  int mantissaBits() {
    return large == null ? bits(small) : large.bitLength();
  }

  public BigInteger mantissa() {
    return large == null ? BigInteger.valueOf(small) : large;
  }

  public long shift() {
    return shift;
  }

  long bytes() {
    return large == null ? 32 : 96 + large.bitLength() / Byte.SIZE;
  }

  public BigInteger toBigInteger() {
    return mantissaAt(0);
  }

  /** Writes the number out in full, or throws {@link Budget.TooLarge}. */
  public BigInteger toBigInteger(Budget budget) {
    if (bitLength() >= Integer.MAX_VALUE) {
      throw new Budget.TooLarge("the count has " + bitLength() + " bits, more than Java can hold");
    }
    budget.requireMemory(bitLength() / Byte.SIZE, "the count");
    return toBigInteger();
  }

  /** The common logarithm of the magnitude; negative infinity for zero. */
  public double log10() {
    return BigNumbers.log10(mantissa()) + shift * Math.log10(2);
  }

  public boolean isAtLeast(ScaledInteger other, Budget budget) {
    return minus(other, budget).mantissa().signum() >= 0;
  }

  /** The mantissa that goes with a shift no larger than this number's own. */
  private BigInteger mantissaAt(long lowerShift) {
    return mantissa().shiftLeft(Math.toIntExact(shift - lowerShift));
  }

  ScaledInteger plus(ScaledInteger other, Budget budget) {
    return isZero() ? other : combine(other, false, budget);
  }

  ScaledInteger minus(ScaledInteger other, Budget budget) {
    return combine(other, true, budget);
  }

  private ScaledInteger combine(ScaledInteger other, boolean subtract, Budget budget) {
    if (other.isZero()) {
      return this;
    }
    long common = isZero() ? other.shift : Math.min(shift, other.shift);
    long width = Math.max(bitLength(), other.bitLength()) - common;
    if (width <= SMALL_BITS && large == null && other.large == null) {
      long left = small << (shift - common);
      long right = other.small << (other.shift - common);
      return of(subtract ? left - right : left + right, common);
    }
    budget.spend(4 + (width >> 7));
    BigInteger left = mantissaAt(common);
    BigInteger right = other.mantissaAt(common);
    return of(subtract ? left.subtract(right) : left.add(right), common);
  }

  public ScaledInteger times(ScaledInteger other, Budget budget) {
    if (isZero() || other.isOne()) {
      return this;
    }
    if (other.isZero() || isOne()) {
      return other;
    }
    long total = shift + other.shift;
    if (small == 1) {
      return new ScaledInteger(other.small, other.large, total);
    }
    if (other.small == 1) {
      return new ScaledInteger(small, large, total);
    }
    if (large == null && other.large == null && bits(small) + bits(other.small) < Long.SIZE) {
      return of(small * other.small, total);
    }
    return of(BigNumbers.multiply(mantissa(), other.mantissa(), budget), total);
  }

  public ScaledInteger power(long exponent, Budget budget) {
    ScaledInteger result = ONE;
    for (long bit = Long.highestOneBit(exponent); bit > 0; bit >>= 1) {
      result = result.times(result, budget);
      result = (exponent & bit) == 0 ? result : result.times(this, budget);
    }
    return result;
  }

  @Override
  public String toString() {
    return mantissa() + " * 2^" + shift;
  }
}
