package org.branchwise.features;

import java.util.Arrays;
import org.branchwise.formula.Budget;

/**
 * How often each key occurs, in a hash table with linear probing. Millions of degrees have few
 * distinct values, so sorting those alone costs far less than sorting them all.
 */
final class Tally {
  private static final int FIRST_SLOTS = 16;

  /** A key and a count in the new table and the old, and the sorted copies. */
  private static final int BYTES_PER_SLOT = 24;

  private final Budget budget;
  private long[] keys = new long[FIRST_SLOTS];

  /** Zero in a free slot. */
  private int[] counts = new int[FIRST_SLOTS];

  private int distinct;

  Tally(Budget budget) {
    this.budget = budget;
  }

  void add(long key, int times) {
    int slot = slotOf(key);
    if (counts[slot] == 0 && times > 0) {
      if (2 * ++distinct > keys.length) {
        grow();
        slot = slotOf(key);
      }
      keys[slot] = key;
    }
    counts[slot] += times;
  }

  int count(long key) {
    return counts[slotOf(key)];
  }

  /** The distinct keys, increasing. */
  long[] sortedKeys() {
    long[] sorted = new long[distinct];
    int filled = 0;
    for (int slot = 0; slot < keys.length; slot++) {
      if (counts[slot] > 0) {
        sorted[filled++] = keys[slot];
      }
    }
    Arrays.sort(sorted);
    budget.spend(keys.length);
    return sorted;
  }

  private int slotOf(long key) {
    int mask = keys.length - 1;
    long mixed = (key ^ (key >>> 32)) * 0x9e3779b97f4a7c15L;
    int slot = (int) (mixed >>> Long.numberOfLeadingZeros(mask));
    while (counts[slot] != 0 && keys[slot] != key) {
      budget.spend(1);
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    budget.requireMemory(2L * keys.length * BYTES_PER_SLOT, "computing the features");
    long[] oldKeys = keys;
    int[] oldCounts = counts;
    keys = new long[2 * oldKeys.length];
    counts = new int[keys.length];
    for (int old = 0; old < oldKeys.length; old++) {
      budget.spend(1);
      if (oldCounts[old] > 0) {
        int slot = slotOf(oldKeys[old]);
        keys[slot] = oldKeys[old];
        counts[slot] = oldCounts[old];
      }
    }
  }
}
