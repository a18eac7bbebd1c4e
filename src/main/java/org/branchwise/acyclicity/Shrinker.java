package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.function.Predicate;
import org.branchwise.formula.Budget;

/**
 * Shrinks a list that is at fault until each item is needed, given that adding items never mends a
 * fault. It drops ever shorter runs, so k needed items among m cost O(k log m) tests.
 */
final class Shrinker {
  private int[] kept;

  Shrinker(int[] items) {
    kept = items;
  }

  /** The shortest list at fault so far, also after the time has run out. */
  int[] kept() {
    return kept;
  }

  /** Goes on from a list that is known to be at fault. */
  void restart(int[] suspects) {
    kept = suspects;
  }

  /** The second test may spare the work by seeing that a list is minimal already. */
  void shrink(Predicate<int[]> atFault, Predicate<int[]> plainlyMinimal, Budget budget) {
    for (int run = (kept.length + 1) / 2; run > 0 && !plainlyMinimal.test(kept); ) {
      for (int from = 0; from < kept.length; ) {
        budget.check();
        int[] rest = without(from, Math.min(kept.length, from + run));
        if (atFault.test(rest)) {
          kept = rest;
        } else {
          from += run;
        }
      }
      run = run == 1 ? 0 : (run + 1) / 2;
    }
  }

  private int[] without(int from, int to) {
    int[] rest = Arrays.copyOf(kept, kept.length - (to - from));
    System.arraycopy(kept, to, rest, from, kept.length - to);
    return rest;
  }
}
