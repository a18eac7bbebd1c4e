package org.branchwise.count.simplify;

import java.util.SplittableRandom;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.sat.Propagator;
import org.branchwise.count.sat.Solver;
import org.branchwise.count.sat.Trail;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;

/**
 * Finds the hidden variables that the counted ones determine, by Padoa's method: two copies of the
 * formula share their counted variables, and a solver looks for a model in which the two copies of
 * a hidden variable differ. Each such model also clears all other variables that differ in it.
 */
final class Derivation {
  private static final int SHARES_OF_ONE_QUESTION = 8;

  private final Ledger ledger;
  private final Circuitry circuitry;
  private final Propagator propagator;
  private final Trail trail;
  private final Solver solver;
  private final SplittableRandom random = new SplittableRandom(0);

  /** What a variable's number gains in the second copy. */
  private final int offset;

  private final IntList variables;
  private final IntList candidates = new IntList();

  /** How many of the derived variables have had their copies made equal. */
  private int joined;

  private Derivation(Formula formula, Ledger ledger, Budget budget) {
    this.ledger = ledger;
    circuitry = new Circuitry(formula, ledger, budget);
    circuitry.run();
    joined = circuitry.derived().size();
    offset = formula.variableCount();
    variables = Simplifier.occurringVariables(formula);
    for (int index = variables.size() - 1; index >= 0; index--) {
      if (ledger.isHidden(variables.get(index))) {
        candidates.add(variables.get(index));
        variables.add(offset + variables.get(index));
      }
    }
    propagator = new Propagator(2 * offset, budget);
    trail = propagator.trail();
    solver = new Solver(propagator, budget);
    for (int clause = 0; clause < formula.clauseCount() && !candidates.isEmpty(); clause++) {
      addTwice(Literals.clause(formula, clause));
    }
  }

  static Formula apply(Formula formula, Ledger ledger, long stepLimit, Budget budget) {
    new Derivation(formula, ledger, budget).run(stepLimit);
    return formula;
  }

  private void addTwice(int[] clause) {
    propagator.add(clause);
    boolean differs = false;
    for (int index = 0; index < clause.length; index++) {
      if (ledger.isHidden(Literals.variable(clause[index]))) {
        clause[index] += Literals.positive(offset);
        differs = true;
      }
    }
    if (differs) {
      propagator.add(clause);
    }
  }

  private void run(long stepLimit) {
    Patience patience = new Patience(stepLimit);
    while (!candidates.isEmpty()
        && propagator.steps() < patience.limit()
        && !propagator.contradictory()) {
      int variable = candidates.pop();
      if (!ledger.isHidden(variable)) {
        continue;
      }
      Solver.Verdict verdict = askWhetherCopiesDiffer(variable, stepLimit / SHARES_OF_ONE_QUESTION);
      if (verdict == Solver.Verdict.UNSATISFIABLE) {
        circuitry.derive(variable);
        joinCopies();
        patience.noteFind(propagator.steps());
      } else if (verdict == Solver.Verdict.SATISFIABLE) {
        dropCandidatesThatDiffer();
      }
    }
  }

  /** The copies can be swapped, so one way to differ stands for both. */
  private Solver.Verdict askWhetherCopiesDiffer(int variable, long stepLimit) {
    Solver.Verdict verdict = Solver.Verdict.UNSATISFIABLE;
    if (assume(Literals.positive(variable))
        && assume(Literals.not(Literals.positive(offset + variable)))) {
      verdict = solver.solve(variables, stepLimit);
    }
    solver.backtrack(0);
    return verdict;
  }

  private boolean assume(int literal) {
    return trail.isTrue(literal) || (!trail.isFalse(literal) && solver.branch(literal));
  }

  private void joinCopies() {
    for (; joined < circuitry.derived().size(); joined++) {
      int first = Literals.positive(circuitry.derived().get(joined));
      int second = first + Literals.positive(offset);
      propagator.add(first, Literals.not(second));
      propagator.add(Literals.not(first), second);
    }
  }

  /** The others are then steered apart, so that the next model clears many of them. */
  private void dropCandidatesThatDiffer() {
    int kept = 0;
    for (int index = 0; index < candidates.size(); index++) {
      int variable = candidates.get(index);
      int phase = trail.phase(variable);
      if (Literals.isNegative(phase) == Literals.isNegative(trail.phase(offset + variable))) {
        candidates.set(kept++, variable);
        steerApart(variable);
      }
    }
    candidates.truncate(kept);
  }

  private void steerApart(int variable) {
    if (!trail.isAssigned(variable) && !trail.isAssigned(offset + variable)) {
      int literal = Literals.positive(variable) + random.nextInt(2);
      trail.prefer(literal);
      trail.prefer(Literals.not(literal) + Literals.positive(offset));
    }
  }
}
