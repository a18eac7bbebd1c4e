package org.branchwise.features;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.branchwise.formula.Budget;

/**
 * Numbers that are not negative, and gbdc's five statistics of them. Means and variances are
 * running averages over the sorted numbers, since any other order of operations rounds otherwise.
 */
final class Distribution {
  static final List<String> STATISTICS = List.of("mean", "variance", "min", "max", "entropy");

  /** Ratios are binned to thousandths for their entropy. */
  private static final int LAST_BIN = 1000;

  private final boolean ratios;
  private final Budget budget;

  /** Keyed by the numbers' bits, which sort as the numbers do. */
  private final Tally tally;

  private Distribution(boolean ratios, Budget budget) {
    this.ratios = ratios;
    this.budget = budget;
    this.tally = new Tally(budget);
  }

  static Distribution ofIntegers(Budget budget) {
    return new Distribution(false, budget);
  }

  /** For numbers from 0 to 1. */
  static Distribution ofRatios(Budget budget) {
    return new Distribution(true, budget);
  }

  void add(double value, int times) {
    tally.add(Double.doubleToRawLongBits(value), times);
  }

  /** Appends the {@link #STATISTICS}, which are all 0 for no numbers. */
  void describe(DoubleBuffer out) {
    long[] keys = tally.sortedKeys();
    if (keys.length == 0) {
      out.put(new double[STATISTICS.size()]);
      return;
    }
    double[] values = new double[keys.length];
    int[] counts = new int[keys.length];
    Arrays.setAll(values, index -> Double.longBitsToDouble(keys[index]));
    Arrays.setAll(counts, index -> tally.count(keys[index]));
    double mean = average(values, counts, value -> value);
    out.put(mean).put(average(values, counts, value -> (value - mean) * (value - mean)));
    out.put(values[0]).put(values[values.length - 1]);
    int total = Arrays.stream(counts).sum();
    out.put(Entropy.scaled(ratios ? bins(values, counts) : counts, total, budget));
  }

  /** The first run of equal terms is its own average, so unused variables take no time. */
  private double average(double[] values, int[] counts, DoubleUnaryOperator function) {
    double average = function.applyAsDouble(values[0]);
    double seen = counts[0];
    for (int run = 1; run < values.length; run++) {
      double term = function.applyAsDouble(values[run]);
      for (int left = counts[run]; left > 0; left--) {
        budget.spend(1);
        seen++;
        average += (term - average) / seen;
      }
    }
    return average;
  }

  /**
   * The sizes that gbdc gives the bins. To see whether a ratio's bin exists, it looks at the bin
   * numbered by the ratio's integer part, and where that is empty, it starts the ratio's bin anew.
   */
  private static int[] bins(double[] values, int[] counts) {
    int[] bins = new int[LAST_BIN + 1];
    for (int run = 0; run < values.length; run++) {
      int bin = (int) Math.round(LAST_BIN * values[run]);
      int asked = (int) values[run];
      bins[bin] = bin == asked || bins[asked] > 0 ? bins[bin] + counts[run] : 1;
    }
    return Arrays.stream(bins).filter(size -> size > 0).toArray();
  }
}
