package org.branchwise.count.simplify;

import java.util.List;
import java.util.function.IntPredicate;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * Some clauses of a variable that give it exactly one value, whatever the values of their other
 * variables, the inputs.
 *
 * @param output numbered from 0
 * @param clauses in increasing order
 */
public record Gate(int output, int[] clauses) {
  /**
   * Some gates of the wanted variables, numbered from 0, in about linear time. Those of one
   * variable share no clause, and follow each other.
   *
   * @param formula with no variable twice in a clause
   */
  public static List<Gate> allOf(Formula formula, IntPredicate wanted, Budget budget) {
    return new GateSearch(formula, budget).find(wanted);
  }
}
