package org.branchwise.count.elimination;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;

/**
 * Rearranges an order of nest points so that it finishes one part of the formula before it starts
 * the next. Few partial results then wait under a long clause.
 *
 * <p>Sort the clauses by their last variable, then by the one before, and so on. A clause's
 * <em>successor</em> at a variable is the next clause that holds it, and it holds all that follow
 * in the clause too. An order is thus one of nest points if it keeps each clause's runs of equal
 * successor in sequence. The successors at the last variables form a join tree. Among the variables
 * that are free to go, the next is the first to appear in a postorder of that tree that starts with
 * the largest subtrees. It takes O(N log N) steps.
 */
final class LocalOrder {
  private static final int NONE = -1;

  private final RankedClauses clauses;
  private final Budget budget;

  /** The position of each clause's last variable, in the order above. */
  private final int[] lasts;

  /** For each position its successor, and the position at which its run starts. */
  private final int[] successors;

  private final int[] runs;

  /** For each run the variables that have not gone, and for each rank the runs that it awaits. */
  private final int[] open;

  private final int[] awaited;
  private final int[] firstClauses;

  private LocalOrder(RankedClauses clauses, Budget budget) {
    this.clauses = clauses;
    this.budget = budget;
    lasts =
        IntStream.range(0, clauses.rankCount())
            .flatMap(rank -> Arrays.stream(clauses.occurrences(rank)))
            .filter(clauses::endsClause)
            .boxed()
            .sorted(this::compare)
            .mapToInt(Integer::intValue)
            .toArray();
    successors = new int[clauses.positionCount()];
    runs = new int[successors.length];
    open = new int[successors.length];
    awaited = new int[clauses.rankCount()];
    firstClauses = new int[awaited.length];
    Arrays.fill(firstClauses, NONE);
    for (int clause = lasts.length - 1; clause >= 0; clause--) {
      cutIntoRuns(clause);
    }
  }

  /** The ranks in their new order. */
  static int[] of(RankedClauses clauses, Budget budget) {
    return new LocalOrder(clauses, budget).ranks();
  }

  private int compare(int left, int right) {
    for (int back = 0; ; back++) {
      budget.spend(1);
      int order = Integer.compare(clauses.rankAt(left - back), clauses.rankAt(right - back));
      boolean leftEnds = clauses.startsClause(left - back);
      boolean rightEnds = clauses.startsClause(right - back);
      if (order != 0 || leftEnds || rightEnds) {
        return order != 0 ? order : Boolean.compare(rightEnds, leftEnds);
      }
    }
  }

  private void cutIntoRuns(int clause) {
    int start = lasts[clause];
    while (!clauses.startsClause(start)) {
      start--;
    }
    for (int at = start; at <= lasts[clause]; at++) {
      int rank = clauses.rankAt(at);
      successors[at] = firstClauses[rank];
      firstClauses[rank] = clause;
      runs[at] = at > start && successors[at] == successors[at - 1] ? runs[at - 1] : at;
      open[runs[at]]++;
      awaited[rank] += runs[at] == start ? 0 : 1;
      budget.spend(4);
    }
  }

  private int[] ranks() {
    int[] places = postorder();
    PriorityQueue<Long> free = new PriorityQueue<>();
    long[] keys = new long[awaited.length];
    for (int rank = 0; rank < keys.length; rank++) {
      keys[rank] = ((long) places[firstClauses[rank]] << Integer.SIZE) + rank;
      if (awaited[rank] == 0) {
        free.add(keys[rank]);
      }
    }
    int[] order = new int[keys.length];
    for (int next = 0; next < order.length; next++) {
      order[next] = free.remove().intValue();
      for (int position : clauses.occurrences(order[next])) {
        if (--open[runs[position]] == 0) {
          releaseNextRun(position, keys, free);
        }
        budget.spend(4);
      }
      budget.spend(20);
    }
    return order;
  }

  private void releaseNextRun(int position, long[] keys, PriorityQueue<Long> free) {
    int start = position;
    while (runs[start] == runs[position]) {
      start++;
    }
    for (int at = start; runs[at] == start; at++) {
      if (--awaited[clauses.rankAt(at)] == 0) {
        free.add(keys[clauses.rankAt(at)]);
      }
    }
  }

  /** Each clause's place in the postorder of the join tree. A parent comes after its children. */
  private int[] postorder() {
    int[] sizes = new int[lasts.length];
    int[] largest = new int[lasts.length];
    Arrays.fill(largest, NONE);
    for (int clause = 0; clause < lasts.length; clause++) {
      sizes[clause]++;
      int parent = successors[lasts[clause]];
      if (parent != NONE) {
        sizes[parent] += sizes[clause];
        if (largest[parent] == NONE || sizes[clause] > sizes[largest[parent]]) {
          largest[parent] = clause;
        }
      }
    }
    int[] places = new int[lasts.length];
    int[] lowest = new int[lasts.length + 1];
    lowest[lasts.length] = lasts.length;
    for (int clause = lasts.length - 1; clause >= 0; clause--) {
      int parent = successors[lasts[clause]];
      if (parent != NONE && largest[parent] == clause) {
        places[clause] = places[parent] - sizes[parent] + sizes[clause];
      } else {
        int owner = parent == NONE ? lasts.length : parent;
        places[clause] = lowest[owner] - 1;
        lowest[owner] -= sizes[clause];
      }
      lowest[clause] = places[clause];
    }
    budget.spend(4L * lasts.length);
    return places;
  }
}
