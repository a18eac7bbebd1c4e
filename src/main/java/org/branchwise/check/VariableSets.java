package org.branchwise.check;

import java.util.Arrays;
import org.branchwise.formula.Budget;

/**
 * Sets of natural numbers as Patricia trees with 64 numbers in a leaf (Okasaki and Gill, 1998).
 * Equal trees are stored once, so a union costs only the paths on which its operands differ.
 *
 * <p>The key of the leaf for the word {@code w} is {@code 2w + 1}. A branch's key is the middle of
 * the aligned range of keys under it, so its lowest bit is half the length of that range.
 */
final class VariableSets {
  static final int EMPTY = 0;

  private static final int BYTES_PER_TREE = 24;
  private static final int REMEMBERED = 1 << 12;

  private final Memory memory;
  private final Budget budget;
  private int[] keys = new int[64];
  private int[] sizes = new int[64];

  /** A leaf's bits, or a branch's two subtrees. */
  private long[] contents = new long[64];

  private int[] table = new int[128];
  private int count = 1;

  private final long[] recentPairs = new long[REMEMBERED];
  private final int[] recentUnions = new int[REMEMBERED];

  VariableSets(Memory memory, Budget budget) {
    this.memory = memory;
    this.budget = budget;
  }

  int size(int set) {
    return sizes[set];
  }

  /** The set of the first so many numbers, which it sorts. */
  int of(int[] numbers, int length) {
    Arrays.sort(numbers, 0, length);
    return length == 0 ? EMPTY : ofSorted(numbers, 0, length);
  }

  private int ofSorted(int[] numbers, int from, int to) {
    budget.spend(to - from);
    int first = leafKey(numbers[from]);
    int last = leafKey(numbers[to - 1]);
    if (first == last) {
      long bits = 0;
      for (int at = from; at < to; at++) {
        bits |= 1L << numbers[at];
      }
      return tree(first, bits, Long.bitCount(bits));
    }
    int key = between(first, last);
    int middle = from;
    while (leafKey(numbers[middle]) < key) {
      middle++;
    }
    return branch(key, ofSorted(numbers, from, middle), ofSorted(numbers, middle, to));
  }

  private static int leafKey(int number) {
    return (number >> 6) << 1 | 1;
  }

  /** The key of the lowest branch above two trees whose ranges do not meet. */
  private static int between(int lower, int higher) {
    return higher & -Integer.highestOneBit(lower ^ higher);
  }

  int union(int one, int other) {
    if (one == other || other == EMPTY) {
      return one;
    }
    if (one == EMPTY) {
      return other;
    }
    long pair = (long) one << 32 | other;
    int slot = hash(0, pair) & (REMEMBERED - 1);
    if (recentPairs[slot] != pair) {
      boolean wider = Integer.lowestOneBit(keys[one]) >= Integer.lowestOneBit(keys[other]);
      int union = wider ? merge(one, other) : merge(other, one);
      recentPairs[slot] = pair;
      recentUnions[slot] = union;
    }
    return recentUnions[slot];
  }

  private int merge(int wide, int narrow) {
    budget.spend(4);
    int key = keys[wide];
    int other = keys[narrow];
    if (Math.abs(key - other) >= Integer.lowestOneBit(key)) {
      return key < other
          ? branch(between(key, other), wide, narrow)
          : branch(between(other, key), narrow, wide);
    }
    if ((key & 1) == 1) {
      long bits = contents[wide] | contents[narrow];
      return tree(key, bits, Long.bitCount(bits));
    }
    if (key == other) {
      return branch(key, union(low(wide), low(narrow)), union(high(wide), high(narrow)));
    }
    return other < key
        ? branch(key, union(low(wide), narrow), high(wide))
        : branch(key, low(wide), union(high(wide), narrow));
  }

  private int low(int branch) {
    return (int) (contents[branch] >> 32);
  }

  private int high(int branch) {
    return (int) contents[branch];
  }

  private int branch(int key, int low, int high) {
    return tree(key, (long) low << 32 | high, sizes[low] + sizes[high]);
  }

  private int tree(int key, long content, int size) {
    if (count == keys.length) {
      grow();
    }
    int slot = find(key, content);
    if (table[slot] == EMPTY) {
      keys[count] = key;
      contents[count] = content;
      sizes[count] = size;
      table[slot] = count++;
    }
    return table[slot];
  }

  private int find(int key, long content) {
    int slot = hash(key, content) & (table.length - 1);
    while (table[slot] != EMPTY && (keys[table[slot]] != key || contents[table[slot]] != content)) {
      budget.spend(1);
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private void grow() {
    int slots = Memory.grown(0, 4L * count);
    memory.claim((long) BYTES_PER_TREE * count);
    keys = Arrays.copyOf(keys, 2 * count);
    sizes = Arrays.copyOf(sizes, 2 * count);
    contents = Arrays.copyOf(contents, 2 * count);
    table = new int[slots];
    for (int tree = 1; tree < count; tree++) {
      table[find(keys[tree], contents[tree])] = tree;
    }
  }

  private static int hash(int key, long content) {
    long mixed = (content ^ (content >>> 31)) * 0x9E3779B97F4A7C15L + key;
    return (int) (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 32);
  }
}
