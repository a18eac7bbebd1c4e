package org.branchwise.width.clique;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.DisjointSets;

/**
 * Evaluates an {@link Expression} and compares the graph with the formula, edge by edge, in almost
 * linear time. An expression that makes an edge twice is refused.
 */
final class ExpressionChecker {
  private final Formula formula;
  private final Expression expression;
  private final Budget budget;
  private final DisjointSets graphs;
  private final int[] labelCounts;

  /** A label's vertices are a list that starts at its name; -1 ends it. */
  private final int[] following;

  /** The last vertex of each label; -1 for a label that is gone. */
  private final int[] lasts;

  /** The literals that the joins have made, clause by clause, and how many each clause has. */
  private final int[] made;

  private final int[] filled;

  private ExpressionChecker(Formula formula, Expression expression, Budget budget) {
    this.formula = formula;
    this.expression = expression;
    this.budget = budget;
    int size = formula.variableCount() + formula.clauseCount();
    graphs = new DisjointSets(size);
    labelCounts = new int[size];
    Arrays.fill(labelCounts, 1);
    following = new int[size];
    Arrays.fill(following, -1);
    lasts = new int[size];
    Arrays.setAll(lasts, vertex -> vertex);
    made = new int[formula.literalCount()];
    filled = new int[formula.clauseCount()];
  }

  /** Whether the expression makes the formula's incidence graph within the width it claims. */
  static boolean accepts(Formula formula, Expression expression, Budget budget) {
    ExpressionChecker checker = new ExpressionChecker(formula, expression, budget);
    int[] operations = expression.operations();
    boolean valid = operations.length % 3 == 0 && expression.width() >= 1;
    for (int index = 0; valid && index < operations.length; index += 3) {
      budget.spend(2);
      valid = checker.apply(operations[index], operations[index + 1], operations[index + 2]);
    }
    return valid && checker.madeTheFormula();
  }

  private boolean apply(int kind, int first, int second) {
    if (first == second || Math.min(first, second) < 0 || Math.max(first, second) >= lasts.length) {
      return false;
    }
    int graph = graphs.find(first);
    int otherGraph = graphs.find(second);
    if (kind == Expression.UNION) {
      int labels = labelCounts[graph] + labelCounts[otherGraph];
      graphs.union(graph, otherGraph);
      labelCounts[graphs.find(graph)] = labels;
      return graph != otherGraph;
    }
    if (graph != otherGraph || lasts[first] < 0 || lasts[second] < 0) {
      return false;
    }
    if (kind == Expression.RELABEL) {
      following[lasts[second]] = first;
      lasts[second] = lasts[first];
      lasts[first] = -1;
      labelCounts[graph]--;
      return true;
    }
    return (kind == Expression.JOIN_POSITIVE || kind == Expression.JOIN_NEGATIVE)
        && labelCounts[graph] <= expression.width()
        && join(first, second, kind == Expression.JOIN_NEGATIVE);
  }

  private boolean join(int first, int second, boolean negative) {
    for (int one = first; one >= 0; one = following[one]) {
      for (int other = second; other >= 0; other = following[other]) {
        budget.spend(1);
        int variable = Math.min(one, other) + 1;
        int clause = Math.max(one, other) - formula.variableCount();
        if (variable > formula.variableCount()
            || clause < 0
            || filled[clause] == formula.length(clause)) {
          return false;
        }
        made[formula.start(clause) + filled[clause]++] = negative ? -variable : variable;
      }
    }
    return true;
  }

  private boolean madeTheFormula() {
    int[] wanted = new int[formula.variableCount() + 1];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      budget.spend(1L + formula.length(clause));
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        int literal = formula.literalAt(position);
        wanted[Math.abs(literal)] = expression.signed() ? literal : Math.abs(literal);
      }
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        int literal = made[position];
        if (literal == 0 || wanted[Math.abs(literal)] != literal) {
          return false;
        }
        wanted[Math.abs(literal)] = 0;
      }
    }
    return true;
  }
}
