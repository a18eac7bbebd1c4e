package org.branchwise.width;

import org.branchwise.formula.Budget;

/** A growing set of undirected edges: a bit matrix for a small graph, else a hash table. */
final class EdgeSet {
  private static final int LARGEST_MATRIX = 1 << 13;
  private static final int FIRST_SLOTS = 1 << 10;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** The words in a row of the matrix, or 0 for a hash table. */
  private final int rowWords;

  private final Budget budget;
  private long[] words;
  private int size;

  EdgeSet(int vertices, Budget budget) {
    this.budget = budget;
    if (vertices <= LARGEST_MATRIX) {
      rowWords = vertices / Long.SIZE + 1;
      words = new long[vertices * rowWords];
    } else {
      rowWords = 0;
      words = new long[FIRST_SLOTS];
    }
  }

  boolean isMatrix() {
    return rowWords > 0;
  }

  boolean contains(int from, int to) {
    return rowWords > 0
        ? (words[from * rowWords + (to >>> 6)] & 1L << to) != 0
        : words[slot(key(from, to))] != 0;
  }

  /** Adds an edge that is not in the set, between two different vertices. */
  void add(int from, int to) {
    size++;
    if (rowWords > 0) {
      words[from * rowWords + (to >>> 6)] |= 1L << to;
      words[to * rowWords + (from >>> 6)] |= 1L << from;
      return;
    }
    if (size > words.length / 4 * 3) {
      grow();
    }
    long key = key(from, to);
    words[slot(key)] = key;
  }

  private static long key(int from, int to) {
    return (long) Math.min(from, to) << 32 | Math.max(from, to);
  }

  private int slot(long key) {
    int mask = words.length - 1;
    long hash = key * GOLDEN_RATIO;
    int slot = (int) (((hash ^ (hash >>> 32)) * GOLDEN_RATIO) >>> 32) & mask;
    while (words[slot] != 0 && words[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] old = words;
    words = new long[2 * old.length];
    for (long key : old) {
      budget.spend(1);
      if (key != 0) {
        words[slot(key)] = key;
      }
    }
  }
}
