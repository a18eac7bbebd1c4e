package org.branchwise.count.simplify;

import org.branchwise.formula.Formula;

/**
 * A smaller formula, and what became of each variable of the input. A model of the input is a model
 * of {@link #formula} together with any values for the free and the absent variables; every other
 * value follows from those. With hidden variables, that holds for the models' shown parts. The
 * arrays hold the input's DIMACS numbers, and are not copied.
 */
public final class Simplification {
  private final Formula formula;
  private final int[] originals;
  private final Role[] roles;
  private final int[] forced;
  private final int[] defined;
  private final int[] merged;
  private final int[] free;
  private final int absent;
  private final boolean oneToOne;

  Simplification(
      Formula formula,
      int[] originals,
      Role[] roles,
      int[] forced,
      int[] defined,
      int[] merged,
      int[] free,
      int absent,
      boolean oneToOne) {
    this.formula = formula;
    this.originals = originals;
    this.forced = forced;
    this.defined = defined;
    this.merged = merged;
    this.free = free;
    this.absent = absent;
    this.roles = roles;
    this.oneToOne = oneToOne;
  }

  /**
   * The remaining clauses. Every variable occurs, none twice in a clause, and no clause is a unit.
   */
  public Formula formula() {
    return formula;
  }

  /** Whether the input was found to have no model; the formula is then one empty clause. */
  public boolean unsatisfiable() {
    return formula.clauseCount() == 1 && formula.length(0) == 0;
  }

  /** At {@code v - 1}, the input's number for the formula's variable {@code v}. */
  public int[] originals() {
    return originals;
  }

  /** At {@code v - 1}, the role of the formula's variable {@code v}. */
  public Role[] roles() {
    return roles;
  }

  /** Whether the models, and not only their shown parts, are those of the input one to one. */
  public boolean oneToOne() {
    return oneToOne;
  }

  /** Literals that are true in every model. */
  public int[] forced() {
    return forced;
  }

  /** Removed variables that count for one value: hidden, or even and determined by the others. */
  public int[] defined() {
    return defined;
  }

  /** Pairs of a removed variable and a literal that it equals, whose variable is kept or free. */
  public int[] merged() {
    return merged;
  }

  /** Counted variables that occurred in the input, and that nothing constrains. */
  public int[] free() {
    return free;
  }

  /** The number of variables that did not occur in the input. */
  public int absent() {
    return absent;
  }
}
