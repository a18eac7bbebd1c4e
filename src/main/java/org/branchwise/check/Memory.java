package org.branchwise.check;

import java.util.Arrays;
import org.branchwise.formula.Budget;

/** Adds up what the parts of one checker hold, and keeps the sum within the budget. */
final class Memory {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final Budget budget;
  private long held;

  Memory(Budget budget) {
    this.budget = budget;
  }

  void claim(long bytes) {
    held += bytes;
    budget.requireMemory(held, "checking the proof");
  }

  void release(long bytes) {
    held -= bytes;
  }

  /** The array if it has so many places, or else a longer copy that takes over from it. */
  int[] atLeast(int[] array, long length) {
    return length <= array.length ? array : resized(array, grown(array.length, length));
  }

  int[] resized(int[] array, int length) {
    claim(4L * length);
    release(4L * array.length);
    return Arrays.copyOf(array, length);
  }

  /** The next length for an array that needs more. */
  static int grown(int length, long needed) {
    if (needed > LONGEST_ARRAY) {
      throw new Budget.TooLarge("checking the proof needs an array past the largest that Java has");
    }
    return (int) Math.min(LONGEST_ARRAY, Math.max(needed, length * 3L / 2 + 8));
  }
}
