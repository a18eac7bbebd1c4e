package org.branchwise.proof;

import java.util.List;
import java.util.function.IntPredicate;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.sat.Propagator;
import org.branchwise.count.sat.Trail;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * A propagator whose work is turned into steps. A step follows the reasons back from some literals
 * to a cut: the literals at the cut are its clause, and the reasons that it passed are its hints.
 */
final class Reasons {
  final Propagator propagator;
  final Trail trail;

  /** The step being made. */
  final IntList clause = new IntList();

  final IntList hints = new IntList();

  private final Steps steps;
  private final Budget budget;

  /** For each literal, the number of its unit clause, or 0. */
  private final int[] units;

  /** For each variable that {@link #assume} set, the step that implies its value, or 0. */
  private final int[] given;

  private final int[] seen;
  private int stamp;
  private IntPredicate cut = Reasons::nowhere;

  /** False literals to visit, and negated numbers of clauses whose literals have been. */
  private final IntList pending = new IntList();

  private final IntList reason = new IntList();
  private int notedUnits;
  private int emptyClause;

  /** Propagates some named clauses. Units come last, or the propagator would shorten the others. */
  Reasons(int variables, List<int[]> clauses, Steps steps, Budget budget) {
    this.steps = steps;
    this.budget = budget;
    propagator = new Propagator(variables, budget);
    trail = propagator.trail();
    units = new int[2 * variables];
    given = new int[variables];
    seen = new int[variables];
    clauses.stream().filter(literals -> literals.length > 1).forEach(propagator::add);
    clauses.stream().filter(literals -> literals.length <= 1).forEach(this::add);
  }

  /** The cut of a step that goes back to the decisions. */
  static boolean nowhere(int variable) {
    return false;
  }

  /** The number of the empty clause, if level 0 has shown it, or else 0. */
  int emptyClause() {
    return emptyClause;
  }

  /** Adds a named clause at level 0; a long one only if none of its variables has a value. */
  void add(int[] literals) {
    int open = 0;
    for (int literal : literals) {
      if (emptyClause != 0 || trail.isTrue(literal)) {
        return;
      }
      open += trail.isFalse(literal) ? 0 : 1;
    }
    int number = steps.find(IntList.of(literals));
    if (open == 0 && emptyClause == 0) {
      begin(Reasons::nowhere);
      for (int literal : literals) {
        falsify(literal);
      }
      hints.add(number);
      emptyClause = finish();
    } else if (open == literals.length && open > 0) {
      if (open == 1) {
        units[literals[0]] = number;
      }
      propagator.add(literals);
      settled();
    }
  }

  /** Gives what level 0 has found since the last call its steps. */
  void settled() {
    if (emptyClause == 0 && propagator.contradictory()) {
      emptyClause = conflict(Reasons::nowhere);
    }
    for (; emptyClause == 0 && notedUnits < trail.size(); notedUnits++) {
      int literal = trail.literalAt(notedUnits);
      if (units[literal] == 0) {
        name(implied(literal));
      }
    }
  }

  /** Names the step just made, so that it can be a reason. */
  void name(int step) {
    steps.name(clause, step);
    if (clause.size() == 1) {
      units[clause.get(0)] = step;
    }
  }

  /** Sets a literal on a new level, by a step that has become unit or else by 0, and propagates. */
  boolean assume(int literal, int step) {
    given[Literals.variable(literal)] = step;
    return propagator.assume(literal);
  }

  /** Derives that a true literal follows from the decisions. */
  int implied(int literal) {
    begin(Reasons::nowhere);
    clause.add(literal);
    falsify(Literals.not(literal));
    return finish();
  }

  /** Derives that the literals at a cut led to the last conflict. */
  int conflict(IntPredicate at) {
    beginAtConflict(at);
    return finish();
  }

  void beginAtConflict(IntPredicate at) {
    begin(at);
    reason.clear();
    propagator.listConflict(reason);
    pending.add(-steps.find(reason));
    pending.addAll(reason);
    visitPending();
  }

  /** Starts a step that is cut at decisions and at the given variables. */
  void begin(IntPredicate at) {
    cut = at;
    stamp++;
    clause.clear();
    hints.clear();
  }

  /** Notes that the hints so far give a variable its value. */
  void skip(int variable) {
    seen[variable] = stamp;
  }

  /** Adds what makes a literal false, as it is on the trail. */
  void falsify(int literal) {
    pending.add(literal);
    visitPending();
  }

  int finish() {
    return steps.add(clause, hints);
  }

  private void visitPending() {
    while (!pending.isEmpty()) {
      int next = pending.pop();
      if (next < 0) {
        hints.add(-next);
      } else if (seen[Literals.variable(next)] != stamp) {
        skip(Literals.variable(next));
        visit(next);
      }
    }
  }

  private void visit(int literal) {
    int variable = Literals.variable(literal);
    reason.clear();
    if (cut.test(variable)) {
      clause.add(literal);
    } else if (units[Literals.not(literal)] != 0) {
      hints.add(units[Literals.not(literal)]);
    } else if (propagator.listReason(variable, reason)) {
      reason.add(Literals.not(literal));
      pending.add(-steps.find(reason));
      pending.addAll(reason);
    } else if (given[variable] != 0) {
      pending.add(-given[variable]);
      for (int index = 0; index < steps.length(given[variable]); index++) {
        pending.add(steps.literal(given[variable], index));
      }
    } else {
      clause.add(literal);
    }
    budget.spend(4L + reason.size());
  }
}
