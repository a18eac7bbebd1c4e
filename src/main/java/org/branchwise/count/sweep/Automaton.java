package org.branchwise.count.sweep;

import java.util.Arrays;

/**
 * The states of some clauses at each node of a {@link VariableTree}. A root has the one state 0.
 *
 * @param moves for each node, at twice a state plus a value of its variable: the outcome, or {@link
 *     #FALSIFIED}. The outcomes of a node with one child are that child's states
 * @param outcomes the number of each node's outcomes
 * @param shares for each node that has a sibling, its state at each outcome of its parent
 */
@SuppressWarnings("ArrayRecordComponent")
record Automaton(int[][] moves, int[] outcomes, int[][] shares) {
  static final int FALSIFIED = -1;

  /** The automaton of no clause. */
  static Automaton trivial(int nodes) {
    Automaton automaton = new Automaton(new int[nodes][], new int[nodes], new int[nodes][]);
    Arrays.fill(automaton.moves, new int[2]);
    Arrays.fill(automaton.outcomes, 1);
    Arrays.fill(automaton.shares, new int[1]);
    return automaton;
  }

  int states(int node) {
    return moves[node].length / 2;
  }

  /** Whether the node's variable leaves every state as it is. */
  boolean ignores(int node) {
    int[] row = moves[node];
    for (int move = 0; move < row.length; move++) {
      if (row[move] != move >> 1) {
        return false;
      }
    }
    return true;
  }
}
