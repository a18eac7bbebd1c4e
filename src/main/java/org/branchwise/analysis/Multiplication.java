package org.branchwise.analysis;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.branchwise.count.arithmetic.BigNumbers;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Problem.Multiplier;

/** Applies a file's multiplier, or throws {@link Budget.TooLarge}. */
final class Multiplication {
  /** The largest exponent that {@link BigDecimal#pow} takes. */
  private static final int LARGEST_POWER = 999_999_999;

  private static final MathContext WORKING = MathContext.DECIMAL128;

  private Multiplication() {}

  /** Exact where the product is whole. */
  static Figure of(BigInteger count, Multiplier multiplier, long maxDigits, Budget budget) {
    BigInteger numerator = multiplier.factor().numerator();
    double log10 =
        BigNumbers.log10(count)
            + BigNumbers.log10(numerator)
            + multiplier.powerOfTwo() * Math.log10(2);
    if (log10 >= maxDigits || multiplier.powerOfTwo() > LARGEST_POWER) {
      throw new Budget.TooLarge(
          "with its multiplier the answer is past the limit of "
              + maxDigits
              + " digits; raise --max-digits");
    }
    budget.requireMemory((long) (16 * Math.max(0, log10)), "the multiplied count");
    BigInteger[] quotientAndRest =
        BigNumbers.multiply(count, numerator, budget)
            .shiftLeft((int) multiplier.powerOfTwo())
            .divideAndRemainder(multiplier.factor().denominator());
    return quotientAndRest[1].signum() == 0
        ? Figure.exact(quotientAndRest[0], budget)
        : of(roughly(count), multiplier);
  }

  static Figure of(BigDecimal weight, Multiplier multiplier) {
    if (multiplier.powerOfTwo() > LARGEST_POWER) {
      throw new Budget.TooLarge("the multiplier is past the limit of 2**" + LARGEST_POWER);
    }
    return Figure.rounded(
        weight
            .multiply(roughly(multiplier.factor().numerator()), WORKING)
            .multiply(powerOfTwo((int) multiplier.powerOfTwo()), WORKING)
            .divide(roughly(multiplier.factor().denominator()), WORKING));
  }

  /** The leading digits of a number, without the long division that rounding it would take. */
  private static BigDecimal roughly(BigInteger value) {
    int dropped = Math.max(0, value.bitLength() - 128);
    return new BigDecimal(value.shiftRight(dropped)).multiply(powerOfTwo(dropped), WORKING);
  }

  private static BigDecimal powerOfTwo(int exponent) {
    return BigDecimal.valueOf(2).pow(exponent, WORKING);
  }
}
