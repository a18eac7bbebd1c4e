package org.branchwise.formula;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The shown variables of a projected count, which counts the assignments to them that can be
 * extended to a model. All other variables are hidden.
 */
public final class Projection {
  private final int[] shown;

  private Projection(int[] shown) {
    this.shown = shown;
  }

  /** The projection on some variables, given in any order and any number of times. */
  public static Projection of(int... variables) {
    int[] sorted = variables.clone();
    Arrays.sort(sorted);
    if (sorted.length > 0 && sorted[0] <= 0) {
      throw new IllegalArgumentException(sorted[0] + " is not a variable");
    }
    int distinct = 0;
    for (int variable : sorted) {
      if (distinct == 0 || sorted[distinct - 1] != variable) {
        sorted[distinct++] = variable;
      }
    }
    return new Projection(Arrays.copyOf(sorted, distinct));
  }

  public int size() {
    return shown.length;
  }

  public boolean shows(int variable) {
    return Arrays.binarySearch(shown, variable) >= 0;
  }

  /** The highest shown variable, or 0 if none is shown. */
  public int highest() {
    return shown.length == 0 ? 0 : shown[shown.length - 1];
  }

  /** A copy of the shown variables, in increasing order. */
  public int[] variables() {
    return shown.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Projection that && Arrays.equals(shown, that.shown);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(shown);
  }

  @Override
  public String toString() {
    return "Projection" + Arrays.toString(shown);
  }
}
