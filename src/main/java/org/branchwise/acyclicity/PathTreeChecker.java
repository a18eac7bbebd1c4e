package org.branchwise.acyclicity;

import java.util.BitSet;
import java.util.Optional;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Incidence;

/**
 * Confirms a join forest in which the edges of each vertex form a path, in any direction. It takes
 * linear time and no code of the recognizers. Each method returns the fault, if any.
 */
public final class PathTreeChecker {
  private PathTreeChecker() {}

  /** Checks each edge's parent; that of a root is -1. */
  public static Optional<String> check(Incidence graph, int[] parent) {
    return DecompositionChecker.checkJoinTree(graph, parent)
        .or(() -> findFork(Occurrences.of(graph), parent, new BitSet()));
  }

  /**
   * Checks the table's column: each clause's parent numbered from 1, and 0 at a root. A leaf on the
   * same variables as its parent is the same edge, and so no fork.
   */
  public static Optional<String> checkClauses(Formula formula, int[] clauseParents) {
    return DecompositionChecker.checkJoinTreeClauses(formula, clauseParents)
        .or(
            () -> {
              Occurrences input = Occurrences.of(formula);
              int[] parent = DecompositionChecker.fromZero(clauseParents);
              return findFork(input, parent, repeats(input, parent));
            });
  }

  /** The leaves that have the same vertices as their parents. */
  private static BitSet repeats(Occurrences input, int[] parent) {
    int[] holds = new int[parent.length];
    int[] size = new int[parent.length];
    int[] shared = new int[parent.length];
    for (int vertex = 0; vertex < input.vertexCount(); vertex++) {
      mark(input, vertex, holds);
      for (int at = input.start(vertex); at < input.end(vertex); at++) {
        int node = input.nodeAt(at);
        size[node]++;
        shared[node] += parent[node] >= 0 && holds[parent[node]] == holds[node] ? 1 : 0;
      }
    }
    BitSet repeats = new BitSet();
    BitSet inner = new BitSet();
    for (int node = 0; node < parent.length; node++) {
      if (parent[node] >= 0) {
        inner.set(parent[node]);
        if (shared[node] == size[node] && shared[node] == size[parent[node]]) {
          repeats.set(node);
        }
      }
    }
    repeats.andNot(inner);
    return repeats;
  }

  /** A subtree is a path if none of its nodes has three neighbours in it. */
  private static Optional<String> findFork(Occurrences input, int[] parent, BitSet skipped) {
    int[] holds = new int[parent.length];
    byte[] neighbours = new byte[parent.length];
    for (int vertex = 0; vertex < input.vertexCount(); vertex++) {
      mark(input, vertex, holds);
      for (int at = input.start(vertex); at < input.end(vertex); at++) {
        int node = input.nodeAt(at);
        boolean linked = parent[node] >= 0 && holds[parent[node]] == holds[node];
        if (linked
            && !skipped.get(node)
            && (++neighbours[node] > 2 || ++neighbours[parent[node]] > 2)) {
          return Optional.of("the occurrences of " + input.name(vertex) + " fork");
        }
      }
      for (int at = input.start(vertex); at < input.end(vertex); at++) {
        neighbours[input.nodeAt(at)] = 0;
      }
    }
    return Optional.empty();
  }

  private static void mark(Occurrences input, int vertex, int[] holds) {
    for (int at = input.start(vertex); at < input.end(vertex); at++) {
      holds[input.nodeAt(at)] = vertex + 1;
    }
  }
}
