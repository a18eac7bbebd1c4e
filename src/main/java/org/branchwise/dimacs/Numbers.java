package org.branchwise.dimacs;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.branchwise.formula.Rational;
import org.jspecify.annotations.Nullable;

/** Reads words as numbers, without overflow and without building a number of unbounded size. */
final class Numbers {
  /** What {@link #integer} gives for any other word. */
  static final long NOT_AN_INTEGER = Long.MIN_VALUE;

  /** Larger integers are read as this one, which is past every limit. */
  static final long HUGE = Long.MAX_VALUE / 16;

  /** The largest decimal exponent, up or down, of a weight or a multiplier. */
  static final int LARGEST_EXPONENT = 100_000;

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?0*\\d{1,7})?");

  private Numbers() {}

  static boolean startsLikeOne(String word) {
    int first = word.startsWith("-") || word.startsWith("+") ? 1 : 0;
    first += word.startsWith(".", first) ? 1 : 0;
    return first < word.length() && isDigit(word.charAt(first));
  }

  /** A whole number with an optional sign. */
  static long integer(String word) {
    int first = word.startsWith("-") || word.startsWith("+") ? 1 : 0;
    long value = 0;
    for (int i = first; i < word.length(); i++) {
      if (!isDigit(word.charAt(i))) {
        return NOT_AN_INTEGER;
      }
      value = Math.min(HUGE, value * 10 + (word.charAt(i) - '0'));
    }
    if (word.length() > Text.LONGEST_WORD) {
      value = HUGE;
    }
    boolean negative = word.startsWith("-");
    if (first == word.length() || (negative && value == 0)) {
      return NOT_AN_INTEGER;
    }
    return negative ? -value : value;
  }

  /** A decimal, a number in scientific notation or a fraction of two; null if none or too large. */
  static @Nullable Rational rational(String word) {
    int slash = word.indexOf('/');
    if (slash < 0) {
      return decimal(word);
    }
    long top = integer(word.substring(0, slash));
    long bottom = integer(word.substring(slash + 1));
    if (word.length() <= Text.LONGEST_WORD
        && top > -HUGE
        && top < HUGE
        && bottom > 0
        && bottom < HUGE) {
      return Rational.of(top, bottom);
    }
    Rational above = decimal(word.substring(0, slash));
    Rational below = decimal(word.substring(slash + 1));
    if (word.length() > Text.LONGEST_WORD || above == null || below == null) {
      return null;
    }
    return below.signum() == 0
        ? null
        : new Rational(
            above.numerator().multiply(below.denominator()),
            above.denominator().multiply(below.numerator()));
  }

  private static @Nullable Rational decimal(String word) {
    if (word.length() > Text.LONGEST_WORD || !DECIMAL.matcher(word).matches()) {
      return null;
    }
    BigDecimal value = new BigDecimal(word);
    return Math.abs(value.scale()) > LARGEST_EXPONENT ? null : Rational.of(value);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
