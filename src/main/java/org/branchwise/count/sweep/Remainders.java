package org.branchwise.count.sweep;

import java.util.Arrays;
import java.util.BitSet;
import org.branchwise.formula.Budget;

/**
 * What can be left of some clauses on the way down a {@link VariableTree}: a literal, and the
 * remainder after it. Equal remainders of different clauses get one number, in O(N) steps in all.
 */
final class Remainders {
  static final int EMPTY = 0;

  private final int[] ends;
  private final byte[] falsifiers;
  private final int[] rests;
  private final BitSet wholeClauses = new BitSet();

  Remainders(Columns columns, VariableTree tree, BitSet clauses, Budget budget) {
    int most = 1 + clauses.stream().map(columns.formula::length).sum();
    ends = new int[tree.size() + 1];
    falsifiers = new byte[most];
    rests = new int[most];
    int[] extended = new int[2 * most];
    int[] current = new int[columns.formula.clauseCount()];
    Arrays.setAll(current, clause -> clauses.get(clause) ? EMPTY : -1);
    int count = 1;
    ends[tree.size()] = count;
    for (int node = tree.size() - 1; node >= 0; node--) {
      int variable = tree.variableAt(node);
      for (int entry = columns.start(variable); entry < columns.end(variable); entry++) {
        int clause = columns.clauseAt(entry);
        if (current[clause] >= 0) {
          int key = 2 * current[clause] + columns.signAt(entry);
          if (extended[key] < ends[node + 1]) {
            falsifiers[count] = (byte) (1 - columns.signAt(entry));
            rests[count] = current[clause];
            extended[key] = count++;
          }
          current[clause] = extended[key];
        }
      }
      ends[node] = count;
      budget.spend(1 + columns.degree(variable));
    }
    clauses.stream().forEach(clause -> wholeClauses.set(current[clause]));
  }

  int count() {
    return ends[0];
  }

  /**
   * The first of the remainders that begin with the node's variable. Later nodes have lower ones.
   */
  int start(int node) {
    return ends[node + 1];
  }

  int end(int node) {
    return ends[node];
  }

  /** The value, 0 or 1, that makes the first literal false. */
  int falsifier(int remainder) {
    return falsifiers[remainder];
  }

  int rest(int remainder) {
    return rests[remainder];
  }

  /** Whether it is all of some clause, which no earlier variable can have satisfied. */
  boolean isWhole(int remainder) {
    return wholeClauses.get(remainder);
  }
}
