package org.branchwise.backdoor;

import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.DisjointSets;
import org.branchwise.hypergraph.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a beta-cycle through a vertex v, in steps proportional to its degree. It may miss one,
 * but every set that it returns holds one.
 *
 * <p>The search spreads from all neighbours of v at once, through edges without v. If it joins two
 * neighbours of which each shares an edge with v that lacks the other, those two edges and a
 * shortest way between the neighbours are a chordless cycle of the incidence graph.
 */
final class ShortCycles {
  private static final int STEPS = 384;
  private static final int STEPS_PER_EDGE = 8;
  private static final int NONE = -1;

  private final Incidence graph;
  private final Budget budget;

  /** For each vertex and edge, the number of the last search that reached it. */
  private final int[] vertexSeen;

  private final int[] edgeSeen;

  /** The vertex from which each was reached; NONE for the neighbours and edges of v. */
  private final int[] vertexFrom;

  private final int[] edgeFrom;

  /** For each vertex, a bit for each edge of v that holds the neighbour it was reached from. */
  private final long[] sides;

  private final IntList vertices = new IntList();
  private final IntList edges = new IntList();
  private int search;
  private long stepsLeft;

  ShortCycles(Incidence graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    vertexSeen = new int[graph.vertexCount()];
    vertexFrom = new int[graph.vertexCount()];
    sides = new long[graph.vertexCount()];
    edgeSeen = new int[graph.edgeCount()];
    edgeFrom = new int[graph.edgeCount()];
  }

  /** A lower bound on every backdoor: the number of disjoint cycles found, up to {@code enough}. */
  int disjoint(int enough) {
    boolean[] kept = new boolean[graph.vertexCount()];
    DisjointSets joined = new DisjointSets(graph.edgeCount());
    int found = 0;
    for (int vertex = 0; vertex < kept.length && found < enough; vertex++) {
      int[] cycle = closedBy(vertex, kept, joined);
      kept[vertex] = cycle == null;
      if (cycle != null) {
        found++;
        for (int member : cycle) {
          kept[member] = false;
        }
      }
    }
    return found;
  }

  /** Joins the vertex's edges, and looks for a cycle only if two of them were joined before. */
  int @Nullable [] closedBy(int vertex, boolean[] kept, DisjointSets joined) {
    boolean closes = false;
    for (int at = graph.vertexStart(vertex) + 1; at < graph.vertexEnd(vertex); at++) {
      closes |= !joined.union(graph.edgeAt(at - 1), graph.edgeAt(at));
    }
    budget.spend(graph.degree(vertex));
    return closes ? through(vertex, kept) : null;
  }

  /** The vertex and some kept ones that hold a beta-cycle together, or null. */
  int @Nullable [] through(int vertex, boolean[] kept) {
    long steps = STEPS + (long) STEPS_PER_EDGE * graph.degree(vertex);
    stepsLeft = steps;
    search++;
    vertices.clear();
    edges.clear();
    markNeighbours(vertex, kept);
    int[] cycle = vertices.size() > 1 ? spread(vertex, kept) : null;
    budget.spend(steps - stepsLeft);
    return cycle;
  }

  private void markNeighbours(int centre, boolean[] kept) {
    long reserve = stepsLeft / 2;
    long bit = 1;
    for (int at = graph.vertexStart(centre); at < graph.vertexEnd(centre); at++) {
      int edge = graph.edgeAt(at);
      edgeSeen[edge] = search;
      edgeFrom[edge] = NONE;
      if (bit != 0 && stepsLeft - graph.edgeSize(edge) >= reserve) {
        stepsLeft -= graph.edgeSize(edge);
        bit <<= markSide(edge, centre, bit, kept) ? 1 : 0;
      }
    }
  }

  private boolean markSide(int edge, int centre, long bit, boolean[] kept) {
    boolean any = false;
    for (int at = graph.edgeStart(edge); at < graph.edgeEnd(edge); at++) {
      int vertex = graph.vertexAt(at);
      if (kept[vertex] && vertex != centre) {
        if (vertexSeen[vertex] != search) {
          reach(vertex, NONE, 0);
        }
        sides[vertex] |= bit;
        any = true;
      }
    }
    return any;
  }

  /** Takes all waiting vertices before the next edge, so that short cycles are met first. */
  private int @Nullable [] spread(int centre, boolean[] kept) {
    for (int nextVertex = 0, nextEdge = 0; stepsLeft > 0; ) {
      if (nextVertex < vertices.size()) {
        int vertex = vertices.get(nextVertex++);
        int other = enterEdges(vertex);
        if (other != NONE) {
          return cycle(centre, vertex, other);
        }
      } else if (nextEdge < edges.size()) {
        enterVertices(edges.get(nextEdge++), kept);
      } else {
        break;
      }
    }
    return null;
  }

  /** Queues the vertex's new edges, up to one that an opposed vertex has reached: that vertex. */
  private int enterEdges(int vertex) {
    int end = graph.vertexEnd(vertex);
    for (int at = graph.vertexStart(vertex); at < end && stepsLeft-- > 0; at++) {
      int edge = graph.edgeAt(at);
      if (edgeSeen[edge] != search) {
        edgeSeen[edge] = search;
        edgeFrom[edge] = vertex;
        edges.add(edge);
      } else if (edgeFrom[edge] != NONE) {
        long here = sides[vertex];
        long there = sides[edgeFrom[edge]];
        if ((here & ~there) != 0 && (there & ~here) != 0) {
          return edgeFrom[edge];
        }
      }
    }
    return NONE;
  }

  private void enterVertices(int edge, boolean[] kept) {
    for (int at = graph.edgeStart(edge); at < graph.edgeEnd(edge) && stepsLeft-- > 0; at++) {
      int vertex = graph.vertexAt(at);
      if (kept[vertex] && vertexSeen[vertex] != search) {
        reach(vertex, edgeFrom[edge], sides[edgeFrom[edge]]);
      }
    }
  }

  private void reach(int vertex, int from, long side) {
    vertexSeen[vertex] = search;
    vertexFrom[vertex] = from;
    sides[vertex] = side;
    vertices.add(vertex);
  }

  private int[] cycle(int centre, int one, int other) {
    IntList cycle = new IntList();
    cycle.add(centre);
    for (int vertex = one; vertex != NONE; vertex = vertexFrom[vertex]) {
      cycle.add(vertex);
    }
    for (int vertex = other; vertex != NONE; vertex = vertexFrom[vertex]) {
      cycle.add(vertex);
    }
    return cycle.toArray();
  }
}
