package org.branchwise.proof;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.sat.Solver;
import org.branchwise.count.sat.Trail;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/** The solver, with a step for each clause that it learns. */
final class Refuter {
  private static final IntList NO_VARIABLES = new IntList(0);

  private final Reasons reasons;
  private final Trail trail;
  private final Solver solver;
  private final BitSet inLearned = new BitSet();

  /** The assumptions that still stand from the last call, and the level after each. */
  private final IntList assumed = new IntList();

  private final IntList levels = new IntList();

  /** A conflict on this level refutes the assumptions; the step that says so. */
  private int base;

  private int refutation;

  /** Reasons from some named clauses. */
  Refuter(int variables, List<int[]> clauses, Steps steps, Budget budget) {
    reasons = new Reasons(variables, clauses, steps, budget);
    trail = reasons.trail;
    solver = new Solver(reasons.propagator, budget);
    solver.onConflict(this::note);
  }

  /** Adds a named clause that follows from the others. */
  void add(int[] clause) {
    keep(0);
    reasons.add(clause);
  }

  /**
   * Derives a clause of negated assumptions.
   *
   * @param variables to which no values can be given under the assumptions
   */
  int refute(IntList assumptions, IntList variables) {
    int shared = 0;
    while (shared < Math.min(assumed.size(), assumptions.size())
        && assumed.get(shared) == assumptions.get(shared)) {
      shared++;
    }
    keep(shared);
    if (reasons.emptyClause() != 0) {
      return reasons.emptyClause();
    }
    for (int index = shared; index < assumptions.size(); index++) {
      int literal = assumptions.get(index);
      base = trail.level() + 1;
      if (trail.isFalse(literal)) {
        return reasons.implied(Literals.not(literal));
      } else if (!trail.isTrue(literal) && !solver.branch(literal)) {
        return refutation;
      }
      assumed.add(literal);
      levels.add(trail.level());
    }
    base = trail.level() + 1;
    if (solver.extend(variables, Long.MAX_VALUE) != Solver.Verdict.UNSATISFIABLE) {
      throw new IllegalStateException("the count leaves out a model");
    }
    return refutation;
  }

  /** Undoes all but the first assumptions. With none left, learned units join level 0. */
  private void keep(int assumptions) {
    assumed.truncate(assumptions);
    levels.truncate(assumptions);
    solver.backtrack(assumptions == 0 ? 0 : levels.last());
    if (trail.level() == 0 && reasons.emptyClause() == 0) {
      base = -1;
      solver.solve(NO_VARIABLES, Long.MAX_VALUE);
      reasons.settled();
    }
  }

  private void note(int[] learned) {
    if (learned.length > 0) {
      Arrays.stream(learned).forEach(literal -> inLearned.set(Literals.variable(literal)));
      reasons.beginAtConflict(inLearned::get);
      Arrays.stream(learned).forEach(literal -> inLearned.clear(Literals.variable(literal)));
      reasons.clause.clear();
      Arrays.stream(learned).forEach(reasons.clause::add);
      reasons.name(reasons.finish());
    }
    if (trail.level() <= base) {
      refutation = reasons.conflict(Reasons::nowhere);
    }
  }
}
