package org.branchwise.count.sat;

import java.util.function.Consumer;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * Conflict-driven clause learning (Eén and Sörensson, "An extensible SAT-solver") on top of a trail
 * that the caller also drives. The solver never undoes a level of the caller's and adds nothing to
 * one but level 0, so a caller can branch on its own and ask for a model of just some variables.
 * Every learned clause follows from the clauses alone.
 */
public final class Solver {
  /** What a call found out. */
  public enum Verdict {
    SATISFIABLE,
    UNSATISFIABLE,
    UNKNOWN
  }

  private static final int RESTART_UNIT = 100;
  private static final int FIRST_LEARNED_LIMIT = 2000;
  private static final int LEARNED_LIMIT_STEP = 300;
  private static final int MEMORY_SHARES = 8;
  private static final int[] NOTHING = {};

  private final Propagator propagator;
  private final Trail trail;
  private final ClauseStore store;
  private final Activity activity;
  private final ConflictAnalysis analysis;
  private final long learnedBytesLimit;
  private int learnedLimit = FIRST_LEARNED_LIMIT;

  /** Learned literals, which must be set again whenever the level that set them is undone. */
  private final IntList units = new IntList();

  private int unitsLevel;

  /** The clause learned last, until it has been asserted. */
  private int[] pending = NOTHING;

  private int pendingReason;

  /** For each variable, the last call of {@link #solve} that had to assign it. */
  private final long[] wantedBy;

  private long calls;
  private Consumer<int[]> listener = learned -> {};

  /** A solver whose learned clauses take at most an eighth of the budget's memory. */
  public Solver(Propagator propagator, Budget budget) {
    this.propagator = propagator;
    trail = propagator.trail;
    store = propagator.store;
    activity = new Activity(trail.variableCount());
    analysis = new ConflictAnalysis(propagator, activity);
    learnedBytesLimit = budget.memoryBytes() / MEMORY_SHARES;
    wantedBy = new long[trail.variableCount()];
  }

  /**
   * Reports each conflict while its trail stands, with the clause learned from it, or no literal.
   */
  public void onConflict(Consumer<int[]> newListener) {
    listener = newListener;
  }

  /** From 0, for a variable in no recent conflict, to 1, for one in all of them. */
  public double activity(int variable) {
    return activity.share(variable);
  }

  /**
   * Opens a level with an unassigned literal and propagates it, with what has been learned. On a
   * conflict, learns from it and gives false; the caller must then undo the level.
   */
  public boolean branch(int literal) {
    trail.openLevel();
    trail.assign(literal, Trail.NO_REASON);
    return settle();
  }

  /** Undoes the levels above the given one. */
  public void backtrack(int level) {
    propagator.backtrack(level);
    if (unitsLevel > level) {
      unitsLevel = Integer.MAX_VALUE;
    }
  }

  /**
   * Looks for values of the given variables that extend the trail without a conflict, for about so
   * many steps. If there are some, they become the variables' phases. The trail stays as it was.
   */
  public Verdict solve(IntList variables, long stepLimit) {
    if (trail.level() > 0) {
      return extend(variables, stepLimit);
    }
    Verdict verdict = solveAbove(0, variables, stepLimit);
    if (verdict == Verdict.UNSATISFIABLE) {
      propagator.markContradictory();
    }
    return verdict;
  }

  /** The same, but what is learned does not join level 0 even if that is the current one. */
  public Verdict extend(IntList variables, long stepLimit) {
    trail.openLevel();
    return solveAbove(trail.level() - 1, variables, stepLimit);
  }

  private Verdict solveAbove(int callerLevel, IntList variables, long stepLimit) {
    calls++;
    for (int index = 0; index < variables.size(); index++) {
      wantedBy[variables.get(index)] = calls;
      activity.enqueue(variables.get(index));
    }
    propagator.spend(12L * variables.size());
    Verdict verdict = search(trail.level(), stepLimit);
    activity.clearQueue();
    backtrack(callerLevel);
    return verdict;
  }

  private Verdict search(int base, long stepLimit) {
    long firstStep = propagator.steps();
    int restarts = 0;
    long untilRestart = RESTART_UNIT;
    while (true) {
      if (!settle()) {
        if (trail.level() == base) {
          return Verdict.UNSATISFIABLE;
        }
        retreat(Math.max(base, assertionLevel()));
        untilRestart--;
      } else if (propagator.steps() - firstStep > stepLimit) {
        return Verdict.UNKNOWN;
      } else if (untilRestart <= 0) {
        retreat(base);
        untilRestart = (long) RESTART_UNIT * luby(++restarts + 1);
      } else if (!decide()) {
        return Verdict.SATISFIABLE;
      }
    }
  }

  private boolean decide() {
    int variable = activity.poll();
    while (variable >= 0 && trail.isAssigned(variable)) {
      variable = activity.poll();
    }
    if (variable >= 0) {
      trail.openLevel();
      trail.assign(trail.phase(variable), Trail.NO_REASON);
    }
    return variable >= 0;
  }

  private int assertionLevel() {
    return pending.length < 2 ? 0 : trail.levels[Literals.variable(pending[1])];
  }

  private void retreat(int level) {
    for (int position = trail.sizeAt(level); position < trail.size(); position++) {
      int variable = Literals.variable(trail.literalAt(position));
      if (wantedBy[variable] == calls) {
        activity.enqueue(variable);
      }
    }
    backtrack(level);
  }

  /** Sets what has been learned and propagates; on a conflict, learns and gives false. */
  private boolean settle() {
    if (unitsLevel == Integer.MAX_VALUE && !assertUnits()) {
      pending = NOTHING;
      listener.accept(NOTHING);
      return false;
    }
    assertPending();
    if (propagator.propagate()) {
      return true;
    }
    if (trail.level() > 0) {
      learn();
    } else {
      listener.accept(NOTHING);
    }
    return false;
  }

  private boolean assertUnits() {
    propagator.spend(units.size());
    for (int index = 0; index < units.size(); index++) {
      int unit = units.get(index);
      if (trail.isFalse(unit)) {
        propagator.conflictLiteral = unit;
        propagator.conflictReason = Trail.NO_REASON;
        return false;
      }
      if (!trail.isTrue(unit)) {
        trail.assign(unit, Trail.NO_REASON);
        trail.levels[Literals.variable(unit)] = 0;
      }
    }
    unitsLevel = trail.level();
    if (unitsLevel == 0) {
      units.clear();
    }
    return true;
  }

  private void assertPending() {
    boolean unit = pending.length > 1 && !trail.isAssigned(Literals.variable(pending[0]));
    for (int index = 1; unit && index < pending.length; index++) {
      unit = trail.isFalse(pending[index]);
    }
    if (unit) {
      trail.assign(pending[0], pendingReason);
    }
    pending = NOTHING;
  }

  private void learn() {
    pending = analysis.derive();
    listener.accept(pending);
    boolean shortOfMemory = store.learnedBytes() > learnedBytesLimit;
    if (shortOfMemory || store.learnedCount() > learnedLimit) {
      store.forgetHalf(trail, !shortOfMemory);
      learnedLimit = Math.max(learnedLimit, store.learnedCount()) + LEARNED_LIMIT_STEP;
      propagator.spend(store.cells.length / 4 + store.watches.length);
    }
    if (pending.length == 1) {
      units.add(pending[0]);
      unitsLevel = Integer.MAX_VALUE;
    } else if (pending.length == 2) {
      store.add(pending, analysis.glue());
      pendingReason = Trail.binaryReason(pending[1]);
    } else if (pending.length > 2) {
      pendingReason = store.add(pending, analysis.glue());
      store.cells[pendingReason + ClauseStore.LAST_USE] = analysis.conflicts();
    }
  }

  /** The term, from 1, of the sequence 1, 1, 2, 1, 1, 2, 4, ... of Luby, Sinclair and Zuckerman. */
  private static int luby(int term) {
    int rest = term;
    while (Integer.bitCount(rest + 1) != 1) {
      rest -= Integer.highestOneBit(rest) - 1;
    }
    return (rest + 1) / 2;
  }
}
