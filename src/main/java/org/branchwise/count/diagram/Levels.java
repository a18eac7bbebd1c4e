package org.branchwise.count.diagram;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.width.EliminationOrder;

/**
 * A first order of the variables for a diagram. It starts from a walk down the elimination tree,
 * and then draws each variable to the middle of its clauses (Aloul, Markov and Sakallah, "FORCE").
 */
final class Levels {
  private static final int ROUNDS = 50;

  private Levels() {}

  /** The variables from the top level down, given an order of the primal graph. */
  static int[] of(Formula formula, EliminationOrder order, Budget budget) {
    int[] variables = preorder(order);
    for (int round = 0; round < ROUNDS; round++) {
      double[] pulls = pulls(formula, variables);
      variables =
          Arrays.stream(variables)
              .boxed()
              .sorted(Comparator.comparingDouble(variable -> pulls[variable]))
              .mapToInt(Integer::intValue)
              .toArray();
      budget.spend(2L * formula.literalCount() + 20L * variables.length);
    }
    return variables;
  }

  /** Small subtrees come first, which keeps them near their parents. */
  private static int[] preorder(EliminationOrder order) {
    int[] sizes = new int[order.size() + 1];
    for (int position = 0; position < order.size(); position++) {
      int vertex = order.vertexAt(position);
      sizes[order.parent(vertex) + 1] += ++sizes[vertex + 1];
    }
    int[] ends = new int[sizes.length];
    ends[0] = order.size();
    int[] variables = new int[order.size()];
    IntStream.rangeClosed(1, order.size())
        .boxed()
        .sorted(Comparator.comparingInt(variable -> -sizes[variable]))
        .forEach(
            variable -> {
              int parent = order.parent(variable - 1) + 1;
              ends[variable] = ends[parent];
              ends[parent] -= sizes[variable];
              variables[ends[parent]] = variable;
            });
    return variables;
  }

  /** For each variable, the mean over its clauses of their variables' mean level. */
  private static double[] pulls(Formula formula, int[] variables) {
    int[] levels = new int[variables.length + 1];
    IntStream.range(0, variables.length).forEach(level -> levels[variables[level]] = level);
    double[] sums = new double[levels.length];
    int[] clauses = new int[levels.length];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      double total = 0;
      for (int place = formula.start(clause); place < formula.end(clause); place++) {
        total += levels[Math.abs(formula.literalAt(place))];
      }
      for (int place = formula.start(clause); place < formula.end(clause); place++) {
        sums[Math.abs(formula.literalAt(place))] += total / formula.length(clause);
        clauses[Math.abs(formula.literalAt(place))]++;
      }
    }
    Arrays.setAll(sums, variable -> sums[variable] / Math.max(1, clauses[variable]));
    return sums;
  }
}
