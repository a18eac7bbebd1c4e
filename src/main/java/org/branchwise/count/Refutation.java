package org.branchwise.count;

import java.util.List;
import java.util.stream.IntStream;
import org.branchwise.count.sat.Propagator;
import org.branchwise.count.sat.Solver;
import org.branchwise.count.simplify.Simplifier;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;

/** Asks the solver whether some literals are false in every model of a formula. */
public final class Refutation {
  private Refutation() {}

  public static boolean refutesAll(Formula formula, List<Integer> literals, Budget budget) {
    budget.requireMemory(
        100L * (formula.literalCount() + (long) literals.size()), "testing the forced literals");
    Formula.Builder builder = new Formula.Builder();
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      budget.spend(formula.length(clause));
      builder.addClause(formula.clause(clause));
    }
    builder.addClause(literals.stream().mapToInt(Integer::intValue).toArray());
    Formula rest = Simplifier.propagate(builder.build(0), budget).formula();
    Propagator propagator = Propagator.of(rest, budget);
    IntList variables = new IntList();
    IntStream.range(0, rest.variableCount()).forEach(variables::add);
    return propagator.contradictory()
        || new Solver(propagator, budget).solve(variables, Long.MAX_VALUE)
            == Solver.Verdict.UNSATISFIABLE;
  }
}
