package org.branchwise.proof;

import java.util.List;
import org.branchwise.count.sat.Literals;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/** Which nodes of a region are false where a clause of some group is, and why. */
final class Falsity {
  // Under no clause of the group, perhaps under some, or under the literals common to all.
  private static final byte NEVER = 0;
  private static final byte PERHAPS = 1;
  private static final byte ALWAYS = 2;

  private final Graph graph;
  private final Budget budget;
  private final byte[] states;
  private final int[] reached;
  private int stamp;
  private Region region = new Region();
  private List<int[]> group = List.of();

  Falsity(Graph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    states = new byte[2 * graph.variables()];
    reached = new int[graph.variables()];
  }

  /** Takes up a group of clauses whose first literals are the same. */
  void evaluate(Region nodes, List<int[]> clauses, int common) {
    for (int[] clause : group) {
      for (int literal : clause) {
        states[literal] = NEVER;
      }
    }
    region = nodes;
    group = clauses;
    for (int[] clause : group) {
      for (int index = 0; index < clause.length; index++) {
        states[clause[index]] = index < common ? ALWAYS : PERHAPS;
      }
      budget.spend(2L * clause.length);
    }
    for (int at = 0; at < region.nodes().size(); at++) {
      int node = region.nodes().get(at);
      boolean sum = graph.isSum(node);
      int state = sum ? ALWAYS : NEVER;
      for (int edge = region.starts().get(at); edge < region.starts().get(at + 1); edge++) {
        int below = states[graph.child(node, region.positions().get(edge))];
        state = sum ? Math.min(state, below) : Math.max(state, below);
      }
      states[node] = (byte) state;
    }
    budget.spend(4L * region.positions().size());
  }

  /**
   * Goes down from a frontier as far as all the clauses go together, and gives the new one. Where
   * that and the common literals are false, the hints make the old one false.
   */
  IntList descend(IntList frontier, IntList hints) {
    reach(frontier);
    IntList lower = new IntList();
    IntList passed = new IntList();
    for (int at = region.nodes().size() - 1; at >= 0; at--) {
      int node = region.nodes().get(at);
      if (!isReached(node)) {
        continue;
      } else if (states[node] == NEVER) {
        throw new IllegalStateException("the count includes an assignment that is no model");
      }
      int position = graph.isSum(node) ? Graph.NONE : cause(at);
      if (position != Graph.NONE && canPass(graph.child(node, position))) {
        passed.add(graph.clause(node, position));
        reach(graph.child(node, position));
      } else if (graph.isSum(node)
          && canPass(graph.child(node, 0))
          && canPass(graph.child(node, 1))) {
        passed.add(graph.clause(node));
        reach(graph.child(node, 0));
        reach(graph.child(node, 1));
      } else {
        lower.add(node);
      }
    }
    while (!passed.isEmpty()) {
      hints.add(passed.pop());
    }
    return lower;
  }

  private boolean canPass(int child) {
    return graph.isNode(child) || states[child] == ALWAYS;
  }

  /** The position of a child that makes a product false under every clause, if one is sure to. */
  private int cause(int at) {
    int node = region.nodes().get(at);
    int cause = Graph.NONE;
    for (int edge = region.starts().get(at); edge < region.starts().get(at + 1); edge++) {
      int position = region.positions().get(edge);
      int child = graph.child(node, position);
      if (states[child] != states[node]) {
        continue;
      } else if (states[node] == PERHAPS && cause != Graph.NONE) {
        return Graph.NONE;
      } else if (states[node] == ALWAYS && !graph.isNode(child)) {
        return position;
      }
      cause = cause == Graph.NONE || isReached(child) ? position : cause;
    }
    return cause;
  }

  /** What parts of the group can need of the region below a frontier. */
  Region regionBelow(IntList frontier) {
    reach(frontier);
    IntList kept = new IntList();
    for (int at = region.nodes().size() - 1; at >= 0; at--) {
      int node = region.nodes().get(at);
      if (isReached(node)) {
        kept.add(~node);
        int only = states[node] == ALWAYS && !graph.isSum(node) ? cause(at) : Graph.NONE;
        for (int edge = region.starts().get(at + 1) - 1; edge >= region.starts().get(at); edge--) {
          int position = region.positions().get(edge);
          int child = graph.child(node, position);
          if (only == Graph.NONE ? states[child] != NEVER : position == only) {
            kept.add(position);
            reach(child);
          }
        }
      }
    }
    Region below = new Region();
    while (!kept.isEmpty()) {
      int next = kept.pop();
      if (next < 0) {
        below.close(~next);
      } else {
        below.positions().add(next);
      }
    }
    return below;
  }

  private void reach(IntList frontier) {
    stamp++;
    for (int index = 0; index < frontier.size(); index++) {
      reach(frontier.get(index));
    }
  }

  private void reach(int literal) {
    reached[Literals.variable(literal)] = stamp;
  }

  private boolean isReached(int literal) {
    return reached[Literals.variable(literal)] == stamp;
  }
}
