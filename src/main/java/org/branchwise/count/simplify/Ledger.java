package org.branchwise.count.simplify;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.sat.Propagator;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;
import org.branchwise.formula.VariableIndex;

/**
 * What the passes have found out about each variable. All passes work on formulas in one dense
 * numbering of the input's variables, and speak to the ledger in coded {@link Literals}.
 */
final class Ledger {
  // Negating a constant as if it were a literal gives the other constant.
  private static final int TRUE = -2;
  private static final int FALSE = -1;
  private static final int DEFINED = -4;

  private final Formula input;
  private final VariableIndex index;
  private final Budget budget;

  /** For each variable what its positive literal equals: itself while it is still in play. */
  private final int[] images;

  private final Role[] roles;
  private boolean contradictory;
  private boolean oneToOne = true;

  Ledger(Formula input, IntFunction<Role> roleOf, Budget budget) {
    this.input = input;
    this.budget = budget;
    index = VariableIndex.of(input);
    images = new int[index.size()];
    roles = new Role[index.size()];
    for (int variable = 0; variable < images.length; variable++) {
      images[variable] = Literals.positive(variable);
      roles[variable] = roleOf.apply(index.variableAt(variable));
    }
  }

  boolean contradictory() {
    return contradictory;
  }

  /** What is needed of the variable and of every one merged into it. */
  Role role(int variable) {
    return roles[variable];
  }

  boolean isHidden(int variable) {
    return roles[variable] == Role.HIDDEN;
  }

  /** Whether a hidden variable occurs in the formula. */
  boolean hides(Formula formula) {
    for (int place = 0; place < formula.literalCount(); place++) {
      if (isHidden(Math.abs(formula.literalAt(place)) - 1)) {
        return true;
      }
    }
    return false;
  }

  /** Gives the variable at least this role. */
  void raise(int variable, Role role) {
    roles[variable] = roles[variable].with(role);
  }

  /** Notes that the variable was resolved away; unless it is hidden, the others determine it. */
  void eliminate(int variable) {
    images[variable] = DEFINED;
    oneToOne &= !isHidden(variable);
  }

  /** Notes a step that keeps the projected models, but perhaps not the number of all. */
  void noteLoss() {
    oneToOne = false;
  }

  /** Replaces a literal by one of another variable; both must be in play. */
  void merge(int literal, int representative) {
    images[Literals.variable(literal)] = Literals.signedLike(representative, literal);
    raise(Literals.variable(representative), role(Literals.variable(literal)));
  }

  /** Records what a propagator at level 0 knows; its variables must still be in play. */
  void takeUnits(Propagator propagator) {
    contradictory |= propagator.contradictory();
    for (int position = 0; position < propagator.trail().size(); position++) {
      int literal = propagator.trail().literalAt(position);
      if (Literals.variable(literal) < images.length) {
        images[Literals.variable(literal)] = Literals.signedLike(TRUE, literal);
      }
    }
  }

  private int resolve(int literal) {
    int current = literal;
    while (current >= 0) {
      int image = Literals.signedLike(images[Literals.variable(current)], current);
      if (image == current) {
        break;
      }
      current = image;
    }
    return current;
  }

  /** The input in the dense numbering, without tautologies and repeated literals. */
  Formula start() {
    return rewrite(
        input,
        literal -> Literals.positive(index.indexOf(Math.abs(literal))) + (literal < 0 ? 1 : 0));
  }

  /** The formula with every forced and merged variable replaced. */
  Formula rewrite(Formula formula) {
    return rewrite(formula, literal -> resolve(Literals.fromDimacs(literal)));
  }

  private Formula rewrite(Formula formula, IntUnaryOperator image) {
    int[] starts = new int[formula.clauseCount() + 1];
    int[] literals = new int[formula.literalCount()];
    int[] lastClause = new int[2 * images.length];
    int clauses = 0;
    for (int clause = 0; clause < formula.clauseCount() && !contradictory; clause++) {
      budget.spend(1L + formula.length(clause));
      int end = starts[clauses];
      boolean satisfied = false;
      for (int place = formula.start(clause); place < formula.end(clause) && !satisfied; place++) {
        int literal = image.applyAsInt(formula.literalAt(place));
        if (literal < 0) {
          satisfied = literal == TRUE;
        } else if (lastClause[literal] != clause + 1) {
          satisfied = lastClause[Literals.not(literal)] == clause + 1;
          lastClause[literal] = clause + 1;
          literals[end++] = Literals.toDimacs(literal);
        }
      }
      if (!satisfied) {
        contradictory = end == starts[clauses];
        starts[++clauses] = end;
      }
    }
    return Formula.adopt(images.length, contradictory ? 0 : clauses, starts, literals);
  }

  /** The result, given the last formula that was rewritten. */
  Simplification finish(Formula last) {
    if (contradictory) {
      int[] none = {};
      return new Simplification(
          Formula.of(0, none), none, new Role[0], none, none, none, none, 0, true);
    }
    VariableIndex kept = VariableIndex.of(last);
    IntList forced = new IntList();
    IntList defined = new IntList();
    IntList merged = new IntList();
    IntList free = new IntList();
    for (int variable = 0; variable < images.length; variable++) {
      int original = index.variableAt(variable);
      int image = resolve(Literals.positive(variable));
      if (image == TRUE || image == FALSE) {
        forced.add(image == TRUE ? original : -original);
      } else if (image < 0) {
        defined.add(original);
      } else if (Literals.variable(image) != variable) {
        int representative = index.variableAt(Literals.variable(image));
        merged.add(original);
        merged.add(Literals.isNegative(image) ? -representative : representative);
      } else if (kept.indexOf(variable + 1) < 0) {
        (isHidden(variable) ? defined : free).add(original);
        oneToOne &= !isHidden(variable);
      }
    }
    int[] originals = new int[kept.size()];
    Arrays.setAll(originals, variable -> index.variableAt(kept.variableAt(variable) - 1));
    Role[] keptRoles = new Role[kept.size()];
    Arrays.setAll(keptRoles, variable -> roles[kept.variableAt(variable) - 1]);
    return new Simplification(
        renumber(last, kept),
        originals,
        keptRoles,
        forced.toArray(),
        defined.toArray(),
        merged.toArray(),
        free.toArray(),
        input.variableCount() - index.size(),
        oneToOne);
  }

  private Formula renumber(Formula formula, VariableIndex kept) {
    if (kept.size() == formula.variableCount()) {
      return formula;
    }
    int[] starts = new int[formula.clauseCount() + 1];
    int[] literals = new int[formula.literalCount()];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      budget.spend(formula.length(clause));
      starts[clause + 1] = formula.end(clause);
      for (int place = formula.start(clause); place < formula.end(clause); place++) {
        int literal = formula.literalAt(place);
        literals[place] = Integer.signum(literal) * (kept.indexOf(Math.abs(literal)) + 1);
      }
    }
    return Formula.adopt(kept.size(), formula.clauseCount(), starts, literals);
  }
}
