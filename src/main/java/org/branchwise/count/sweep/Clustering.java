package org.branchwise.count.sweep;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * A {@link BranchTree} for formulas of small clique-width, in O(N + n log n) steps. Neighbouring
 * stretches of an order are joined, first where the fewest clauses tell the two variables at the
 * seam apart. A clause lies at the first join whose seam it tells apart.
 */
final class Clustering {
  private Clustering() {}

  static BranchTree of(Columns columns, int[] order, Budget budget) {
    int seams = order.length - 1;
    long[] ranks = new long[seams];
    int[] homes = new int[columns.formula.clauseCount()];
    Arrays.fill(homes, seams);
    for (int seam = 0; seam < seams; seam++) {
      IntList differing = difference(columns, order[seam], order[seam + 1]);
      ranks[seam] = (long) differing.size() << Integer.SIZE | seam;
      while (!differing.isEmpty()) {
        int clause = differing.pop();
        if (homes[clause] == seams || ranks[seam] < ranks[homes[clause]]) {
          homes[clause] = seam;
        }
      }
      budget.spend(1 + 2L * columns.degree(order[seam]));
    }
    BranchTree tree = new BranchTree(homes.length);
    int[] leaves = new int[seams + 1];
    Arrays.fill(leaves, BranchTree.NONE);
    for (int clause = 0; clause < homes.length; clause++) {
      if (leaves[homes[clause]] == BranchTree.NONE) {
        leaves[homes[clause]] = tree.clauseLeaf();
      }
      tree.place(clause, leaves[homes[clause]]);
    }
    // Both ends of a stretch know its other end and its tree.
    int[] otherEnds = new int[order.length];
    int[] roots = new int[order.length];
    Arrays.setAll(otherEnds, place -> place);
    Arrays.setAll(roots, place -> tree.variableLeaf(order[place]));
    Arrays.sort(ranks);
    for (long rank : ranks) {
      int seam = (int) rank;
      int first = otherEnds[seam];
      int last = otherEnds[seam + 1];
      roots[first] = tree.join(leaves[seam], tree.join(roots[seam], roots[seam + 1]));
      roots[last] = roots[first];
      otherEnds[first] = last;
      otherEnds[last] = first;
    }
    tree.join(leaves[seams], roots[0]);
    return tree;
  }

  /** The clauses that hold exactly one of two variables. */
  private static IntList difference(Columns columns, int first, int second) {
    IntList clauses = new IntList();
    int i = columns.start(first);
    int j = columns.start(second);
    while (i < columns.end(first) || j < columns.end(second)) {
      int left = i < columns.end(first) ? columns.clauseAt(i) : Integer.MAX_VALUE;
      int right = j < columns.end(second) ? columns.clauseAt(j) : Integer.MAX_VALUE;
      i += left <= right ? 1 : 0;
      j += right <= left ? 1 : 0;
      if (left != right) {
        clauses.add(Math.min(left, right));
      }
    }
    return clauses;
  }
}
