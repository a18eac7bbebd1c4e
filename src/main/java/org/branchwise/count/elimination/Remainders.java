package org.branchwise.count.elimination;

import java.util.Arrays;
import java.util.BitSet;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * What is left of the falsifying assignments at each nest point, and which of them include which.
 *
 * <p>A <em>rest</em> of the variable x is what follows x in some clause. A <em>tuple</em> is a
 * value of x and a rest, numbered as twice the rest plus the value. A <em>scope</em> is the set of
 * variables of a tuple. The scopes of x are nested, and they and their rests are numbered from the
 * smallest up.
 *
 * <p>The rests that one rest includes thus form a chain, and its <em>parent</em> is the largest of
 * them. In a preorder of that forest, inclusion is a comparison of two intervals. The forests are
 * built from the last variable down, each from those of the variables at which its rests start. So
 * no assignment is ever compared value by value. It takes O(log N) steps for each rest and each
 * such variable that is tried for its parent.
 */
final class Remainders {
  /** No tuple, no parent, or the scope without variables. */
  static final int NONE = -1;

  private static final int INDEX_BITS = 31;

  private final RankedClauses clauses;
  private final Budget budget;

  /** For each position, the tuple that starts there. */
  private final int[] tuples;

  /** The tuples that are a whole clause, and those that more than one clause ends in. */
  private final BitSet whole = new BitSet();

  private final BitSet shared = new BitSet();
  private final BitSet seen = new BitSet();

  // For each rest.
  private final int[] positions;
  private final int[] scopes;
  private final int[] parents;
  private final int[] preorder;
  private final int[] descendants;

  /** The rests of each scope again, in preorder. */
  private final int[] sorted;

  private int restCount;

  // For each scope.
  private final IntList firstRests = new IntList();
  private final IntList sizes = new IntList();
  private final IntList ranks = new IntList();

  /** For each rank, the scope after its last. Its first is that of the next rank. */
  private final int[] scopeEnds;

  private final IntList roots = new IntList();
  private final IntList stack = new IntList();

  Remainders(RankedClauses clauses, int literals, Budget budget) {
    this.clauses = clauses;
    this.budget = budget;
    tuples = new int[clauses.positionCount()];
    Arrays.fill(tuples, NONE);
    positions = new int[literals];
    scopes = new int[literals];
    parents = new int[literals];
    preorder = new int[literals];
    descendants = new int[literals];
    sorted = new int[literals];
    scopeEnds = new int[clauses.rankCount() + 1];
    firstRests.add(0);
    for (int rank = clauses.rankCount() - 1; rank >= 0; rank--) {
      int first = restCount;
      listRests(rank);
      findParents(first);
      numberInPreorder(first, rank);
    }
  }

  /** Tuples of later variables have lower numbers, so sorting by them sorts by scope. */
  private void listRests(int rank) {
    int[] occurrences = clauses.occurrences(rank);
    long[] keys = new long[occurrences.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = ((tuples[occurrences[i] + 1] + 1L) << INDEX_BITS) + occurrences[i];
    }
    Arrays.sort(keys);
    int first = restCount;
    for (long key : keys) {
      int position = indexOf(key);
      int next = tuples[position + 1];
      if (restCount == first || next != next(restCount - 1)) {
        if (restCount == first || scopeOfTuple(next) != scopeOfTuple(next(restCount - 1))) {
          sizes.add(next == NONE ? 1 : 1 + sizes.get(scopeOfTuple(next)));
          ranks.add(rank);
          firstRests.add(0);
        }
        positions[restCount] = position;
        parents[restCount] = NONE;
        scopes[restCount++] = sizes.size() - 1;
        firstRests.set(sizes.size(), restCount);
      }
      int tuple = 2 * (restCount - 1) + clauses.valueAt(position);
      tuples[position] = tuple;
      (seen.get(tuple) ? shared : seen).set(tuple);
      if (clauses.startsClause(position)) {
        whole.set(tuple);
      }
      budget.spend(12);
    }
    scopeEnds[rank] = sizes.size();
  }

  private static int indexOf(long key) {
    return (int) (key & Integer.MAX_VALUE);
  }

  /** Takes the rests in groups that start at one variable, from the largest scopes down. */
  private void findParents(int first) {
    roots.clear();
    for (int end = restCount, start = end - 1; end > first; end = start--) {
      if (next(start) == NONE) {
        for (int i = 0; i < roots.size(); i++) {
          parents[roots.get(i)] = start;
        }
        return;
      }
      int rank = clauses.rankAt(positions[start] + 1);
      while (start > first && clauses.rankAt(positions[start - 1] + 1) == rank) {
        start--;
      }
      boolean included = false;
      for (int rest = start; rest < end; rest++) {
        included |= shared.get(next(rest)) || descendants[next(rest) >> 1] > 0;
        roots.add(rest);
      }
      if (included && roots.size() > 1) {
        adoptRoots(end, rank);
      }
    }
  }

  /** Gives the roots their parents in the newest group, which ends at {@code end}. */
  private void adoptRoots(int end, int rank) {
    long[] keys = new long[roots.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (label(suffix(roots.get(i), rank)) << INDEX_BITS) + roots.get(i);
      budget.spend(8);
    }
    Arrays.sort(keys);
    roots.clear();
    stack.clear();
    for (long key : keys) {
      while (!stack.isEmpty() && lastLabel(next(stack.last())) < key >> INDEX_BITS) {
        stack.pop();
      }
      int rest = indexOf(key);
      if (stack.isEmpty()) {
        roots.add(rest);
      } else {
        parents[rest] = stack.last();
      }
      if (rest < end) {
        stack.add(rest);
      }
    }
  }

  /** A tuple includes another of its variable if its label is in the other's range of labels. */
  private long label(int tuple) {
    return ((long) (tuple & 1) << INDEX_BITS) + preorder[tuple >> 1];
  }

  private long lastLabel(int tuple) {
    return label(tuple) + descendants[tuple >> 1];
  }

  private void numberInPreorder(int first, int rank) {
    for (int rest = restCount - 1; rest >= first; rest--) {
      if (parents[rest] != NONE) {
        descendants[parents[rest]] += 1 + descendants[rest];
      }
    }
    int[] free = new int[restCount - first];
    int[] inPreorder = new int[free.length];
    for (int rest = first, nextRoot = 0; rest < restCount; rest++) {
      if (parents[rest] == NONE) {
        preorder[rest] = nextRoot;
        nextRoot += 1 + descendants[rest];
      } else {
        preorder[rest] = free[parents[rest] - first];
        free[parents[rest] - first] += 1 + descendants[rest];
      }
      free[rest - first] = preorder[rest] + 1;
      inPreorder[preorder[rest]] = rest;
    }
    int firstScope = firstScope(rank);
    for (int scope = firstScope; scope < scopeEnd(rank); scope++) {
      free[scope - firstScope] = firstRest(scope);
    }
    for (int rest : inPreorder) {
      sorted[free[scopes[rest] - firstScope]++] = rest;
    }
    budget.spend(4L * free.length);
  }

  /** The part of a rest from one of its variables on. */
  private int suffix(int rest, int rank) {
    return tuples[clauses.seek(positions[rest] + 1, sizes.get(scopes[rest]) - 1, rank)];
  }

  /** A tuple on a subset of its variables, or {@link #NONE} if no rest of that scope fits. */
  int restrict(int tuple, int scope) {
    int rank = rank(scope);
    int part = rank(scopeOfTuple(tuple)) == rank ? tuple : suffix(tuple >> 1, rank);
    if (scopeOfTuple(part) == scope) {
      return part;
    }
    int low = firstRest(scope);
    for (int high = firstRest(scope + 1) - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (preorder[sorted[middle]] <= preorder[part >> 1]) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    int found = 2 * sorted[low] + (part & 1);
    return label(found) <= label(part) && label(part) <= lastLabel(found) ? found : NONE;
  }

  int firstScope(int rank) {
    return scopeEnds[rank + 1];
  }

  int scopeEnd(int rank) {
    return scopeEnds[rank];
  }

  /** The rank of a scope's first variable. */
  int rank(int scope) {
    return ranks.get(scope);
  }

  int size(int scope) {
    return sizes.get(scope);
  }

  /** The scope without its first variable. */
  int nextScope(int scope) {
    return scopeOfTuple(next(firstRest(scope)));
  }

  /** The rests of a scope end where those of the next number begin. */
  int firstRest(int scope) {
    return firstRests.get(scope);
  }

  int scopeOfRest(int rest) {
    return scopes[rest];
  }

  private int scopeOfTuple(int tuple) {
    return tuple == NONE ? NONE : scopes[tuple >> 1];
  }

  /** A rest as a tuple of its own first variable. */
  int next(int rest) {
    return tuples[positions[rest] + 1];
  }

  int parent(int rest) {
    return parents[rest];
  }

  /** Whether the tuple falsifies a clause from which nothing has been summed out. */
  boolean isWholeClause(int tuple) {
    return whole.get(tuple);
  }

  /** The elimination tree over the ranks: each variable's parent follows it in some clause. */
  int[] eliminationTree() {
    int[] tree = new int[clauses.rankCount()];
    for (int rank = 0; rank < tree.length; rank++) {
      int widest = nextScope(scopeEnd(rank) - 1);
      tree[rank] = widest == NONE ? NONE : rank(widest);
    }
    return tree;
  }
}
