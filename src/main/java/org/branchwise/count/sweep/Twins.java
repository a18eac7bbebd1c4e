package org.branchwise.count.sweep;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;
import org.branchwise.width.EliminationOrder;

/**
 * A formula with one variable for all that lie in the same clauses, and one clause for all that
 * have the same variables, whatever the signs. Twins are told by hashes: a false match can only
 * make an order worse.
 */
final class Twins {
  final Formula merged;

  /** The variables of a module, as a list from its first through {@link #nextTwin} to -1. */
  private final IntList firstTwin = new IntList();

  private final int[] nextTwin;

  Twins(Columns columns, Budget budget) {
    Formula formula = columns.formula;
    SplittableRandom random = new SplittableRandom(1);
    long[] clauseKeys = random.longs(formula.clauseCount()).toArray();
    long[] variableKeys = random.longs(columns.variableCount()).toArray();
    int[] moduleLedBy = new int[columns.variableCount()];
    nextTwin = new int[columns.variableCount()];
    Map<Long, Integer> latest = new HashMap<>();
    for (int variable = 0; variable < nextTwin.length; variable++) {
      long hash = 0;
      for (int entry = columns.start(variable); entry < columns.end(variable); entry++) {
        hash += clauseKeys[columns.clauseAt(entry)];
      }
      nextTwin[variable] = -1;
      Integer twin = latest.put(hash, variable);
      if (twin == null) {
        firstTwin.add(variable);
        moduleLedBy[variable] = firstTwin.size();
      } else {
        nextTwin[twin] = variable;
      }
      budget.spend(10 + columns.degree(variable));
    }
    Formula.Builder builder = new Formula.Builder();
    Set<Long> seen = new HashSet<>();
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      int[] literals = formula.clause(clause);
      long hash = Arrays.stream(literals).mapToLong(l -> variableKeys[Math.abs(l) - 1]).sum();
      if (seen.add(hash)) {
        builder.addClause(
            Arrays.stream(literals)
                .map(literal -> moduleLedBy[Math.abs(literal) - 1])
                .filter(module -> module > 0)
                .toArray());
      }
      budget.spend(10 + literals.length);
    }
    merged = builder.build(firstTwin.size());
  }

  /** The variables, module by module, down the tree of an order of {@link #merged}. */
  int[] expand(EliminationOrder order) {
    int[] parents = new int[order.size()];
    int[] downward = new int[order.size()];
    Arrays.setAll(parents, order::parent);
    Arrays.setAll(downward, i -> order.vertexAt(order.size() - 1 - i));
    IntList variables = new IntList(nextTwin.length);
    for (int vertex :
        VariableTree.preorder(parents, VariableTree.subtreeSizes(parents, downward))) {
      if (vertex < firstTwin.size()) {
        for (int twin = firstTwin.get(vertex); twin >= 0; twin = nextTwin[twin]) {
          variables.add(twin);
        }
      }
    }
    return variables.toArray();
  }
}
