package org.branchwise.count.sat;

import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;

/**
 * Unit propagation with two watched literals (Moskewicz et al., "Chaff"), over coded {@link
 * Literals}. Clauses must have no repeated variable, and are added and removed at level 0.
 */
public final class Propagator {
  /** The handle of a clause that needed no storing, being satisfied, unit or false. */
  public static final int NOT_STORED = -2;

  final Trail trail;
  final ClauseStore store;

  /** The last conflict: a reason for {@link #conflictLiteral}, which is false. */
  int conflictReason;

  int conflictLiteral;

  private final Budget budget;
  private int propagated;
  private boolean contradictory;
  private long steps;

  public Propagator(int variables, Budget budget) {
    this.budget = budget;
    trail = new Trail(variables);
    store = new ClauseStore(variables);
  }

  /** A propagator with the clauses of a formula whose variables are numbered densely. */
  public static Propagator of(Formula formula, Budget budget) {
    Propagator propagator = new Propagator(formula.variableCount(), budget);
    propagator.addAll(formula);
    return propagator;
  }

  public Trail trail() {
    return trail;
  }

  /** The elementary steps taken so far. */
  public long steps() {
    return steps;
  }

  /** Whether the clauses are known to have no model. */
  public boolean contradictory() {
    return contradictory;
  }

  /** Adds a clause and propagates it. The handle is good until the first learned clause goes. */
  public int add(int... clause) {
    spend(clause.length);
    int[] open = openLiterals(clause);
    for (int literal : open) {
      if (trail.isTrue(literal)) {
        return NOT_STORED;
      }
    }
    if (open.length >= 2) {
      return store.add(open, ClauseStore.PERMANENT);
    }
    if (open.length == 1) {
      trail.assign(open[0], Trail.NO_REASON);
    }
    contradictory |= open.length == 0 || !propagate();
    return NOT_STORED;
  }

  public void addAll(Formula formula) {
    for (int clause = 0; clause < formula.clauseCount() && !contradictory; clause++) {
      add(Literals.clause(formula, clause));
    }
  }

  /** Removes a stored clause that has no assigned variable. */
  public void remove(int[] clause, int handle) {
    spend(store.remove(clause, handle) / 4);
  }

  private int[] openLiterals(int[] clause) {
    IntList open = new IntList(clause.length);
    for (int literal : clause) {
      if (!trail.isFalse(literal)) {
        open.add(literal);
      }
    }
    return open.toArray();
  }

  /** Opens a level with an unassigned literal, and propagates it; false on a conflict. */
  public boolean assume(int literal) {
    trail.openLevel();
    trail.assign(literal, Trail.NO_REASON);
    return propagate();
  }

  /** Undoes the levels above the given one. */
  public void backtrack(int level) {
    trail.backtrack(level);
    propagated = Math.min(propagated, trail.size());
  }

  /** Lists the false literals of the clause that set a variable; false if no stored clause did. */
  public boolean listReason(int variable, IntList literals) {
    listOthers(trail.reasons[variable], literals);
    return trail.reasons[variable] != Trail.NO_REASON;
  }

  /** Lists the literals of the clause that was last found false. */
  public void listConflict(IntList literals) {
    literals.add(conflictLiteral);
    listOthers(conflictReason, literals);
  }

  private void listOthers(int reason, IntList literals) {
    if (reason >= 0) {
      for (int index = 1; index < store.cells[reason + ClauseStore.SIZE]; index++) {
        literals.add(store.cells[reason + index]);
      }
    } else if (reason != Trail.NO_REASON) {
      literals.add(Trail.binaryReason(reason));
    }
  }

  void markContradictory() {
    contradictory = true;
  }

  boolean propagate() {
    long visits = 0;
    boolean consistent = true;
    while (consistent && propagated < trail.size()) {
      int falsified = Literals.not(trail.literalAt(propagated++));
      visits += 2 + store.watchSizes[falsified] / 2;
      consistent = visitWatches(falsified);
    }
    spend(visits);
    return consistent;
  }

  private boolean visitWatches(int falsified) {
    byte[] values = trail.values;
    int[] cells = store.cells;
    int[] list = store.watches[falsified];
    int end = store.watchSizes[falsified];
    int kept = 0;
    for (int next = 0; next < end; next += 2) {
      int other = list[next];
      int clause = list[next + 1];
      if (values[other] <= 0 && clause != ClauseStore.BINARY) {
        other = cells[clause] ^ cells[clause + 1] ^ falsified;
        if (values[other] <= 0 && moveWatch(clause, falsified, other)) {
          continue;
        }
      }
      list[kept++] = other;
      list[kept++] = clause;
      if (values[other] <= 0) {
        int reason = clause == ClauseStore.BINARY ? Trail.binaryReason(falsified) : clause;
        if (values[other] < 0) {
          conflictReason = reason;
          conflictLiteral = other;
          System.arraycopy(list, next + 2, list, kept, end - next - 2);
          store.watchSizes[falsified] = kept + end - next - 2;
          return false;
        }
        trail.assign(other, reason);
      }
    }
    store.watchSizes[falsified] = kept;
    return true;
  }

  /** Puts the other watch first, and replaces the falsified one if some literal is not false. */
  private boolean moveWatch(int clause, int falsified, int other) {
    byte[] values = trail.values;
    int[] cells = store.cells;
    int end = clause + cells[clause + ClauseStore.SIZE];
    int resume = clause + cells[clause + ClauseStore.RESUME];
    cells[clause] = other;
    int place = resume;
    while (place < end && values[cells[place]] < 0) {
      place++;
    }
    if (place == end) {
      place = clause + 2;
      while (place < resume && values[cells[place]] < 0) {
        place++;
      }
      if (place == resume) {
        cells[clause + 1] = falsified;
        return false;
      }
    }
    int replacement = cells[place];
    cells[clause + ClauseStore.RESUME] = place - clause;
    cells[clause + 1] = replacement;
    cells[place] = falsified;
    store.watch(replacement, other, clause);
    return true;
  }

  void spend(long amount) {
    steps += amount;
    budget.spend(amount);
  }
}
