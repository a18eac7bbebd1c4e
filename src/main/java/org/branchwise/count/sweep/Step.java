package org.branchwise.count.sweep;

import java.util.Arrays;
import org.branchwise.formula.IntList;

/** What one value of a variable does to a state, whose bits are the slots of open remainders. */
final class Step {
  private long[] cleared = new long[0];
  private long[] opened = new long[0];
  private long[] fatal = new long[0];
  private boolean alwaysFatal;

  /** Pairs of slots: the second is set where the first was. */
  private final IntList copies = new IntList();

  /** Starts again as the step that changes nothing, on up to so many slots. */
  void reset(int slots) {
    int words = StateSet.wordsFor(slots);
    if (cleared.length < words) {
      cleared = new long[2 * words];
      opened = new long[2 * words];
      fatal = new long[2 * words];
    }
    Arrays.fill(cleared, 0, words, 0);
    Arrays.fill(opened, 0, words, 0);
    Arrays.fill(fatal, 0, words, 0);
    alwaysFatal = false;
    copies.clear();
  }

  void clear(int slot) {
    cleared[slot >> 6] |= 1L << slot;
  }

  void open(int slot) {
    opened[slot >> 6] |= 1L << slot;
  }

  void copy(int from, int to) {
    copies.add(from);
    copies.add(to);
  }

  void failOn(int slot) {
    fatal[slot >> 6] |= 1L << slot;
  }

  void fail() {
    alwaysFatal = true;
  }

  int copyCount() {
    return copies.size() / 2;
  }

  /** The state's outcome in {@code after}, whose states are no shorter. */
  int apply(StateSet before, int state, StateSet after) {
    if (alwaysFatal) {
      return Automaton.FALSIFIED;
    }
    int from = state * before.words;
    int to = after.size * after.words;
    for (int word = 0; word < after.words; word++) {
      long bits = word < before.words ? before.bits[from + word] : 0;
      if ((bits & fatal[word]) != 0) {
        return Automaton.FALSIFIED;
      }
      after.bits[to + word] = (bits & ~cleared[word]) | opened[word];
    }
    for (int i = 0; i < copies.size(); i += 2) {
      if (before.has(state, copies.get(i))) {
        after.draft(copies.get(i + 1));
      }
    }
    return after.intern();
  }
}
