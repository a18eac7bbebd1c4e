package org.branchwise.formula;

import java.math.BigDecimal;
import java.math.BigInteger;

/** An exact fraction in lowest terms with a positive denominator: a weight or a multiplier. */
public record Rational(BigInteger numerator, BigInteger denominator) {
  private static final BigInteger FIVE = BigInteger.valueOf(5);
  private static final BigInteger WORD_OF_FIVES = FIVE.pow(27);

  public static final Rational ONE = of(1, 1);

  public Rational {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("a fraction's denominator is zero");
    }
    BigInteger common = gcd(numerator, denominator);
    BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
    if (!divisor.equals(BigInteger.ONE)) {
      numerator = numerator.divide(divisor);
      denominator = denominator.divide(divisor);
    }
  }

  /** The library's own is quadratic in the longer number, which words and decimals can avoid. */
  private static BigInteger gcd(BigInteger numerator, BigInteger denominator) {
    if (numerator.signum() == 0) {
      return denominator.abs();
    }
    int twos = Math.min(numerator.getLowestSetBit(), denominator.getLowestSetBit());
    BigInteger odd = denominator.abs().shiftRight(denominator.getLowestSetBit());
    return oddGcd(numerator.abs(), odd).shiftLeft(twos);
  }

  private static BigInteger oddGcd(BigInteger value, BigInteger odd) {
    if (odd.bitLength() < Long.SIZE) {
      return wordGcd(value, odd);
    }
    if (value.bitLength() < Long.SIZE) {
      return wordGcd(odd, value);
    }
    BigInteger fives = wordGcd(value, WORD_OF_FIVES);
    if (!fives.equals(WORD_OF_FIVES) && isPowerOfFive(odd)) {
      return fives;
    }
    return value.compareTo(odd) < 0 ? value.gcd(odd.mod(value)) : odd.gcd(value.mod(odd));
  }

  private static BigInteger wordGcd(BigInteger value, BigInteger word) {
    long divisor = word.longValue();
    long rest = (value.bitLength() < Long.SIZE ? value : value.mod(word)).longValue();
    while (rest != 0) {
      long next = divisor % rest;
      divisor = rest;
      rest = next;
    }
    return BigInteger.valueOf(divisor);
  }

  private static boolean isPowerOfFive(BigInteger value) {
    return value.equals(FIVE.pow((int) (value.bitLength() * Math.log(2) / Math.log(5))));
  }

  public static Rational of(long numerator, long denominator) {
    return new Rational(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  public static Rational of(BigDecimal value) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(value.scale()));
    return value.scale() >= 0
        ? new Rational(value.unscaledValue(), power)
        : new Rational(value.unscaledValue().multiply(power), BigInteger.ONE);
  }

  public int signum() {
    return numerator.signum();
  }

  public Rational times(Rational other) {
    return new Rational(
        numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** One minus this. */
  public Rational complement() {
    return new Rational(denominator.subtract(numerator), denominator);
  }
}
