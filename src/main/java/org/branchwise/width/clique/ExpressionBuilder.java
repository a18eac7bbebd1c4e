package org.branchwise.width.clique;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Turns a sequence of unions into an {@link Expression}. Each part has all its inner edges, and one
 * label for each neighbourhood that its vertices have outside it.
 *
 * <p>A union reads the edges of one vertex for each label of the part with fewer edges, so the cost
 * for n vertices, m edges and k labels is O(m log m + (n + m) k).
 */
final class ExpressionBuilder {
  private static final int NONE = -1;

  private final SignedGraph graph;
  private final int limit;
  private final Budget budget;
  private final IntList operations;
  private final int[] parents;

  /** For each part: the sum of its degrees, its number of labels, and the first of them. */
  private final int[] volumes;

  private final int[] counts;
  private final int[] firsts;

  /** For each label: the next in its part, its hash outside that part, and the sum of its keys. */
  private final int[] next;

  private final long[] hashes;
  private final long[] keys;
  private final boolean[] retired;
  private final boolean[] joining;
  private final IntList joins = new IntList();
  private final int[] waiting;
  private int width = 1;
  private boolean failed;

  /** A builder that gives up once a part has more labels than the limit. */
  ExpressionBuilder(SignedGraph graph, int limit, Budget budget) {
    this.graph = graph;
    this.limit = limit;
    this.budget = budget;
    int size = graph.size();
    operations = new IntList(9 * size + 3 * graph.edgeCount());
    parents = new int[size];
    volumes = new int[size];
    counts = new int[size];
    next = new int[size];
    keys = new long[size];
    for (int vertex = 0; vertex < size; vertex++) {
      parents[vertex] = vertex;
      volumes[vertex] = graph.degree(vertex);
      keys[vertex] = SignedGraph.key(vertex);
    }
    budget.spend(size);
    Arrays.fill(counts, 1);
    Arrays.fill(next, NONE);
    firsts = parents.clone();
    hashes = graph.hashes();
    retired = new boolean[size];
    joining = new boolean[size];
    waiting = new int[Math.min(size, 2 * limit)];
  }

  /** The number of labels in the vertex's part. */
  int labels(int vertex) {
    return counts[part(vertex)];
  }

  boolean hasFailed() {
    return failed;
  }

  /** The expression, once every edge lies within a part; null if it passed the limit. */
  @Nullable Expression build() {
    return failed ? null : new Expression(operations.toArray(), width, graph.isSigned());
  }

  /** Unites the parts of two vertices, if they differ, and adds the edges between them. */
  void unite(int one, int other) {
    int first = part(one);
    int second = part(other);
    if (first == second || failed) {
      return;
    }
    int large = volumes[first] >= volumes[second] ? first : second;
    int small = first + second - large;
    budget.spend(4L + counts[large]);
    Expression.append(operations, Expression.UNION, small, large);
    findJoins(small, large);
    parents[small] = large;
    volumes[large] += volumes[small];
    int waitingCount = gather(small, large);
    int needed = counts[large] + waitingCount;
    failed = needed > limit;
    if (waitingCount > 0) {
      width = Math.max(width, needed);
    }
    for (int index = 0; index < joins.size(); index++) {
      operations.add(joins.get(index));
    }
    joins.clear();
    for (int index = 0; index < waitingCount; index++) {
      joining[waiting[index]] = false;
      addOrShare(waiting[index], large);
    }
  }

  /** Two labels have all edges between them or none, so the vertices that name them tell. */
  private void findJoins(int small, int large) {
    for (int label = firsts[small]; label != NONE; label = next[label]) {
      if (hashes[label] == 0) {
        continue;
      }
      budget.spend(graph.degree(label));
      for (int edge = graph.start(label); edge < graph.end(label); edge++) {
        int other = graph.neighbour(edge);
        if (!retired[other] && part(other) == large) {
          int sign = graph.sign(edge);
          Expression.append(joins, Expression.join(sign), label, other);
          hashes[label] -= SignedGraph.share(keys[other], sign);
          hashes[other] -= SignedGraph.share(keys[label], sign);
          joining[label] = true;
          joining[other] = true;
        }
      }
    }
  }

  /**
   * Gives the large part the labels that get no edge now, which the two can share, and returns how
   * many others must wait.
   */
  private int gather(int small, int large) {
    int waitingCount = 0;
    int label = firsts[large];
    firsts[large] = NONE;
    counts[large] = 0;
    for (int side = 0; side < 2; side++) {
      while (label != NONE) {
        int following = next[label];
        if (joining[label]) {
          waiting[waitingCount++] = label;
        } else if (side == 0) {
          add(label, large);
        } else {
          addOrShare(label, large);
        }
        label = following;
      }
      label = firsts[small];
    }
    return waitingCount;
  }

  private void addOrShare(int label, int part) {
    budget.spend(counts[part]);
    for (int twin = firsts[part]; twin != NONE; twin = next[twin]) {
      if (hashes[twin] == hashes[label]) {
        Expression.append(operations, Expression.RELABEL, label, twin);
        retired[label] = true;
        keys[twin] += keys[label];
        return;
      }
    }
    add(label, part);
  }

  private void add(int label, int part) {
    next[label] = firsts[part];
    firsts[part] = label;
    counts[part]++;
  }

  private int part(int vertex) {
    int root = vertex;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
