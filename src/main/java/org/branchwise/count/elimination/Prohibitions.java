package org.branchwise.count.elimination;

import java.util.Arrays;
import java.util.BitSet;
import org.branchwise.formula.Budget;

/**
 * The partial assignments that the rows of one bag must not extend.
 *
 * <p>A clause must be tested in the bag of its first variable. Testing it in earlier bags that hold
 * all its variables changes no count, and keeps rows out of the tables that would be dropped later.
 */
final class Prohibitions {
  /** So many clauses of each later member are looked at, and only in a bag of some size. */
  private static final int MOST_EARLY = 24;

  private static final int SMALLEST_EARLY_SCOPE = 3;
  private static final int FEW = 8;
  private static final long LARGEST_MARKED = 1L << 28;

  private final Bags bags;
  private final Budget budget;

  /** For each bit of the bag, its rank. */
  private final int[] holders = new int[Long.SIZE];

  /** Those before {@link #from} are done with, and those from {@link #to} on are still to come. */
  private long[] masks = new long[FEW];

  private long[] patterns = new long[FEW];
  private int from;
  private int to;
  private int size;

  /** The prohibited rows, where marking them is cheaper than testing each row against each. */
  private final BitSet marked = new BitSet();

  private boolean usesMarks;
  private long markedBits;

  Prohibitions(Bags bags, Budget budget) {
    this.bags = bags;
    this.budget = budget;
  }

  /** Starts on a bag, with its clauses. The early ones within the bits of a child are left out. */
  void load(int rank, long child) {
    from = 0;
    to = 0;
    size = 0;
    int members = bags.laterCount(rank);
    long bag = bags.bit(rank) | bags.scope(rank);
    holders[Long.numberOfTrailingZeros(bags.bit(rank))] = rank;
    for (int index = 0; index < members; index++) {
      int member = bags.later(rank, index);
      holders[Long.numberOfTrailingZeros(bags.bit(member))] = member;
    }
    loadClauses(rank, Integer.MAX_VALUE, bag, 0);
    for (int index = 0; members >= SMALLEST_EARLY_SCOPE && index < members; index++) {
      loadClauses(bags.later(rank, index), MOST_EARLY, bag, child);
    }
  }

  private void loadClauses(int rank, int most, long bag, long child) {
    int clause = bags.firstClause(rank);
    for (int seen = 0; clause < bags.firstClause(rank + 1) && seen < most; seen++) {
      long mask = 0;
      long pattern = 0;
      int end = bags.after(clause);
      int literal = clause + 1;
      for (; literal < end; literal++) {
        int member = bags.rankOf(literal);
        long bit = bags.bit(member);
        if ((bag & bit) == 0 || holders[Long.numberOfTrailingZeros(bit)] != member) {
          break;
        }
        mask |= bit;
        pattern |= bags.isNegativeLiteral(literal) ? bit : 0;
      }
      if (literal == end && (mask & ~child) != 0) {
        add(mask, pattern);
      }
      budget.spend(literal - clause);
      clause = end;
    }
  }

  /** Prohibits the rows that have the pattern on the bits of the mask. */
  void add(long mask, long pattern) {
    if (size == masks.length) {
      masks = Arrays.copyOf(masks, 2 * size);
      patterns = Arrays.copyOf(patterns, 2 * size);
    }
    masks[size] = mask;
    patterns[size++] = pattern;
  }

  /** A bound on the share of all rows that are allowed, from prohibitions that share no bit. */
  double allowedShare() {
    double share = 1;
    long used = 0;
    for (int i = 0; i < size; i++) {
      if ((masks[i] & used) == 0) {
        used |= masks[i];
        share *= 1 - 1.0 / (1L << Long.bitCount(masks[i]));
      }
    }
    return share;
  }

  /** Puts in force those that lie within some bits and were not yet, for about so many rows. */
  void select(long bits, double rows) {
    from = to;
    double marking = (double) bits / Long.SIZE;
    for (int i = to; i < size; i++) {
      long mask = masks[i];
      long pattern = patterns[i];
      if ((mask & ~bits) == 0) {
        masks[i] = masks[to];
        patterns[i] = patterns[to];
        masks[to] = mask;
        patterns[to++] = pattern;
        marking += (double) (1L << Long.bitCount(bits & ~mask));
      }
    }
    budget.spend(size - from);
    usesMarks = to - from > FEW && bits < LARGEST_MARKED && marking < rows * (to - from);
    if (usesMarks) {
      mark(bits);
    }
  }

  private void mark(long bits) {
    marked.clear();
    markedBits = bits;
    for (int i = from; i < to; i++) {
      long free = bits & ~masks[i];
      for (long subset = free; subset != 0; subset = (subset - 1) & free) {
        marked.set((int) (patterns[i] | subset));
      }
      marked.set((int) patterns[i]);
      budget.spend(1L << Long.bitCount(free));
    }
  }

  /** The steps of one call of {@link #allow}. */
  int steps() {
    return usesMarks ? 1 : 1 + (to - from) / FEW;
  }

  /** Whether those in force allow the row. */
  boolean allow(long row) {
    if (usesMarks) {
      return !marked.get((int) (row & markedBits));
    }
    for (int i = from; i < to; i++) {
      if ((row & masks[i]) == patterns[i]) {
        return false;
      }
    }
    return true;
  }
}
