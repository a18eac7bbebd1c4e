package org.branchwise.features;

import org.branchwise.formula.Budget;

/**
 * Shannon entropy, divided by the logarithm of the number of categories.
 *
 * <p>gbdc rounds each logarithm to a double and does the rest in the processor's extended
 * precision. Here the rest is done in pairs of doubles, and the logarithms are rounded from such
 * pairs. That gives the same value on every machine, and gbdc's own wherever its roundings are the
 * correct ones.
 */
final class Entropy {
  private static final Wide TWICE_LOG2_E = new Wide(2.8853900817779268, 4.0710547481862066e-17);

  /** With a square below 0.03, so many terms of the series leave an error below 2^-80. */
  private static final int TERMS = 16;

  private Entropy() {}

  /** For categories with these positive counts, each taken as a share of {@code total}. */
  static double scaled(int[] counts, int total, Budget budget) {
    if (counts.length < 2) {
      return 0;
    }
    Tally sizes = new Tally(budget);
    for (int count : counts) {
      budget.spend(1);
      sizes.add(count, 1);
    }
    Wide sum = Wide.of(0);
    for (long size : sizes.sortedKeys()) {
      budget.spend(TERMS);
      double members = (double) size * sizes.count(size);
      sum = sum.plus(Wide.of(members).times(Wide.of(-log2((double) size / total))));
    }
    return sum.over(Wide.of(total)).high / log2(counts.length);
  }

  /** By ln m = 2 artanh((m - 1) / (m + 1)), for the mantissa m between 1/√2 and √2. */
  static double log2(double positive) {
    int exponent = Math.getExponent(positive * Math.sqrt(2));
    double mantissa = Math.scalb(positive, -exponent);
    Wide ratio = Wide.of(mantissa - 1).over(Wide.sum(mantissa, 1));
    Wide square = ratio.times(ratio);
    Wide series = Wide.of(0);
    for (int term = TERMS - 1; term >= 0; term--) {
      series = series.times(square).plus(Wide.of(1).over(Wide.of(2 * term + 1)));
    }
    return series.times(ratio).times(TWICE_LOG2_E).plus(Wide.of(exponent)).high;
  }

  /** A number of about 106 bits: the nearest double, and what that leaves over. */
  private record Wide(double high, double low) {
    static Wide of(double value) {
      return new Wide(value, 0);
    }

    static Wide sum(double one, double other) {
      double sum = one + other;
      double ofOther = sum - one;
      return new Wide(sum, (one - (sum - ofOther)) + (other - ofOther));
    }

    Wide plus(Wide other) {
      Wide highs = sum(high, other.high);
      return sum(highs.high, highs.low + low + other.low);
    }

    Wide times(Wide other) {
      double product = high * other.high;
      return sum(
          product, Math.fma(high, other.high, -product) + high * other.low + low * other.high);
    }

    Wide over(Wide other) {
      double quotient = high / other.high;
      return sum(quotient, plus(other.times(of(-quotient))).high / other.high);
    }
  }
}
