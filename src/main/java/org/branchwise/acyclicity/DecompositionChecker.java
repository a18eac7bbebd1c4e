package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Incidence;

/**
 * Confirms join forests, join paths and disjoint branches decompositions from their definitions, in
 * linear time and without any code of the recognizers. Each method returns the fault, if any.
 */
public final class DecompositionChecker {
  private static final int FEW_NODES = 4;
  private static final byte CHILDLESS = 1;
  private static final byte WITH_CHILD = 2;

  /** What the nodes of one vertex form within a forest. */
  private enum Shape {
    PATH,
    TREE,
    SCATTERED;

    /** From how many of the nodes have their parent among them, and how many a child. */
    static Shape of(int nodes, int withParent, int withChild) {
      if (withParent != nodes - 1) {
        return SCATTERED;
      }
      return withChild == withParent ? PATH : TREE;
    }
  }

  private DecompositionChecker() {}

  /** Checks that the edges of each vertex form one downward path; a root's parent is -1. */
  public static Optional<String> check(Incidence graph, int[] parent) {
    return checkForest(Occurrences.of(graph), parent, false);
  }

  /**
   * The same, with a rank for each edge that must exceed its parent's. That rules out loops without
   * following parents, which is slow among scattered numbers.
   */
  static Optional<String> check(Incidence graph, int[] parent, int[] rank) {
    if (parent.length != graph.edgeCount() || !followsRanks(parent, rank)) {
      return Optional.of("the parents do not follow the ranks");
    }
    return checkVertices(Occurrences.of(graph), parent, false);
  }

  /** The same for the table's column: each clause's parent numbered from 1, and 0 at a root. */
  public static Optional<String> checkClauses(Formula formula, int[] clauseParents) {
    return checkForest(Occurrences.of(formula), fromZero(clauseParents), false);
  }

  /** Checks that the edges of each vertex form one subtree. */
  public static Optional<String> checkJoinTree(Incidence graph, int[] parent) {
    return checkForest(Occurrences.of(graph), parent, true);
  }

  /** The same for the table's column, numbered as in {@link #checkClauses}. */
  public static Optional<String> checkJoinTreeClauses(Formula formula, int[] clauseParents) {
    return checkForest(Occurrences.of(formula), fromZero(clauseParents), true);
  }

  static int[] fromZero(int[] numbers) {
    return Arrays.stream(numbers).map(number -> number - 1).toArray();
  }

  /** Checks that the order holds each edge once, and the edges of each vertex side by side. */
  public static Optional<String> checkJoinPath(Incidence graph, int[] order) {
    if (!isPermutation(order, graph.edgeCount())) {
      return Optional.of("the path does not hold each edge once");
    }
    int[] place = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      place[order[i]] = i;
    }
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      int first = Integer.MAX_VALUE;
      int last = 0;
      for (int at = graph.vertexStart(vertex); at < graph.vertexEnd(vertex); at++) {
        first = Math.min(first, place[graph.edgeAt(at)]);
        last = Math.max(last, place[graph.edgeAt(at)]);
      }
      if (last - first + 1 != graph.degree(vertex)) {
        return Optional.of("the edges of vertex " + vertex + " are not consecutive");
      }
    }
    return Optional.empty();
  }

  static boolean isPermutation(int[] order, int size) {
    boolean[] seen = new boolean[size];
    for (int item : order) {
      if (item < 0 || item >= size || seen[item]) {
        return false;
      }
      seen[item] = true;
    }
    return order.length == size;
  }

  private static Optional<String> checkForest(Occurrences input, int[] parent, boolean mayBranch) {
    if (parent.length != input.nodeCount()) {
      return Optional.of("it has " + parent.length + " entries, not " + input.nodeCount());
    }
    if (Arrays.stream(parent).anyMatch(node -> node < -1 || node >= parent.length)) {
      return Optional.of("a parent does not exist");
    }
    if (hasLoop(parent)) {
      return Optional.of("the parents form a loop");
    }
    return checkVertices(input, parent, mayBranch);
  }

  private static Optional<String> checkVertices(
      Occurrences input, int[] parent, boolean mayBranch) {
    int[] above = input.valuesAround(IntStream.range(0, input.vertexCount()).toArray(), parent);
    byte[] marks = new byte[parent.length];
    for (int vertex = 0, from = 0; vertex < input.vertexCount(); vertex++) {
      int degree = input.end(vertex) - input.start(vertex);
      Shape shape =
          degree <= FEW_NODES
              ? shapeByComparing(input, vertex, above, from)
              : shapeByMarking(input, vertex, above, from, marks);
      if (shape == Shape.SCATTERED) {
        return Optional.of("the occurrences of " + input.name(vertex) + " are not connected");
      }
      if (shape == Shape.TREE && !mayBranch) {
        return Optional.of(input.name(vertex) + " lies on two branches");
      }
      from += degree;
    }
    return Optional.empty();
  }

  private static Shape shapeByComparing(Occurrences input, int vertex, int[] above, int from) {
    int start = input.start(vertex);
    int degree = input.end(vertex) - start;
    int withParent = 0;
    int withChild = 0;
    for (int child = from; child < from + degree; child++) {
      for (int i = 0; i < degree; i++) {
        int isAbove = input.nodeAt(start + i) == above[child] ? 1 : 0;
        withParent += isAbove;
        withChild |= isAbove << i;
      }
    }
    return Shape.of(degree, withParent, Integer.bitCount(withChild));
  }

  /** Marks each node of the vertex, and leaves the marks clear again. */
  private static Shape shapeByMarking(
      Occurrences input, int vertex, int[] above, int from, byte[] marks) {
    int degree = input.end(vertex) - input.start(vertex);
    for (int at = input.start(vertex); at < input.end(vertex); at++) {
      marks[input.nodeAt(at)] = CHILDLESS;
    }
    int withParent = 0;
    int withChild = 0;
    for (int child = from; child < from + degree; child++) {
      int node = above[child];
      if (node >= 0 && marks[node] != 0) {
        withParent++;
        withChild += marks[node] == CHILDLESS ? 1 : 0;
        marks[node] = WITH_CHILD;
      }
    }
    for (int at = input.start(vertex); at < input.end(vertex); at++) {
      marks[input.nodeAt(at)] = 0;
    }
    return Shape.of(degree, withParent, withChild);
  }

  private static boolean followsRanks(int[] parent, int[] rank) {
    int[] rankAbove = new int[parent.length];
    for (int node = 0; node < parent.length; node++) {
      rankAbove[node] = rank[Math.max(0, parent[node])];
    }
    for (int node = 0; node < parent.length; node++) {
      if (parent[node] != -1 && (parent[node] < 0 || rankAbove[node] >= rank[node])) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasLoop(int[] parent) {
    int[] reachedFrom = new int[parent.length];
    for (int start = 0; start < parent.length; start++) {
      int node = start;
      for (; node >= 0 && reachedFrom[node] == 0; node = parent[node]) {
        reachedFrom[node] = start + 1;
      }
      if (node >= 0 && reachedFrom[node] == start + 1) {
        return true;
      }
    }
    return false;
  }
}
