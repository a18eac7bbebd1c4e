package org.branchwise.check;

import java.util.Arrays;
import org.branchwise.formula.Budget;

/**
 * The clauses of a proof by their numbers, and reverse unit propagation over them, in time linear
 * in the clauses that the hints name. Literals are those of {@link Graph}.
 *
 * <p>A page begins with where each of its clauses starts, or 0 for none, and two counters. A clause
 * is a header, which holds its length and whether it defines a node, and then its literals. A page
 * is packed once half of it is deleted.
 */
final class Clauses {
  private static final int PAGE_BITS = 10;
  private static final int SLOTS = 1 << PAGE_BITS;
  private static final int END = SLOTS;
  private static final int DELETED = SLOTS + 1;
  private static final int FIRST = SLOTS + 2;

  private final Memory memory;
  private final Budget budget;
  private final Pages pages;
  private int lastId;

  private boolean[] isFalse = {};
  private int[] falsified = {};
  private int falsifiedCount;
  private boolean contradictory;

  Clauses(Memory memory, Budget budget) {
    this.memory = memory;
    this.budget = budget;
    pages = new Pages(memory);
  }

  /** Makes room for the literals below a bound. */
  void allowLiterals(int bound) {
    if (bound > isFalse.length) {
      int length = Memory.grown(isFalse.length, bound);
      memory.claim(length - isFalse.length);
      isFalse = Arrays.copyOf(isFalse, length);
    }
  }

  void add(long id, int[] literals, int length, boolean defining) throws InvalidProof {
    if (id <= lastId) {
      throw new InvalidProof(
          "clause numbers must rise, but " + id + " comes after clause " + lastId);
    }
    if (id > Integer.MAX_VALUE) {
      throw new InvalidProof("a clause's number is past the limit of " + Integer.MAX_VALUE);
    }
    int number = (int) (id >> PAGE_BITS);
    int previous = lastId >> PAGE_BITS;
    int[] closed = pages.get(previous);
    if (number != previous && closed.length > 0) {
      pages.put(previous, memory.resized(closed, closed[END]));
    }
    int[] page = pages.get(number);
    int start = page.length == 0 ? FIRST : page[END];
    if (start + 1L + length > page.length) {
      page = memory.atLeast(page, start + 1L + length + 4 * SLOTS);
      pages.put(number, page);
    }
    lastId = (int) id;
    page[lastId & (SLOTS - 1)] = start;
    page[start] = length << 1 | (defining ? 1 : 0);
    System.arraycopy(literals, 0, page, start + 1, length);
    page[END] = start + 1 + length;
    budget.spend(length + 1L);
  }

  private int[] pageOf(int id) throws InvalidProof {
    int[] page = pages.get(id >>> PAGE_BITS);
    if (page.length == 0 || page[id & (SLOTS - 1)] == 0) {
      throw new InvalidProof("clause " + id + " does not exist, or was deleted");
    }
    return page;
  }

  /** Deletes an input or asserted clause, and assumes that it is false. */
  void deleteAndNegate(int id) throws InvalidProof {
    int[] page = pageOf(id);
    int start = page[id & (SLOTS - 1)];
    if ((page[start] & 1) != 0) {
      throw new InvalidProof("clause " + id + " defines a node, and cannot be deleted on its own");
    }
    for (int at = start + (page[start] >>> 1); at > start; at--) {
      falsify(page[at]);
    }
    delete(id);
  }

  void delete(int id) throws InvalidProof {
    int[] page = pageOf(id);
    page[DELETED] += 1 + (page[page[id & (SLOTS - 1)]] >>> 1);
    page[id & (SLOTS - 1)] = 0;
    if (page[DELETED] > page[END] / 2) {
      pages.put(id >> PAGE_BITS, packed(page));
    }
  }

  private int[] packed(int[] page) {
    int end = FIRST;
    for (int slot = 0; slot < SLOTS; slot++) {
      if (page[slot] != 0) {
        int words = 1 + (page[page[slot]] >>> 1);
        System.arraycopy(page, page[slot], page, end, words);
        page[slot] = end;
        end += words;
      }
    }
    page[END] = end;
    page[DELETED] = 0;
    return memory.resized(page, end);
  }

  /** Assumes that a literal is false, until the next {@link #refute}. */
  void falsify(int literal) {
    contradictory |= isFalse[literal ^ 1];
    if (!isFalse[literal]) {
      isFalse[literal] = true;
      if (falsifiedCount == falsified.length) {
        falsified = memory.atLeast(falsified, falsifiedCount + 1L);
      }
      falsified[falsifiedCount++] = literal;
    }
  }

  /** Follows the hints on the rest of a line from the assumptions to a conflict. */
  void refute(Line line, boolean definingOnly) throws InvalidProof {
    for (int hint = line.next(); hint != 0; hint = line.next()) {
      if (!contradictory) {
        propagate(hint, definingOnly);
      }
    }
    if (!contradictory) {
      throw new InvalidProof("the hints lead to no conflict");
    }
    while (falsifiedCount > 0) {
      isFalse[falsified[--falsifiedCount]] = false;
    }
    contradictory = false;
  }

  private void propagate(int hint, boolean definingOnly) throws InvalidProof {
    int[] page = pageOf(hint);
    int start = page[hint & (SLOTS - 1)];
    if (definingOnly && (page[start] & 1) == 0) {
      throw new InvalidProof("the hints of a sum must define nodes, and " + hint + " does not");
    }
    int length = page[start] >>> 1;
    budget.spend(length);
    int unit = 0;
    for (int at = start + 1; at <= start + length; at++) {
      int literal = page[at];
      if (!isFalse[literal] && literal != unit) {
        if (unit != 0 || isFalse[literal ^ 1]) {
          throw new InvalidProof("the hint " + hint + " is neither a unit clause nor a conflict");
        }
        unit = literal;
      }
    }
    if (unit == 0) {
      contradictory = true;
    } else {
      falsify(unit ^ 1);
    }
  }

  /** Requires each clause that defines no node to be the root's unit, and says if there is one. */
  boolean requireOnlyUnit(int root) throws InvalidProof {
    boolean found = false;
    for (int number = 0; number <= lastId >> PAGE_BITS; number++) {
      int[] page = pages.get(number);
      for (int slot = 0; slot < SLOTS && page.length > 0; slot++) {
        int start = page[slot];
        if (start != 0 && (page[start] & 1) == 0) {
          if (page[start] >>> 1 != 1 || page[start + 1] != root) {
            throw new InvalidProof(
                "the proof ends while clause "
                    + (number << PAGE_BITS | slot)
                    + " is left, which is not the root's unit clause");
          }
          found = true;
        }
      }
      budget.spend(page.length == 0 ? 1 : SLOTS);
    }
    return found;
  }
}
