package org.branchwise.acyclicity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Incidence;

/**
 * Confirms either verdict on gamma-acyclicity without any code of the recognizers, in O(N log N).
 * Each method returns the fault, if any.
 */
public final class GammaChecker {
  private GammaChecker() {}

  /**
   * Checks that the middle of three edges has a vertex with each other one alone, and with both.
   */
  public static Optional<String> checkTriangle(Incidence graph, int[] triangle) {
    if (triangle.length != 3
        || Arrays.stream(triangle).anyMatch(edge -> edge < 0 || edge >= graph.edgeCount())) {
      return Optional.of("it is not three edges");
    }
    boolean[] found = new boolean[4];
    for (int at = graph.edgeStart(triangle[1]); at < graph.edgeEnd(triangle[1]); at++) {
      int vertex = graph.vertexAt(at);
      int inFirst = graph.contains(triangle[0], vertex) ? 1 : 0;
      found[inFirst + (graph.contains(triangle[2], vertex) ? 2 : 0)] = true;
    }
    return found[1] && found[2] && found[3]
        ? Optional.empty()
        : Optional.of("the three edges do not form a gamma-cycle");
  }

  /**
   * Checks a join forest that proves gamma-acyclicity. At each edge, the sets shared with its
   * neighbours must be nested or disjoint, and no child's set may lie inside the parent's.
   */
  public static Optional<String> checkJoinTree(Incidence graph, int[] parent) {
    Optional<String> fault = DecompositionChecker.checkJoinTree(graph, parent);
    if (fault.isPresent()) {
      return fault;
    }
    int[] lastChild = new int[parent.length];
    int[] previousChild = new int[parent.length];
    for (int edge = 0; edge < parent.length; edge++) {
      if (parent[edge] >= 0) {
        previousChild[edge] = lastChild[parent[edge]];
        lastChild[parent[edge]] = edge + 1;
      }
    }
    int[] mark = new int[graph.vertexCount()];
    int[] outermost = new int[graph.vertexCount()];
    IntList buffer = new IntList();
    List<int[]> sets = new ArrayList<>();
    for (int edge = 0; edge < parent.length; edge++) {
      if (lastChild[edge] == 0) {
        continue;
      }
      // The edge's vertices are marked with it, negated if its parent holds them too.
      buffer.clear();
      for (int at = graph.edgeStart(edge); at < graph.edgeEnd(edge); at++) {
        int vertex = graph.vertexAt(at);
        boolean inParent = parent[edge] >= 0 && graph.contains(parent[edge], vertex);
        mark[vertex] = inParent ? -edge - 1 : edge + 1;
        outermost[vertex] = -1;
        if (inParent) {
          buffer.add(vertex);
        }
      }
      sets.clear();
      sets.add(buffer.toArray());
      for (int child = lastChild[edge] - 1; child >= 0; child = previousChild[child] - 1) {
        if (!collectShared(graph, child, edge + 1, mark, buffer)) {
          return Optional.of("edge " + child + " shares no new vertex with its parent");
        }
        sets.add(buffer.toArray());
      }
      if (!isLaminar(sets, outermost)) {
        return Optional.of("two neighbours of edge " + edge + " cross in it");
      }
    }
    return Optional.empty();
  }

  /** Collects the child's marked vertices, and tells whether one of them is new in the parent. */
  private static boolean collectShared(
      Incidence graph, int child, int stamp, int[] mark, IntList shared) {
    shared.clear();
    boolean anyNew = false;
    for (int at = graph.edgeStart(child); at < graph.edgeEnd(child); at++) {
      int vertex = graph.vertexAt(at);
      if (Math.abs(mark[vertex]) == stamp) {
        shared.add(vertex);
        anyNew |= mark[vertex] == stamp;
      }
    }
    return anyNew;
  }

  /** Smaller sets first: each must swallow whole the outermost earlier sets that it meets. */
  private static boolean isLaminar(List<int[]> sets, int[] outermost) {
    sets.sort(Comparator.comparingInt(set -> set.length));
    int[] swallowed = new int[sets.size()];
    for (int index = 0; index < sets.size(); index++) {
      for (int vertex : sets.get(index)) {
        if (outermost[vertex] >= 0) {
          swallowed[outermost[vertex]]++;
        }
      }
      for (int vertex : sets.get(index)) {
        int inner = outermost[vertex];
        if (inner >= 0 && swallowed[inner] != sets.get(inner).length) {
          return false;
        }
        outermost[vertex] = index;
      }
    }
    return true;
  }
}
