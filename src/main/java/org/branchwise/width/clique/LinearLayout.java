package org.branchwise.width.clique;

import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A greedy order of a core's vertices in which each prefix has few {@link Neighbourhoods} in the
 * rest, and so needs few labels.
 *
 * <p>The next vertex is one that tells the two most similar neighbourhoods apart, which brings them
 * closer to sharing a label. This sweeps a sparse graph from one end, and follows the strands of a
 * staircase side by side.
 */
final class LinearLayout {
  /** The share of the steps that is there from the start. */
  private static final double HEAD_START = 0.25;

  private final SignedGraph graph;
  private final Budget budget;

  /** For each vertex of the core, its neighbours that are not yet placed. */
  private final int[] remaining;

  private final boolean[] open;
  private final Neighbourhoods neighbourhoods;
  private final boolean[] seen;
  private final IntList reached = new IntList();

  private LinearLayout(SignedGraph graph, Pruning pruning, int limit, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    remaining = new int[graph.size()];
    open = new boolean[graph.size()];
    for (int vertex = 0; vertex < open.length; vertex++) {
      remaining[vertex] = pruning.coreDegree(vertex);
      open[vertex] = remaining[vertex] > 0;
    }
    seen = new boolean[graph.size()];
    neighbourhoods = new Neighbourhoods(graph, open, Math.min(limit, graph.size() + 1), budget);
  }

  /**
   * An order that needs at most so many labels, or null. The search stops once it is too far behind
   * the pace at which so many steps would do.
   */
  static int @Nullable [] find(
      SignedGraph graph, Pruning pruning, int limit, long steps, Budget budget) {
    double allowed = budget.spent() + HEAD_START * steps;
    double pace = (1 - HEAD_START) * steps / (2 * pruning.coreEdges());
    LinearLayout layout = new LinearLayout(graph, pruning, limit, budget);
    IntList order = new IntList(graph.size());
    for (int origin = 0; origin < graph.size(); origin++) {
      while (layout.open[origin]) {
        int vertex = layout.neighbourhoods.size() == 1 ? layout.farthest(origin) : layout.choose();
        if (layout.neighbourhoods.size() >= limit || budget.spent() > allowed) {
          return null;
        }
        layout.place(vertex);
        order.add(vertex);
        allowed += pace * pruning.coreDegree(vertex);
      }
    }
    return order.toArray();
  }

  private void place(int vertex) {
    open[vertex] = false;
    for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
      remaining[graph.neighbour(edge)]--;
    }
    neighbourhoods.place(vertex);
  }

  /** The last vertex that a breadth-first search reaches. */
  private int farthest(int origin) {
    reach(origin);
    for (int index = 0; index < reached.size(); index++) {
      int vertex = reached.get(index);
      budget.spend(graph.degree(vertex));
      for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
        reach(graph.neighbour(edge));
      }
    }
    int last = reached.last();
    while (!reached.isEmpty()) {
      seen[reached.pop()] = false;
    }
    return last;
  }

  private void reach(int vertex) {
    if (open[vertex] && !seen[vertex]) {
      seen[vertex] = true;
      reached.add(vertex);
    }
  }

  private int choose() {
    int one = neighbourhoods.closest();
    int other = neighbourhoods.partner(one);
    int best = separating(one, other, -1);
    return other == Neighbourhoods.EMPTY ? best : separating(other, one, best);
  }

  /** Of {@code known} and those in one neighbourhood only, the one with the fewest edges to go. */
  private int separating(int within, int without, int known) {
    int best = known;
    int vertex = neighbourhoods.vertex(within);
    budget.spend(graph.degree(vertex));
    for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
      int other = graph.neighbour(edge);
      if (open[other]
          && !neighbourhoods.holds(without, edge)
          && (best < 0 || remaining[other] < remaining[best])) {
        best = other;
      }
    }
    return best;
  }
}
