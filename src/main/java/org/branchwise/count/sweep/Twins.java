package org.branchwise.count.sweep;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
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

  /** For each clause, the one that stands for it in {@link #merged}. */
  private final int[] mergedClauses;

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
    Map<Long, Integer> seen = new HashMap<>();
    mergedClauses = new int[formula.clauseCount()];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      int[] literals = formula.clause(clause);
      long hash = Arrays.stream(literals).mapToLong(l -> variableKeys[Math.abs(l) - 1]).sum();
      int known = seen.size();
      mergedClauses[clause] = seen.computeIfAbsent(hash, unused -> known);
      if (mergedClauses[clause] == known) {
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

  /** The variables, module by module, down the tree of an order of the merged primal graph. */
  int[] expand(EliminationOrder order) {
    IntList variables = new IntList(nextTwin.length);
    for (int i = order.size() - 1; i >= 0; i--) {
      for (int twin = firstTwin.get(order.vertexAt(i)); twin >= 0; twin = nextTwin[twin]) {
        variables.add(twin);
      }
    }
    return variables.toArray();
  }

  /**
   * Joins each module to its children in an order of the merged incidence graph. At width w a cut
   * then has at most (m + 1)^(w + 1) traces on each side.
   */
  BranchTree decompose(EliminationOrder order) {
    BranchTree tree = new BranchTree(mergedClauses.length);
    int[] leaves = new int[merged.clauseCount()];
    List<IntList> children = Stream.generate(() -> new IntList(2)).limit(order.size()).toList();
    int root = BranchTree.NONE;
    for (int i = 0; i < order.size(); i++) {
      int vertex = order.vertexAt(i);
      int subtree = BranchTree.NONE;
      if (vertex < firstTwin.size()) {
        for (int twin = firstTwin.get(vertex); twin >= 0; twin = nextTwin[twin]) {
          subtree = tree.join(subtree, tree.variableLeaf(twin));
        }
      } else {
        subtree = tree.clauseLeaf();
        leaves[vertex - firstTwin.size()] = subtree;
      }
      for (int child : children.get(vertex).toArray()) {
        subtree = tree.join(subtree, child);
      }
      if (order.parent(vertex) < 0) {
        root = tree.join(root, subtree);
      } else {
        children.get(order.parent(vertex)).add(subtree);
      }
    }
    for (int clause = 0; clause < mergedClauses.length; clause++) {
      tree.place(clause, leaves[mergedClauses[clause]]);
    }
    return tree;
  }
}
