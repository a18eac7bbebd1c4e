package org.branchwise.width.clique;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;
import org.jspecify.annotations.Nullable;

/**
 * The witnesses of an incidence graph that is a forest, from one pass that peels its leaves. Such
 * formulas are counted so quickly that the general search would be a large part of their time.
 *
 * @param order an elimination order of width 1
 * @param expression with signs and three labels: a leaf, its neighbour, and all that is finished
 */
@SuppressWarnings("ArrayRecordComponent")
record Forest(int[] order, Expression expression) {
  private static final int LABELS = 3;

  /** Null unless the graph is a forest with a path of three edges, which needs three labels. */
  static @Nullable Forest of(Formula formula, Budget budget) {
    int variables = formula.variableCount();
    int size = variables + formula.clauseCount();
    if (formula.literalCount() >= size) {
      return null;
    }
    int[] degrees = new int[size];
    // The exclusive or of a vertex's edges, each twice the neighbour plus one if it is negative.
    int[] edges = new int[size];
    boolean hasPath = false;
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      budget.spend(1L + formula.length(clause));
      degrees[variables + clause] = formula.length(clause);
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        int literal = formula.literalAt(position);
        int variable = Math.abs(literal) - 1;
        hasPath |= ++degrees[variable] > 1 && formula.length(clause) > 1;
        edges[variable] ^= 2 * (variables + clause) + (literal >>> 31);
        edges[variables + clause] ^= 2 * variable + (literal >>> 31);
      }
    }
    return hasPath ? peeled(degrees, edges, budget) : null;
  }

  private static @Nullable Forest peeled(int[] degrees, int[] edges, Budget budget) {
    IntList order = new IntList(degrees.length);
    IntList operations = new IntList(12 * degrees.length);
    int[] finished = new int[degrees.length];
    Arrays.fill(finished, -1);
    for (int first = 0; first < degrees.length; first++) {
      budget.spend(4);
      int leaf = first;
      while (degrees[leaf] == 1) {
        int parent = edges[leaf] >> 1;
        int sign = edges[leaf] & 1;
        order.add(leaf);
        degrees[leaf] = -1;
        degrees[parent]--;
        edges[parent] ^= 2 * leaf + sign;
        Expression.append(operations, Expression.UNION, leaf, parent);
        finish(finished[leaf], parent, finished, operations);
        Expression.append(operations, Expression.join(sign), leaf, parent);
        finish(leaf, parent, finished, operations);
        leaf = parent;
      }
      if (degrees[leaf] == 0) {
        order.add(leaf);
        degrees[leaf] = -1;
      }
    }
    return order.size() < degrees.length
        ? null
        : new Forest(order.toArray(), new Expression(operations.toArray(), LABELS, true));
  }

  /** Adds a label, unless it is -1, to that of the finished vertices below the parent. */
  private static void finish(int label, int parent, int[] finished, IntList operations) {
    if (finished[parent] < 0) {
      finished[parent] = label;
    } else if (label >= 0) {
      Expression.append(operations, Expression.RELABEL, label, finished[parent]);
    }
  }
}
