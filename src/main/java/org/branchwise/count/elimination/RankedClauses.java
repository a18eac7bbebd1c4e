package org.branchwise.count.elimination;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * The assignments that falsify the clauses, each sorted by the order of elimination, so that what
 * is left of one at any time starts at a position. A <em>code</em> is twice a variable's rank in
 * the order, plus one if it is true.
 */
final class RankedClauses {
  private static final int END = Integer.MAX_VALUE;

  /** The clauses, with an {@link #END} before and after each. */
  private final int[] codes;

  private final int[] occurrenceStarts;
  private final int[] occurrences;

  RankedClauses(Formula formula, int ranks, IntUnaryOperator rankOfVariable, Budget budget) {
    codes = new int[1 + formula.literalCount() + formula.clauseCount()];
    Arrays.fill(codes, END);
    occurrenceStarts = new int[ranks + 1];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      int start = 1 + formula.start(clause) + clause;
      int length = formula.length(clause);
      for (int i = 0; i < length; i++) {
        int literal = formula.literalAt(formula.start(clause) + i);
        int rank = rankOfVariable.applyAsInt(Math.abs(literal));
        codes[start + i] = 2 * rank + (literal < 0 ? 1 : 0);
        occurrenceStarts[rank]++;
      }
      Arrays.sort(codes, start, start + length);
      budget.spend(8L * length);
    }
    for (int rank = 0; rank < ranks; rank++) {
      occurrenceStarts[rank + 1] += occurrenceStarts[rank];
    }
    occurrences = new int[formula.literalCount()];
    for (int position = codes.length - 1; position > 0; position--) {
      if (codes[position] != END) {
        occurrences[--occurrenceStarts[rankAt(position)]] = position;
      }
      budget.spend(1);
    }
  }

  int rankCount() {
    return occurrenceStarts.length - 1;
  }

  int positionCount() {
    return codes.length;
  }

  /** The positions of one variable. */
  int[] occurrences(int rank) {
    return Arrays.copyOfRange(occurrences, occurrenceStarts[rank], occurrenceStarts[rank + 1]);
  }

  boolean startsClause(int position) {
    return codes[position - 1] == END;
  }

  boolean endsClause(int position) {
    return codes[position + 1] == END;
  }

  int rankAt(int position) {
    return codes[position] >> 1;
  }

  /** One if the variable at the position is true, and else zero. */
  int valueAt(int position) {
    return codes[position] & 1;
  }

  /** The position of a variable among the {@code length} that start at {@code from}. */
  int seek(int from, int length, int rank) {
    int position = from;
    if (rankAt(position) != rank) {
      int found = Arrays.binarySearch(codes, from, from + length, 2 * rank);
      position = found >= 0 ? found : ~found;
    }
    if (rankAt(position) != rank) {
      throw new IllegalStateException("the order eliminates a variable that is no nest point");
    }
    return position;
  }
}
