package org.branchwise.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * The 58 base features and the {@code isohash} of a formula, as the Global Benchmark Database's
 * tool gbdc 0.4.2 computes them, oddities included. {@code docs/features.md} defines each. They
 * take near-linear time, and memory that follows the content, however high the variable numbers.
 */
public final class Features {
  /** The names of the base features, in gbdc's order. */
  public static final List<String> NAMES = names();

  private final double[] values;
  private final String isohash;

  private Features(double[] values, String isohash) {
    this.values = values;
    this.isohash = isohash;
  }

  /**
   * Measures the clauses as written. The declared number of variables plays no part.
   *
   * @throws Budget.TooLarge past the budget's memory
   * @throws Budget.OutOfTime past the budget's time
   */
  public static Features of(Formula formula, Budget budget) {
    Census census = new Census(formula, budget);
    return new Features(census.baseFeatures(), IsoHash.of(census.signCounts(), budget));
  }

  /** Restores stored features, whose values are in the order of {@link #NAMES}. */
  public static Features of(double[] values, String isohash) {
    if (values.length != NAMES.size()) {
      throw new IllegalArgumentException(
          "there are " + NAMES.size() + " base features, not " + values.length);
    }
    return new Features(values.clone(), isohash);
  }

  /** The feature at this place in {@link #NAMES}. */
  public double get(int index) {
    return values[index];
  }

  /** The feature with one of the {@link #NAMES}. */
  public double get(String name) {
    int index = NAMES.indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException("no base feature is named " + name);
    }
    return values[index];
  }

  /** A copy of the values, in the order of {@link #NAMES}. */
  public double[] values() {
    return values.clone();
  }

  /**
   * 32 hexadecimal digits that stay the same when variables are renamed or negated, or clauses
   * reordered. Formulas that differ in other ways can share them too.
   */
  public String isohash() {
    return isohash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Features that
        && Arrays.equals(values, that.values)
        && isohash.equals(that.isohash);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(values) + isohash.hashCode();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("Features[");
    for (int index = 0; index < values.length; index++) {
      text.append(NAMES.get(index)).append('=').append(values[index]).append(", ");
    }
    return text.append("isohash=").append(isohash).append(']').toString();
  }

  private static List<String> names() {
    List<String> names = new ArrayList<>(List.of("clauses", "variables", "bytes", "ccs"));
    for (int length = 1; length < Census.LONG_CLAUSE; length++) {
      names.add("cls" + length);
    }
    names.addAll(List.of("cls10p", "horn", "invhorn", "positive", "negative"));
    for (String distribution :
        List.of(
            "hornvars",
            "invhornvars",
            "balancecls",
            "balancevars",
            "vcg_vdegree",
            "vcg_cdegree",
            "vg_degree",
            "cg_degree")) {
      for (String statistic : Distribution.STATISTICS) {
        names.add(distribution + "_" + statistic);
      }
    }
    return List.copyOf(names);
  }
}
