package org.branchwise.count.sweep;

import java.util.Arrays;
import java.util.BitSet;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.DisjointSets;

/**
 * The forest that an order of the variables induces: below a variable hangs one subtree for each
 * component that is left once it is assigned. So every clause lies on one path from a root. Nodes
 * are numbered in preorder, and building takes O(N + n log n) steps.
 */
final class VariableTree {
  private final int[] variables;
  private final int[] sizes;

  VariableTree(Columns columns, int[] order, Budget budget) {
    int[] parents = parents(columns, order, budget);
    int[] sizeOfVariable = subtreeSizes(parents, order);
    variables = preorder(parents, sizeOfVariable);
    sizes = new int[order.length];
    Arrays.setAll(sizes, node -> sizeOfVariable[variables[node]]);
  }

  private static int[] parents(Columns columns, int[] order, Budget budget) {
    int[] parents = new int[order.length];
    int[] tops = new int[order.length];
    int[] latest = new int[columns.formula.clauseCount()];
    Arrays.fill(parents, -1);
    Arrays.fill(latest, -1);
    DisjointSets components = new DisjointSets(order.length);
    for (int i = order.length - 1; i >= 0; i--) {
      int variable = order[i];
      int joined = -1;
      for (int entry = columns.start(variable); entry < columns.end(variable); entry++) {
        int below = latest[columns.clauseAt(entry)];
        latest[columns.clauseAt(entry)] = variable;
        if (below >= 0 && below != joined) {
          joined = below;
          int top = tops[components.find(below)];
          if (components.union(below, variable)) {
            parents[top] = variable;
          }
        }
      }
      tops[components.find(variable)] = variable;
      budget.spend(1 + columns.degree(variable));
    }
    return parents;
  }

  /** The order has each parent before its children, and -1 is the parent of a root. */
  private static int[] subtreeSizes(int[] parents, int[] order) {
    int[] sizes = new int[order.length];
    for (int i = order.length - 1; i >= 0; i--) {
      int vertex = order[i];
      sizes[vertex]++;
      if (parents[vertex] >= 0) {
        sizes[parents[vertex]] += sizes[vertex];
      }
    }
    return sizes;
  }

  /** Larger subtrees come last, so few values wait for a sibling on the way up. */
  private static int[] preorder(int[] parents, int[] sizes) {
    long[] bySize = new long[sizes.length];
    Arrays.setAll(bySize, vertex -> (long) sizes[vertex] << Integer.SIZE | vertex);
    Arrays.sort(bySize);
    int[] preorder = new int[sizes.length];
    int[] ends = new int[sizes.length + 1];
    ends[0] = sizes.length;
    for (int i = sizes.length - 1; i >= 0; i--) {
      int vertex = (int) bySize[i];
      ends[vertex + 1] = ends[parents[vertex] + 1];
      ends[parents[vertex] + 1] -= sizes[vertex];
      preorder[ends[parents[vertex] + 1]] = vertex;
    }
    return preorder;
  }

  int size() {
    return variables.length;
  }

  int variableAt(int node) {
    return variables[node];
  }

  /** The node after the subtree. The first child is {@code node + 1}, and each next one its end. */
  int end(int node) {
    return node + sizes[node];
  }

  boolean hasOneChild(int node) {
    return sizes[node] > 1 && end(node + 1) == end(node);
  }

  /** The clauses that stay open, and untouched, along a quarter of the longest path or more. */
  BitSet waitingClauses(Columns columns, Budget budget) {
    int[] depths = new int[size()];
    int height = 0;
    for (int node = 0; node < size(); node++) {
      height = Math.max(height, depths[node]);
      for (int child = node + 1; child < end(node); child = end(child)) {
        depths[child] = depths[node] + 1;
      }
    }
    BitSet waiting = new BitSet();
    int[] latest = new int[columns.formula.clauseCount()];
    Arrays.fill(latest, height);
    for (int node = 0; node < size(); node++) {
      int variable = variables[node];
      for (int entry = columns.start(variable); entry < columns.end(variable); entry++) {
        int clause = columns.clauseAt(entry);
        if (depths[node] - latest[clause] > 1 + height / 4) {
          waiting.set(clause);
        }
        latest[clause] = depths[node];
      }
      budget.spend(1 + columns.degree(variable));
    }
    return waiting;
  }
}
