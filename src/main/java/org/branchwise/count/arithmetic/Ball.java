package org.branchwise.count.arithmetic;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.branchwise.formula.Budget;

/**
 * A real number of any magnitude, known to lie within a radius of a centre of about 106 bits.
 *
 * <p>The centre is {@code (high + low) * 2^exponent} and the radius is scaled alike. The larger of
 * {@code |high|} and the radius lies in [1, 2), and {@code |low|} is at most 2^-53 of {@code
 * |high|}. The leading term of a sum or product is exact (Knuth, Dekker). The few further terms are
 * below 2^-49, so rounding them loses less than 2^-100 in all, and each operation adds {@link
 * #ROUNDING} to the radius. The bound therefore holds whatever cancels.
 */
public final class Ball {
  public static final Ball ZERO = new Ball(0, 0, 0, 0);
  public static final Ball ONE = new Ball(1, 0, 0, 0);

  private static final double ROUNDING = 0x1p-98;

  /** Covers the rounding of the radius itself, and the part of the centre in {@code low}. */
  private static final double MARGIN = 1 + 0x1p-48;

  private static final double LARGEST_ACCEPTED_ERROR = 0x1p-56;
  private static final int CENTRE_BITS = 104;
  private static final int NEGLIGIBLE_BITS = 300;
  private static final int MOST_DIGITS = 20;
  private static final long LARGEST_DECIMAL_EXPONENT = 999_999_999;

  private final double high;
  private final double low;
  private final double radius;
  private final long exponent;

  private Ball(double high, double low, double radius, long exponent) {
    this.high = high;
    this.low = low;
    this.radius = radius;
    this.exponent = exponent;
  }

  /** A fraction with a positive denominator. */
  static Ball of(BigInteger numerator, BigInteger denominator) {
    if (numerator.signum() == 0 || numerator.equals(denominator)) {
      return numerator.signum() == 0 ? ZERO : ONE;
    }
    // The leading bits of both suffice; the quotient is then off by less than two units.
    int topDropped = numerator.bitLength() - 3 * CENTRE_BITS;
    int bottomDropped = denominator.bitLength() - 2 * CENTRE_BITS;
    BigInteger centre =
        numerator.shiftRight(topDropped).divide(denominator.shiftRight(bottomDropped));
    int half = CENTRE_BITS / 2;
    double high = (double) centre.shiftRight(half).longValueExact() * powerOfTwo(-half);
    double low = (double) (centre.longValue() & ((1L << half) - 1)) * powerOfTwo(-CENTRE_BITS);
    return rounded(high, low, 0, (long) topDropped - bottomDropped + CENTRE_BITS);
  }

  static Ball of(ScaledInteger value) {
    return of(value.mantissa(), BigInteger.ONE).times(new Ball(1, 0, 0, value.shift()));
  }

  /** The ball around {@code large + small}, widened by one operation's rounding. */
  private static Ball rounded(double large, double small, double radius, long exponent) {
    double high = large + small;
    double low = sumError(large, small, high);
    double widened = (radius + ROUNDING) * MARGIN;
    int excess = Math.getExponent(Math.max(Math.abs(high), widened));
    double scale = powerOfTwo(-excess);
    return new Ball(high * scale, low * scale, widened * scale, exponent + excess);
  }

  private static double sumError(double left, double right, double sum) {
    double rightPart = sum - left;
    return (left - (sum - rightPart)) + (right - rightPart);
  }

  private static double productError(double left, double right, double product) {
    double leftTop = upperHalf(left);
    double rightTop = upperHalf(right);
    double leftRest = left - leftTop;
    double rightRest = right - rightTop;
    return leftTop * rightTop
        - product
        + leftTop * rightRest
        + leftRest * rightTop
        + leftRest * rightRest;
  }

  private static double upperHalf(double value) {
    double spread = value * (0x1p27 + 1);
    return spread - (spread - value);
  }

  private static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }

  /** Whether the number is exactly zero. */
  public boolean isZero() {
    return high == 0 && radius == 0;
  }

  Ball plus(Ball other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    if (exponent < other.exponent) {
      return other.plus(this);
    }
    long gap = exponent - other.exponent;
    double scale = gap > NEGLIGIBLE_BITS ? 0 : powerOfTwo((int) -gap);
    double sum = high + other.high * scale;
    double rest = sumError(high, other.high * scale, sum) + (low + other.low * scale);
    return rounded(sum, rest, radius + other.radius * scale, exponent);
  }

  Ball negate() {
    return new Ball(-high, -low, radius, exponent);
  }

  public Ball times(Ball other) {
    if (isZero() || other == ONE) {
      return this;
    }
    if (other.isZero() || this == ONE) {
      return other;
    }
    double product = high * other.high;
    double rest = productError(high, other.high, product) + (high * other.low + low * other.high);
    double spread = Math.abs(high) * other.radius + (Math.abs(other.high) + other.radius) * radius;
    return rounded(product, rest, spread, exponent + other.exponent);
  }

  Ball power(long times) {
    Ball result = ONE;
    for (long bit = Long.highestOneBit(times); bit > 0; bit >>= 1) {
      result = result.times(result).times((times & bit) == 0 ? ONE : this);
    }
    return result;
  }

  /** Whether a product of a million such balls would still be accurate. */
  boolean isSharp() {
    return radius <= Math.abs(high) * LARGEST_ACCEPTED_ERROR * 0x1p-20;
  }

  /** Whether the centre is within 2^-56 of the number, relatively. */
  public boolean isAccurate() {
    return radius <= Math.abs(high) * LARGEST_ACCEPTED_ERROR;
  }

  /**
   * An accurate ball's centre, to as many digits as the radius warrants: from 16 to 20.
   *
   * @throws Budget.TooLarge if the decimal exponent has more than nine digits
   */
  public BigDecimal toBigDecimal() {
    if (Math.abs((double) exponent) * Math.log10(2) > LARGEST_DECIMAL_EXPONENT) {
      throw new Budget.TooLarge("the exponent of the weighted count has more than nine digits");
    }
    MathContext wide = new MathContext(2 * MOST_DIGITS);
    BigDecimal value = new BigDecimal(high).add(new BigDecimal(low));
    BigDecimal square = exponent < 0 ? new BigDecimal("0.5") : BigDecimal.valueOf(2);
    for (long rest = Math.abs(exponent); rest > 0; rest >>= 1) {
      value = (rest & 1) == 0 ? value : value.multiply(square, wide);
      square = rest == 1 ? square : square.multiply(square, wide);
    }
    double digits = radius == 0 ? MOST_DIGITS : Math.log10(Math.abs(high) / radius);
    return value.round(new MathContext((int) Math.min(MOST_DIGITS, digits))).stripTrailingZeros();
  }
}
