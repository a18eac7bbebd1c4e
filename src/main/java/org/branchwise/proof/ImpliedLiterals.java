package org.branchwise.proof;

import java.util.Arrays;
import java.util.List;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.sat.Trail;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * Proves a literal that a branch implies although propagation does not show it: the counter found
 * it by a learned clause, or by counting zero for its negation.
 *
 * <p>The solver is told only the false literals in the open clauses of the literal's component. Its
 * answer then holds wherever that component occurs, whatever it learned elsewhere.
 */
final class ImpliedLiterals {
  private final Reasons reasons;
  private final Trail trail;
  private final List<int[]> clauses;
  private final Refuter refuter;
  private final Budget budget;
  private final IntList[] occurrences;
  private final int[] variableSeen;
  private final int[] clauseSeen;
  private int stamp;
  private final IntList component = new IntList();
  private final IntList boundary = new IntList();

  ImpliedLiterals(int variables, List<int[]> clauses, Reasons reasons, Steps steps, Budget budget) {
    this.reasons = reasons;
    this.clauses = clauses;
    this.budget = budget;
    trail = reasons.trail;
    refuter = new Refuter(variables, clauses, steps, budget);
    occurrences = new IntList[variables];
    Arrays.setAll(occurrences, variable -> new IntList(0));
    for (int clause = 0; clause < clauses.size(); clause++) {
      for (int literal : clauses.get(clause)) {
        occurrences[Literals.variable(literal)].add(clause);
      }
    }
    variableSeen = new int[variables];
    clauseSeen = new int[clauses.size()];
  }

  /** Makes the literal true, with a step as its reason. */
  void establish(int literal) {
    if (!trail.isTrue(literal)
        && (trail.isFalse(literal) || !reasons.assume(literal, derive(literal)))) {
      throw new IllegalStateException("the count has a branch without models");
    }
  }

  private int derive(int literal) {
    int level = trail.level();
    int step = 0;
    if (!reasons.assume(Literals.not(literal), 0)) {
      step = reasons.conflict(v -> trail.levelOf(v) > 0 && trail.levelOf(v) <= level);
    }
    reasons.propagator.backtrack(level);
    if (step != 0) {
      return step;
    }
    findComponent(Literals.variable(literal));
    boundary.add(Literals.not(literal));
    return refuter.refute(boundary, component);
  }

  /** The boundary is in the order of the levels, so that calls share their first assumptions. */
  private void findComponent(int start) {
    stamp++;
    component.clear();
    boundary.clear();
    component.add(start);
    variableSeen[start] = stamp;
    for (int next = 0; next < component.size(); next++) {
      IntList around = occurrences[component.get(next)];
      for (int index = 0; index < around.size(); index++) {
        visit(around.get(index));
      }
    }
    long[] keys = new long[boundary.size()];
    Arrays.setAll(
        keys,
        i -> (long) trail.levelOf(Literals.variable(boundary.get(i))) << 32 | boundary.get(i));
    Arrays.sort(keys);
    boundary.clear();
    Arrays.stream(keys).forEach(key -> boundary.add((int) key));
  }

  private void visit(int clause) {
    if (clauseSeen[clause] == stamp) {
      return;
    }
    clauseSeen[clause] = stamp;
    int[] literals = clauses.get(clause);
    budget.spend(2L * literals.length);
    for (int literal : literals) {
      if (trail.isTrue(literal)) {
        return;
      }
    }
    for (int literal : literals) {
      int variable = Literals.variable(literal);
      if (variableSeen[variable] != stamp) {
        variableSeen[variable] = stamp;
        if (trail.isFalse(literal)) {
          boundary.add(Literals.not(literal));
        } else {
          component.add(variable);
        }
      }
    }
  }
}
