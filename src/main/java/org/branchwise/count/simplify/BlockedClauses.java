package org.branchwise.count.simplify;

import org.branchwise.count.sat.Literals;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;

/**
 * Removes the clauses that are blocked on a hidden literal: all their resolvents on it are
 * tautologies (Järvisalo, Biere and Heule, "Blocked clause elimination"). A model of the rest
 * becomes one of the clause by flipping that literal, which no shown variable notices.
 */
final class BlockedClauses {
  private final Formula formula;
  private final Ledger ledger;
  private final Budget budget;
  private final Occurrences occurrences;
  private final boolean[] removed;
  private final boolean[] queued;
  private final IntList queue = new IntList();

  /** For each literal, one more than the last clause tested that holds it. */
  private final int[] holders;

  private long steps;

  private BlockedClauses(Formula formula, Ledger ledger, Budget budget) {
    this.formula = formula;
    this.ledger = ledger;
    this.budget = budget;
    occurrences = new Occurrences(formula, budget);
    removed = new boolean[formula.clauseCount()];
    queued = new boolean[2 * formula.variableCount()];
    holders = new int[queued.length];
    for (int literal = 0; literal < queued.length; literal++) {
      enqueue(literal);
    }
  }

  static Formula apply(Formula formula, Ledger ledger, long stepLimit, Budget budget) {
    BlockedClauses pass = new BlockedClauses(formula, ledger, budget);
    for (int next = 0; next < pass.queue.size() && pass.steps < stepLimit; next++) {
      pass.removeClausesBlockedOn(pass.queue.get(next));
    }
    return Simplifier.without(formula, pass.removed);
  }

  private void enqueue(int literal) {
    if (!queued[literal] && ledger.isHidden(Literals.variable(literal))) {
      queued[literal] = true;
      queue.add(literal);
    }
  }

  private void removeClausesBlockedOn(int literal) {
    queued[literal] = false;
    for (int at = occurrences.start(literal); at < occurrences.end(literal); at++) {
      int clause = occurrences.clauseAt(at);
      spend(1);
      if (!removed[clause] && isBlocked(clause, literal)) {
        removed[clause] = true;
        ledger.noteLoss();
        for (int place = formula.start(clause); place < formula.end(clause); place++) {
          enqueue(Literals.not(literalAt(place)));
        }
      }
    }
  }

  private boolean isBlocked(int clause, int literal) {
    for (int place = formula.start(clause); place < formula.end(clause); place++) {
      holders[literalAt(place)] = clause + 1;
    }
    holders[literal] = 0;
    spend(formula.length(clause));
    int opposite = Literals.not(literal);
    for (int at = occurrences.start(opposite); at < occurrences.end(opposite); at++) {
      int other = occurrences.clauseAt(at);
      boolean clashes = removed[other];
      for (int place = formula.start(other); place < formula.end(other) && !clashes; place++) {
        clashes = holders[Literals.not(literalAt(place))] == clause + 1;
      }
      spend(removed[other] ? 1 : formula.length(other));
      if (!clashes) {
        return false;
      }
    }
    return true;
  }

  private int literalAt(int place) {
    return Literals.fromDimacs(formula.literalAt(place));
  }

  private void spend(long amount) {
    steps += amount;
    budget.spend(amount);
  }
}
