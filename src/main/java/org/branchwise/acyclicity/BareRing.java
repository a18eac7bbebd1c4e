package org.branchwise.acyclicity;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * Reads off a long cycle in which each vertex has two edges and each edge two vertices, in linear
 * time. That is the worst case for {@link HoleSearch}, whose every read then waits for the last.
 * Here one table entry gives the way on from a vertex, and both directions are walked at once.
 */
final class BareRing {
  /** A ring is worth the table if it goes on for at least this many edges. */
  private static final int LONG = 64;

  /** Marks a vertex that is on no such ring. */
  private static final long BRANCHES = Long.MIN_VALUE;

  private static final long EDGE_BITS = -1L << Integer.SIZE;

  private BareRing() {}

  /** The long ring that the vertex lies on, or null if there is none. */
  static @Nullable BetaCycle through(Incidence graph, int start, Budget budget) {
    if (!goesOn(graph, start)) {
      return null;
    }
    int[] edges = new int[graph.vertexCount()];
    int[] vertices = new int[graph.vertexCount()];
    int length = walk(graph, start, edges, vertices, budget);
    if (length == vertices.length) {
      return new BetaCycle(edges, vertices);
    }
    return length == 0
        ? null
        : new BetaCycle(Arrays.copyOf(edges, length), Arrays.copyOf(vertices, length));
  }

  private static boolean goesOn(Incidence graph, int start) {
    int vertex = start;
    int edge = graph.edgeAt(graph.vertexStart(start));
    for (int step = 0; step < LONG; step++) {
      if (graph.degree(vertex) != 2 || (step > 0 && vertex == start)) {
        return false;
      }
      edge ^= graph.edgeAt(graph.vertexStart(vertex)) ^ graph.edgeAt(graph.vertexEnd(vertex) - 1);
      if (graph.edgeSize(edge) != 2) {
        return false;
      }
      vertex = across(graph, edge, vertex);
    }
    return true;
  }

  /** Fills the arrays from both ends, joins the two parts, and returns their length; or 0. */
  private static int walk(Incidence graph, int start, int[] edges, int[] vertices, Budget budget) {
    long[] ways = ways(graph, budget);
    int last = graph.edgeAt(graph.vertexStart(start));
    // Each is an edge with the vertex that it leads to.
    long backward = way(last, across(graph, last, start));
    long forward = ways[start] ^ backward;
    int front = 0;
    int back = edges.length;
    for (int before = start, after = start; (forward | backward) >= 0; budget.spend(2)) {
      long forwardOn = ways[(int) forward] ^ ((forward & EDGE_BITS) | before);
      long backwardOn = ways[(int) backward] ^ ((backward & EDGE_BITS) | after);
      before = (int) forward;
      edges[front] = (int) (forward >> Integer.SIZE);
      vertices[front++] = before;
      if (before != after) {
        vertices[--back] = after;
        edges[back] = (int) (backward >> Integer.SIZE);
        after = (int) backward;
      }
      if (before == after && (forwardOn | backwardOn) >= 0) {
        System.arraycopy(edges, back, edges, front, edges.length - back);
        System.arraycopy(vertices, back, vertices, front, edges.length - back);
        return front + edges.length - back;
      }
      forward = forwardOn;
      backward = backwardOn;
    }
    return 0;
  }

  /** For each vertex, the exclusive or of its two ways out, so that either one gives the other. */
  private static long[] ways(Incidence graph, Budget budget) {
    long[] ways = new long[graph.vertexCount()];
    Arrays.setAll(ways, vertex -> graph.degree(vertex) == 2 ? 0 : BRANCHES);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int start = graph.edgeStart(edge);
      if (graph.edgeSize(edge) == 2) {
        ways[graph.vertexAt(start)] ^= way(edge, graph.vertexAt(start + 1));
        ways[graph.vertexAt(start + 1)] ^= way(edge, graph.vertexAt(start));
      } else {
        for (int at = start; at < graph.edgeEnd(edge); at++) {
          ways[graph.vertexAt(at)] |= BRANCHES;
        }
      }
      budget.spend(graph.edgeSize(edge));
    }
    return ways;
  }

  private static long way(int edge, int vertex) {
    return (long) edge << Integer.SIZE | vertex;
  }

  private static int across(Incidence graph, int edge, int vertex) {
    return vertex ^ graph.vertexAt(graph.edgeStart(edge)) ^ graph.vertexAt(graph.edgeEnd(edge) - 1);
  }
}
