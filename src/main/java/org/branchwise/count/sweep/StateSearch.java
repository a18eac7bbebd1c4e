package org.branchwise.count.sweep;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Finds the states that occur on the way down a {@link VariableTree}. A state is the set of the
 * {@link Remainders} in a node's subtree that an assignment to its ancestors leaves unsatisfied. It
 * has a bit, or slot, for each remainder that can be open there, and slots are used again.
 */
final class StateSearch {
  private static final int STEPS_PER_STATE = 8;

  /** A layer is given up if so many more like it would not fit the allowance. */
  private static final int LOOKAHEAD = 32;

  private static final int NONE = -1;

  private final VariableTree tree;
  private final Remainders remainders;
  private final Budget budget;
  private final Automaton automaton;
  private final int[] slots;
  private final Step[] steps = {new Step(), new Step()};
  private final Deque<Branch> pending = new ArrayDeque<>();
  private long stepsLeft;
  private long bytesLeft;
  private StateSet spare = new StateSet();

  /** A path that is being followed, or waits for its turn. */
  private static final class Branch {
    StateSet states = new StateSet();

    /** The remainder in each slot, or {@link Remainders#EMPTY}. */
    final IntList holders = new IntList();

    final IntList free = new IntList();
  }

  private StateSearch(VariableTree tree, Remainders remainders, long allowance, Budget budget) {
    this.tree = tree;
    this.remainders = remainders;
    this.budget = budget;
    stepsLeft = allowance;
    bytesLeft = Math.min(budget.memoryBytes() / 4, 4L << 30);
    automaton = new Automaton(new int[tree.size()][], new int[tree.size()], new int[tree.size()][]);
    slots = new int[remainders.count()];
    Arrays.fill(slots, NONE);
  }

  /** The automaton of the clauses, unless it takes more steps, or a quarter of the memory. */
  static @Nullable Automaton run(
      Columns columns, VariableTree tree, BitSet clauses, long allowance, Budget budget) {
    Remainders remainders = new Remainders(columns, tree, clauses, budget);
    StateSearch search = new StateSearch(tree, remainders, allowance, budget);
    for (int node = 0; node < tree.size(); node++) {
      if (!search.visit(node)) {
        return null;
      }
    }
    return search.automaton;
  }

  private boolean visit(int node) {
    if (pending.isEmpty()) {
      pending.push(new Branch());
      pending.element().states.reset(0, 1);
      pending.element().states.intern();
    }
    Branch branch = pending.element();
    StateSet before = branch.states;
    prepareSteps(node, branch);
    int words = StateSet.wordsFor(branch.holders.size());
    long cost =
        (before.size + 1L)
            * (STEPS_PER_STATE + 2L * words + steps[0].copyCount() + steps[1].copyCount());
    bytesLeft -= 24 + 8L * before.size;
    if (cost * Math.min(LOOKAHEAD, tree.end(node) - node) > stepsLeft
        || before.size * (64L + 48L * words) > bytesLeft) {
      return false;
    }
    spend(cost + remainders.end(node) - remainders.start(node));
    StateSet after = spare;
    after.reset(branch.holders.size(), 2 * before.size);
    int[] moves = new int[2 * before.size];
    for (int move = 0; move < moves.length; move++) {
      moves[move] = steps[move & 1].apply(before, move >> 1, after);
    }
    automaton.moves()[node] = moves;
    automaton.outcomes()[node] = after.size;
    branch.states = after;
    spare = before;
    return tree.hasOneChild(node) || divide(node, pending.pop());
  }

  /** Moves each remainder that begins at the node on to its rest, in the same slot if it can. */
  private void prepareSteps(int node, Branch branch) {
    int most = branch.holders.size() + remainders.end(node) - remainders.start(node);
    steps[0].reset(most);
    steps[1].reset(most);
    for (int remainder = remainders.start(node); remainder < remainders.end(node); remainder++) {
      int slot = slots[remainder];
      int rest = remainders.rest(remainder);
      boolean whole = remainders.isWhole(remainder);
      Step falsifying = steps[remainders.falsifier(remainder)];
      if (slot != NONE) {
        steps[1 - remainders.falsifier(remainder)].clear(slot);
        if (!whole && rest != Remainders.EMPTY && slots[rest] == NONE) {
          slots[rest] = slot;
          branch.holders.set(slot, rest);
          continue;
        }
        falsifying.clear(slot);
        branch.holders.set(slot, Remainders.EMPTY);
        branch.free.add(slot);
      }
      if (rest == Remainders.EMPTY && whole) {
        falsifying.fail();
      } else if (rest == Remainders.EMPTY) {
        falsifying.failOn(slot);
      } else if (whole) {
        falsifying.open(slotFor(rest, branch));
      } else {
        falsifying.copy(slot, slots[rest]);
      }
    }
  }

  private int slotFor(int remainder, Branch branch) {
    if (slots[remainder] == NONE) {
      if (branch.free.isEmpty()) {
        branch.free.add(branch.holders.size());
        branch.holders.add(Remainders.EMPTY);
      }
      slots[remainder] = branch.free.pop();
      branch.holders.set(slots[remainder], remainder);
    }
    return slots[remainder];
  }

  /** Gives each child its part of the outcomes. The last child has the lowest remainders. */
  private boolean divide(int node, Branch parent) {
    IntList children = new IntList();
    for (int child = node + 1; child < tree.end(node); child = tree.end(child)) {
      children.add(child);
    }
    int[] open = parent.holders.toArray();
    long parts = (long) parent.states.size * children.size();
    spend((parent.states.size + 1L) * open.length / 2 + parts * STEPS_PER_STATE / 2);
    bytesLeft -= 12 * parts + (long) parent.states.size * open.length / Byte.SIZE;
    if (stepsLeft < 0 || bytesLeft < 0) {
      return false;
    }
    Arrays.sort(open);
    int next = 0;
    while (!children.isEmpty()) {
      int child = children.pop();
      Branch branch = new Branch();
      IntList sources = new IntList();
      for (; next < open.length && open[next] < remainders.end(child); next++) {
        if (open[next] != Remainders.EMPTY) {
          sources.add(slots[open[next]]);
          slots[open[next]] = branch.holders.size();
          branch.holders.add(open[next]);
        }
      }
      automaton.shares()[child] = project(parent.states, sources, branch.states);
      pending.push(branch);
    }
    return true;
  }

  private static int[] project(StateSet whole, IntList sources, StateSet part) {
    part.reset(sources.size(), whole.size);
    int[] shares = new int[whole.size];
    for (int state = 0; state < whole.size; state++) {
      part.clearDraft();
      for (int slot = 0; slot < sources.size(); slot++) {
        if (whole.has(state, sources.get(slot))) {
          part.draft(slot);
        }
      }
      shares[state] = part.intern();
    }
    part.trim();
    return shares;
  }

  private void spend(long cost) {
    stepsLeft -= cost;
    budget.spend(cost);
  }
}
