package org.branchwise.count;

import java.math.BigInteger;
import java.time.Duration;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;

/**
 * The limits on counting, beside the time and memory budget.
 *
 * @param maxWidth the largest treewidth for which a formula may use all of its time
 * @param attempt the time that a wider formula gets
 * @param maxDigits the most decimal digits that a count may have
 */
public record CountOptions(int maxWidth, Duration attempt, long maxDigits) {
  public static final CountOptions DEFAULT =
      new CountOptions(64, Duration.ofSeconds(5), 10_000_000);

  /** Writes a count out in full, or throws {@link Budget.TooLarge} if it has too many digits. */
  public BigInteger withinDigits(ScaledInteger count, Budget budget) {
    double log10 = count.log10();
    boolean tooLong =
        Math.abs(log10 - maxDigits) > 1e-3
            ? log10 > maxDigits
            : count.isAtLeast(ScaledInteger.of(10).power(maxDigits, budget), budget);
    if (tooLong) {
      throw new Budget.TooLarge(
          "the count has about "
              + ((long) log10 + 1)
              + " digits, past the limit of "
              + maxDigits
              + "; raise --max-digits");
    }
    return count.toBigInteger(budget);
  }
}
