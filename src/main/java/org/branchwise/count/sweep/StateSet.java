package org.branchwise.count.sweep;

import java.util.Arrays;

/** Distinct bit sets of one length, numbered as they first appear. */
final class StateSet {
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  /** State s is the {@link #words} entries from {@code s * words}. */
  long[] bits = new long[0];

  int words;
  int size;
  private int[] table = new int[0];
  private int tableBits;

  /** Empties the set, and makes room for so many calls of {@link #intern}. */
  void reset(int slots, int capacity) {
    words = wordsFor(slots);
    size = 0;
    tableBits = 0;
    reserve(capacity);
  }

  /** Makes room for so many more calls of {@link #intern}. */
  void reserve(int calls) {
    int capacity = size + calls;
    if (bits.length < capacity * words) {
      bits = Arrays.copyOf(bits, (capacity + capacity / 2) * words);
    }
    if (2 * capacity < 1 << tableBits && tableBits > 0) {
      return;
    }
    tableBits = Integer.SIZE + 1 - Integer.numberOfLeadingZeros(capacity);
    if (table.length < 1 << tableBits) {
      table = new int[1 << tableBits];
    } else {
      Arrays.fill(table, 0, 1 << tableBits, 0);
    }
    int known = size;
    size = 0;
    while (size < known) {
      intern();
    }
  }

  /** About the memory of the states and their index. */
  long bytes() {
    return (long) Long.BYTES * bits.length + (long) Integer.BYTES * table.length;
  }

  /** Frees all but the states, until the next {@link #reset}. */
  void trim() {
    bits = Arrays.copyOf(bits, size * words);
    table = new int[0];
  }

  static int wordsFor(int slots) {
    return (slots + Long.SIZE - 1) / Long.SIZE;
  }

  boolean has(int state, int slot) {
    return (bits[state * words + (slot >> 6)] & 1L << slot) != 0;
  }

  /** Sets a bit of the draft, which is the state after the last. */
  void draft(int slot) {
    bits[size * words + (slot >> 6)] |= 1L << slot;
  }

  void clearDraft() {
    Arrays.fill(bits, size * words, (size + 1) * words, 0);
  }

  /** The number of the state that equals the draft, which is added if there is none. */
  int intern() {
    int draft = size * words;
    long hash = 0;
    for (int word = 0; word < words; word++) {
      hash = (hash ^ hash >>> 29 ^ bits[draft + word]) * MIXER;
    }
    int place = (int) (((hash ^ hash >>> 32) * MIXER) >>> -tableBits);
    for (; table[place] != 0; place = (place + 1) & ((1 << tableBits) - 1)) {
      int known = (table[place] - 1) * words;
      int word = 0;
      while (word < words && bits[known + word] == bits[draft + word]) {
        word++;
      }
      if (word == words) {
        return table[place] - 1;
      }
    }
    table[place] = size + 1;
    return size++;
  }
}
