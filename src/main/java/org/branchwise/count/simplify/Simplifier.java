package org.branchwise.count.simplify;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.sat.Propagator;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;
import org.branchwise.formula.VariableIndex;

/**
 * Simplification that keeps the models, in two strengths. It knows no weights: the {@link
 * Simplification} says what became of each variable, and the caller does the arithmetic. Effort is
 * counted in steps, so that a formula always gives the same result.
 */
public final class Simplifier {
  private static final int MOST_ROUNDS = 5;
  private static final double WORTHWHILE_SHRINKAGE = 0.98;
  private static final long STEPS_PER_LITERAL = 30;
  private static final long SPARE_STEPS = 5_000_000;

  /** Each round lets the elimination of a hidden variable add so many more clauses. */
  private static final int GROWTH_PER_ROUND = 2;

  /** The passes together read at most this many literals, so a huge formula gets few or none. */
  private static final long MOST_LITERALS_READ = 4_000_000;

  private final Ledger ledger;
  private final Budget budget;
  private Formula formula;
  private long literalsRead;

  private Simplifier(Formula input, IntFunction<Role> roles, Budget budget) {
    this.budget = budget;
    budget.requireMemory(bytes(input, 8, 12, 16), "simplifying the formula");
    ledger = new Ledger(input, roles, budget);
    formula = ledger.start();
  }

  /**
   * Unit propagation and subsumption, in about linear time. They only delete clauses and variables,
   * so a formula with disjoint branches keeps them, and a beta-acyclic one stays so.
   */
  public static Simplification propagate(Formula input, Budget budget) {
    return propagate(input, variable -> Role.WEIGHTED, budget);
  }

  /** The same for variables with roles. Hidden ones that gates determine become derived. */
  public static Simplification propagate(Formula input, IntFunction<Role> roles, Budget budget) {
    Simplifier simplifier = new Simplifier(input, roles, budget);
    simplifier.tidy();
    if (simplifier.ledger.hides(simplifier.formula)) {
      budget.requireMemory(bytes(simplifier.formula, 100, 20, 24), "finding the gates");
      new Circuitry(simplifier.formula, simplifier.ledger, budget).run();
    }
    return simplifier.ledger.finish(simplifier.formula);
  }

  /** Whether a formula is small enough for {@link #reduce} to do more than {@link #propagate}. */
  public static boolean canReduce(Formula formula) {
    return formula.literalCount() <= MOST_LITERALS_READ;
  }

  /**
   * Also finds forced and equivalent literals, shortens clauses and eliminates defined variables.
   * These steps can take a formula out of its class, so they are for cyclic formulas.
   *
   * @param eliminable whether a variable's two literals weigh the same
   */
  public static Simplification reduce(Formula input, IntPredicate eliminable, Budget budget) {
    return reduceWithRoles(input, v -> eliminable.test(v) ? Role.EVEN : Role.WEIGHTED, budget);
  }

  /** The same for variables with roles, where hidden ones allow further steps. */
  public static Simplification reduceWithRoles(
      Formula input, IntFunction<Role> roles, Budget budget) {
    Simplifier simplifier = new Simplifier(input, roles, budget);
    simplifier.tidy();
    if (bytes(simplifier.formula, 400, 100, 40) <= budget.memoryBytes()) {
      simplifier.reduce();
    }
    return simplifier.ledger.finish(simplifier.formula);
  }

  private void reduce() {
    if (ledger.hides(formula)) {
      run(Derivation::apply);
    }
    for (int round = 0; round < MOST_ROUNDS && formula.clauseCount() > 0; round++) {
      long before = formula.literalCount();
      if (ledger.hides(formula)) {
        run(Elimination.adding(0));
      }
      run(Probing::apply);
      if (round == 0) {
        run(Backbone::apply);
      }
      run(Vivification::apply);
      boolean hides = ledger.hides(formula);
      if (hides) {
        run(BlockedClauses::apply);
      }
      run(Elimination.adding(GROWTH_PER_ROUND * (round + 1)));
      if (!hides && formula.literalCount() > WORTHWHILE_SHRINKAGE * before) {
        return;
      }
    }
  }

  private void run(Pass pass) {
    literalsRead += formula.literalCount();
    if (formula.clauseCount() > 0 && literalsRead <= MOST_LITERALS_READ) {
      long stepLimit = STEPS_PER_LITERAL * formula.literalCount() + SPARE_STEPS;
      formula = pass.apply(formula, ledger, stepLimit, budget);
      tidy();
    }
  }

  private void tidy() {
    if (hasUnitClause()) {
      budget.requireMemory(bytes(formula, 100, 60, 20), "propagating the unit clauses");
      ledger.takeUnits(Propagator.of(formula, budget));
      formula = ledger.rewrite(formula);
    }
    formula = Subsumption.apply(formula, budget);
  }

  private boolean hasUnitClause() {
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      if (formula.length(clause) == 1) {
        return true;
      }
    }
    return false;
  }

  private static long bytes(Formula formula, long perVariable, long perClause, long perLiteral) {
    return perVariable * Math.min(formula.variableCount(), formula.literalCount())
        + perClause * formula.clauseCount()
        + perLiteral * formula.literalCount();
  }

  /** The variables that occur, numbered from 0. */
  static IntList occurringVariables(Formula formula) {
    VariableIndex index = VariableIndex.of(formula);
    IntList variables = new IntList(index.size());
    for (int place = 0; place < index.size(); place++) {
      variables.add(index.variableAt(place) - 1);
    }
    return variables;
  }

  /** The formula of some coded clauses, among which an empty array marks a removed one. */
  static Formula formulaOf(int variables, List<int[]> clauses) {
    Formula.Builder builder = new Formula.Builder();
    for (int[] clause : clauses) {
      for (int literal : clause) {
        builder.add(Literals.toDimacs(literal));
      }
      if (clause.length > 0) {
        builder.endClause();
      }
    }
    return builder.build(variables);
  }

  /** The formula less some of its clauses. */
  static Formula without(Formula formula, boolean[] removed) {
    int[] starts = new int[formula.clauseCount() + 1];
    int[] literals = new int[formula.literalCount()];
    int clauses = 0;
    int size = 0;
    for (int clause = 0; clause < removed.length; clause++) {
      if (!removed[clause]) {
        for (int place = formula.start(clause); place < formula.end(clause); place++) {
          literals[size++] = formula.literalAt(place);
        }
        starts[++clauses] = size;
      }
    }
    return Formula.adopt(formula.variableCount(), clauses, starts, literals);
  }

  /** One technique, which stops after about so many steps and tells the ledger what it found. */
  interface Pass {
    Formula apply(Formula formula, Ledger ledger, long stepLimit, Budget budget);
  }
}
