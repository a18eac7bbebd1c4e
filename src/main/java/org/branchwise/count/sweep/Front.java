package org.branchwise.count.sweep;

import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IndexHeap;
import org.branchwise.formula.IntList;

/**
 * A greedy order in O(N log n) steps: each open clause pulls on its variables, and the next is the
 * one pulled most. Ties go to the one that has the fewest other clauses, and then to the one that
 * has waited longest. Where clauses are intervals, the first variable left lies in every open one.
 */
final class Front {
  /** How hard an open clause pulls. */
  enum Pull {
    /** Only if it holds the variable just taken, so the front goes round a ring one way. */
    ONWARD,
    /** In inverse proportion to the variables that it has left, so none is left behind. */
    CLOSING,
    /** All alike. */
    EVEN
  }

  private static final int FULL_PULL = 1 << 12;

  /** A clause that the front keeps coming back to has its pull changed only so often. */
  private static final int MOST_CHANGES = 8;

  private final Columns columns;
  private final Formula formula;
  private final Pull rule;
  private final Budget budget;
  private final int[] assigned;
  private final int[] pulls;
  private final byte[] changes;
  private final int[] latestTurn;
  private final long[] scores;
  private final int[] idle;
  private final int[] reached;
  private final int[] changedAt;
  private final IntList changed = new IntList();
  private int turn;

  private Front(Columns columns, Pull rule, Budget budget) {
    this.columns = columns;
    this.rule = rule;
    this.budget = budget;
    formula = columns.formula;
    assigned = new int[formula.clauseCount()];
    pulls = new int[formula.clauseCount()];
    changes = new byte[formula.clauseCount()];
    latestTurn = new int[formula.clauseCount()];
    scores = new long[columns.variableCount()];
    idle = new int[columns.variableCount()];
    reached = new int[columns.variableCount()];
    changedAt = new int[columns.variableCount()];
  }

  static int[] order(Columns columns, Pull rule, int first, Budget budget) {
    return new Front(columns, rule, budget).from(first);
  }

  private int[] from(int first) {
    int[] order = new int[columns.variableCount()];
    int mostClauses = 0;
    for (int variable = 0; variable < order.length; variable++) {
      idle[variable] = columns.degree(variable);
      mostClauses = Math.max(mostClauses, idle[variable]);
    }
    IndexHeap heap = new IndexHeap(order.length);
    heap.put(first, 0);
    int unreached = 0;
    for (turn = 1; turn <= order.length; turn++) {
      while (heap.isEmpty() && changedAt[unreached] != 0) {
        unreached++;
      }
      int taken = heap.isEmpty() ? unreached : heap.pop();
      order[turn - 1] = taken;
      take(taken);
      if (rule == Pull.ONWARD && turn > 1) {
        leave(order[turn - 2]);
      }
      budget.spend(2L * changed.size());
      while (!changed.isEmpty()) {
        int variable = changed.pop();
        reached[variable] = reached[variable] == 0 ? turn : reached[variable];
        double tie = idle[variable] + reached[variable] / (order.length + 1.0);
        heap.put(variable, tie / (mostClauses + 1) - scores[variable]);
      }
    }
    return order;
  }

  private void take(int variable) {
    changedAt[variable] = Integer.MAX_VALUE;
    for (int entry = columns.start(variable); entry < columns.end(variable); entry++) {
      int clause = columns.clauseAt(entry);
      int left = formula.length(clause) - ++assigned[clause];
      latestTurn[clause] = turn;
      if (left > 0) {
        setPull(
            clause,
            switch (rule) {
              case ONWARD -> changes[clause] < MOST_CHANGES ? 1 : 0;
              case CLOSING -> Math.max(1, FULL_PULL >> (31 - Integer.numberOfLeadingZeros(left)));
              case EVEN -> 1;
            });
      }
    }
    budget.spend(1 + columns.degree(variable));
  }

  private void leave(int variable) {
    for (int entry = columns.start(variable); entry < columns.end(variable); entry++) {
      int clause = columns.clauseAt(entry);
      if (latestTurn[clause] != turn && assigned[clause] < formula.length(clause)) {
        setPull(clause, 0);
      }
    }
  }

  private void setPull(int clause, int pull) {
    int gain = pull - pulls[clause];
    if (gain == 0) {
      return;
    }
    int opens = Integer.signum(pull) - Integer.signum(pulls[clause]);
    pulls[clause] = pull;
    changes[clause]++;
    for (int position = formula.start(clause); position < formula.end(clause); position++) {
      int variable = Math.abs(formula.literalAt(position)) - 1;
      scores[variable] += gain;
      idle[variable] -= opens;
      if (changedAt[variable] < turn) {
        changedAt[variable] = turn;
        changed.add(variable);
      }
    }
    budget.spend(formula.length(clause));
  }
}
