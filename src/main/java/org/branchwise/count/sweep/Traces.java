package org.branchwise.count.sweep;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The subsets of some clauses that the assignments to some variables leave unsatisfied. These are
 * the complements of the precisely satisfiable sets that give ps-width its name.
 */
final class Traces {
  private static final int STEPS_PER_PAIR = 4;

  /** In ascending order. The clause at index i has slot i. */
  final int[] clauses;

  private final StateSet sets = new StateSet();

  private Traces(int[] clauses, int capacity) {
    this.clauses = clauses;
    sets.reset(clauses.length, capacity);
  }

  /** The one trace on no clause. */
  static Traces none() {
    Traces traces = new Traces(new int[0], 1);
    traces.sets.intern();
    return traces;
  }

  /** Trace v is that of the variable's value v; without a clause both are trace 0. */
  static Traces of(Columns columns, int variable) {
    int[] clauses = new int[columns.degree(variable)];
    Arrays.setAll(clauses, slot -> columns.clauseAt(columns.start(variable) + slot));
    Traces traces = new Traces(clauses, 2);
    for (int value = 0; value < 2; value++) {
      traces.sets.clearDraft();
      for (int slot = 0; slot < clauses.length; slot++) {
        if (columns.signAt(columns.start(variable) + slot) != value) {
          traces.sets.draft(slot);
        }
      }
      traces.sets.intern();
    }
    return traces;
  }

  int size() {
    return sets.size;
  }

  long bytes() {
    return sets.bytes() + (long) Integer.BYTES * clauses.length;
  }

  /** The trace that leaves no clause unsatisfied, or -1. */
  int satisfying() {
    for (int trace = 0; trace < size(); trace++) {
      int from = trace * sets.words;
      if (Arrays.stream(sets.bits, from, from + sets.words).allMatch(word -> word == 0)) {
        return trace;
      }
    }
    return -1;
  }

  /** About the steps of {@link #meet}. */
  static long meetingSteps(Traces first, Traces second, int[] clauses) {
    long pairs = (long) first.size() * second.size();
    return pairs * (STEPS_PER_PAIR + StateSet.wordsFor(clauses.length))
        + movingSteps(first, second);
  }

  private static long movingSteps(Traces first, Traces second) {
    return (long) first.size() * first.sets.words
        + (long) second.size() * second.sets.words
        + first.clauses.length
        + second.clauses.length;
  }

  /**
   * The traces, on the given clauses, of two disjoint sets of variables together; or null if they
   * outgrow the memory.
   *
   * @param results gets the trace of each pair, listed by the first and within that by the second
   */
  static @Nullable Traces meet(
      Traces first, Traces second, int[] clauses, int[] results, long mostBytes, Budget budget) {
    if (16L * (first.size() + second.size()) * (1 + StateSet.wordsFor(clauses.length))
        > mostBytes) {
      return null;
    }
    Traces both = new Traces(clauses, 0);
    StateSet sets = both.sets;
    int words = sets.words;
    long[] lefts = first.on(clauses);
    long[] rights = second.on(clauses);
    budget.spend(movingSteps(first, second));
    for (int left = 0, pair = 0; left < first.size(); left++) {
      if (3 * sets.bytes() > mostBytes) {
        return null;
      }
      sets.reserve(second.size());
      budget.spend((long) second.size() * (STEPS_PER_PAIR + words));
      for (int right = 0; right < second.size(); right++) {
        for (int word = 0; word < words; word++) {
          sets.bits[sets.size * words + word] =
              lefts[left * words + word] & rights[right * words + word];
        }
        results[pair++] = sets.intern();
      }
    }
    sets.trim();
    return both;
  }

  /** The same traces in the slots of other clauses. One that is new here is never satisfied. */
  private long[] on(int[] others) {
    if (others.length == 0 || Arrays.equals(clauses, others)) {
      return sets.bits;
    }
    int words = StateSet.wordsFor(others.length);
    long[] untouched = new long[words];
    long[] kept = new long[sets.words];
    int[] slots = new int[clauses.length];
    for (int slot = 0, own = 0; slot < others.length; slot++) {
      while (own < clauses.length && clauses[own] < others[slot]) {
        own++;
      }
      if (own < clauses.length && clauses[own] == others[slot]) {
        slots[own] = slot;
        kept[own >> 6] |= 1L << own;
      } else {
        untouched[slot >> 6] |= 1L << slot;
      }
    }
    long[] moved = new long[size() * words];
    for (int trace = 0; trace < size(); trace++) {
      System.arraycopy(untouched, 0, moved, trace * words, words);
      for (int word = 0; word < sets.words; word++) {
        long bits = sets.bits[trace * sets.words + word] & kept[word];
        for (; bits != 0; bits &= bits - 1) {
          int slot = slots[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
          moved[trace * words + (slot >> 6)] |= 1L << slot;
        }
      }
    }
    return moved;
  }
}
