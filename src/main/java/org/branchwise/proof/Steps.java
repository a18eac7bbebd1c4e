package org.branchwise.proof;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * The clauses derived from the formula, each with its hints. They wait here because many turn out
 * not to be needed, and because the hints are written again to delete them.
 */
final class Steps {
  private static final long MIXER = 0x9E3779B97F4A7C15L;
  private static final int BYTES_PER_CELL = 10;
  private static final int BYTES_PER_NAME = 80;
  private static final int MOST_CELLS = 1 << 30;

  private final int firstStep;
  private final long heldBytes;
  private final Budget budget;

  /** For each step: the number of its literals, the literals, and the hints. */
  private final IntList cells = new IntList();

  private final IntList starts = IntList.of(0);

  /** By a hash of their literals; a collision would give a proof that the checker refuses. */
  private final Map<Long, Integer> named = new HashMap<>();

  /** Steps are numbered from {@code firstStep}, until they are written. */
  Steps(int firstStep, long heldBytes, Budget budget) {
    this.firstStep = firstStep;
    this.heldBytes = heldBytes;
    this.budget = budget;
  }

  int add(IntList literals, IntList hints) {
    cells.add(literals.size());
    cells.addAll(literals);
    cells.addAll(hints);
    starts.add(cells.size());
    budget.spend(8L + literals.size() + hints.size());
    budget.requireMemory(
        heldBytes
            + BYTES_PER_CELL * ((long) cells.size() + starts.size())
            + (long) BYTES_PER_NAME * named.size(),
        "the proof");
    if (cells.size() > MOST_CELLS) {
      throw new Budget.TooLarge("the proof has over " + MOST_CELLS + " literals and hints");
    }
    return firstStep + starts.size() - 2;
  }

  int length(int step) {
    return cells.get(starts.get(step - firstStep));
  }

  int literal(int step, int index) {
    return cells.get(starts.get(step - firstStep) + 1 + index);
  }

  /** Lets a clause of any origin be found by its literals, which must be distinct. */
  void name(IntList literals, int clause) {
    named.putIfAbsent(hash(literals), clause);
  }

  /** The number of the named clause with these literals in any order, or 0. */
  int find(IntList literals) {
    return named.getOrDefault(hash(literals), 0);
  }

  private static long hash(IntList literals) {
    long sum = 0;
    for (int index = 0; index < literals.size(); index++) {
      long mixed = (literals.get(index) + 1L) * MIXER;
      mixed = (mixed ^ (mixed >>> 32)) * MIXER;
      mixed = (mixed ^ (mixed >>> 29)) * MIXER;
      sum += mixed ^ (mixed >>> 32);
    }
    return sum;
  }

  /** Asserts one step after all that it needs, deletes those again, and gives its new number. */
  int write(int goal, ProofText text) throws IOException {
    int last = goal - firstStep;
    BitSet needed = new BitSet();
    needed.set(last);
    for (int step = last; step >= 0; step = needed.previousSetBit(step - 1)) {
      for (int place = firstHint(step); place < starts.get(step + 1); place++) {
        if (cells.get(place) >= firstStep) {
          needed.set(cells.get(place) - firstStep);
        }
      }
    }
    int[] numbers = new int[last + 1];
    IntList literals = new IntList();
    IntList hints = new IntList();
    for (int step = needed.nextSetBit(0); step >= 0; step = needed.nextSetBit(step + 1)) {
      literals.clear();
      for (int place = starts.get(step) + 1; place < firstHint(step); place++) {
        literals.add(cells.get(place));
      }
      numbers[step] = text.add(literals, renumberedHints(step, numbers, hints));
    }
    for (int step = last; (step = needed.previousSetBit(step - 1)) >= 0; ) {
      text.delete(numbers[step], renumberedHints(step, numbers, hints));
    }
    return numbers[last];
  }

  private int firstHint(int step) {
    return starts.get(step) + 1 + cells.get(starts.get(step));
  }

  private IntList renumberedHints(int step, int[] numbers, IntList hints) {
    hints.clear();
    for (int place = firstHint(step); place < starts.get(step + 1); place++) {
      int hint = cells.get(place);
      hints.add(hint < firstStep ? hint : numbers[hint - firstStep]);
    }
    return hints;
  }
}
