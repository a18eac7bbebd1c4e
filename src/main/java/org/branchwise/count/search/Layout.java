package org.branchwise.count.search;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.simplify.Role;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;

/**
 * A formula arranged so that its components are short bit sets.
 *
 * <p>The elements of those sets are the variables and then, from the next word on, the clauses that
 * are not binary; a binary clause is open exactly when both its variables are. Variables are
 * numbered in post-order of the decomposition and clauses by their first variable, so that a
 * subtree is a run of each.
 */
final class Layout {
  /** Of coded literals in the new numbering. */
  final int[][] clauses;

  /** For each element, those that it touches: through a binary clause, or by occurring in one. */
  final SparseRows neighbours;

  /** For each literal, the clause elements that it satisfies. */
  final SparseRows satisfied;

  final int variables;
  final int variableWords;
  final int elements;
  private final int[] originals;
  private final Role[] roles;
  private final int[] clauseElements;

  Layout(Formula formula, IntFunction<Role> roleOf, CentredTree tree, Budget budget) {
    variables = formula.variableCount();
    variableWords = wordsFor(variables);
    originals = tree.postOrder();
    clauses = renumberedClauses(formula, budget);
    roles = new Role[variables];
    Arrays.setAll(roles, variable -> roleOf.apply(originals[variable] + 1));
    clauseElements = new int[clauses.length];
    IntList touching = new IntList();
    IntList satisfying = new IntList();
    int next = variableWords * Long.SIZE;
    for (int index = 0; index < clauses.length; index++) {
      int[] clause = clauses[index];
      clauseElements[index] = next;
      budget.spend(8L * clause.length);
      if (clause.length == 2) {
        link(touching, Literals.variable(clause[0]), Literals.variable(clause[1]));
        continue;
      }
      for (int literal : clause) {
        link(touching, Literals.variable(literal), next);
        satisfying.add(literal);
        satisfying.add(next);
      }
      next++;
    }
    elements = next;
    neighbours = new SparseRows(elements, touching, budget);
    satisfied = new SparseRows(2 * variables, satisfying, budget);
  }

  static int wordsFor(int bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }

  /** The variable's vertex in the elimination order: one less than its number in the formula. */
  int vertex(int variable) {
    return originals[variable];
  }

  Role role(int variable) {
    return roles[variable];
  }

  /** The element that is there while a clause is open, as seen from one of its literals. */
  int element(int clause, int literal) {
    int[] literals = clauses[clause];
    return literals.length == 2
        ? Literals.variable(literals[0] ^ literals[1] ^ literal)
        : clauseElements[clause];
  }

  private static void link(IntList pairs, int first, int second) {
    pairs.add(first);
    pairs.add(second);
    pairs.add(second);
    pairs.add(first);
  }

  private int[][] renumberedClauses(Formula formula, Budget budget) {
    int[] numbers = new int[variables];
    for (int variable = 0; variable < variables; variable++) {
      numbers[originals[variable]] = variable;
    }
    int[][] result = new int[formula.clauseCount()][];
    for (int clause = 0; clause < result.length; clause++) {
      int[] literals = Literals.clause(formula, clause);
      for (int index = 0; index < literals.length; index++) {
        int variable = numbers[Literals.variable(literals[index])];
        literals[index] = Literals.signedLike(Literals.positive(variable), literals[index]);
      }
      Arrays.sort(literals);
      result[clause] = literals;
      budget.spend(8L * literals.length);
    }
    return byFirstLiteral(result, budget);
  }

  /** A stable counting sort, with empty clauses first. */
  private int[][] byFirstLiteral(int[][] unsorted, Budget budget) {
    int[] next = new int[2 * variables + 2];
    for (int[] clause : unsorted) {
      next[clause.length == 0 ? 1 : clause[0] + 2]++;
      budget.spend(1);
    }
    for (int key = 1; key < next.length; key++) {
      next[key] += next[key - 1];
    }
    int[][] sorted = new int[unsorted.length][];
    for (int[] clause : unsorted) {
      sorted[next[clause.length == 0 ? 0 : clause[0] + 1]++] = clause;
      budget.spend(1);
    }
    return sorted;
  }
}
