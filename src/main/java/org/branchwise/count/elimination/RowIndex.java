package org.branchwise.count.elimination;

import java.util.Arrays;

/** A hash table that numbers rows from 0 as they come, and can be emptied cheaply. */
final class RowIndex {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** One more than the number of a row, or 0. Only the first {@code 2^(64 - shift)} are in use. */
  private int[] slots = new int[0];

  private long[] rows = new long[0];
  private int shift;
  private int mask;
  private int size;

  /** Empties the index, for about so many rows. */
  void reset(int expected) {
    size = 0;
    makeSlots(4 * Integer.highestOneBit(Math.max(1, expected)));
  }

  private void makeSlots(int count) {
    if (slots.length < count) {
      slots = new int[count];
      rows = Arrays.copyOf(rows, count / 2);
    } else {
      Arrays.fill(slots, 0, count, 0);
    }
    mask = count - 1;
    shift = Long.numberOfLeadingZeros(mask);
  }

  int size() {
    return size;
  }

  long row(int number) {
    return rows[number];
  }

  /** The row's number, or -1. */
  int find(long row) {
    return slots[slot(row)] - 1;
  }

  /** The row's number, which is the next one if the row is new. */
  int number(long row) {
    int slot = slot(row);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    rows[size++] = row;
    slots[slot] = size;
    if (2 * size > mask) {
      makeSlots(2 * (mask + 1));
      for (int number = 0; number < size; number++) {
        slots[slot(rows[number])] = number + 1;
      }
    }
    return size - 1;
  }

  private int slot(long row) {
    int slot = (int) ((row * GOLDEN_RATIO) >>> shift);
    while (slots[slot] != 0 && rows[slots[slot] - 1] != row) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
