package org.branchwise.hypergraph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;

/**
 * Which vertices lie in which edges, readable from both sides. Vertices and edges are numbered from
 * 0, and both kinds of list are sorted. No edge is empty or repeated, and every vertex lies in an
 * edge.
 */
public sealed class Incidence permits Hypergraph {
  /** In a longer edge than this, a search costs more than a look at the vertex's own list. */
  public static final int LONG_EDGE = 1 << 10;

  private static final int BLOCK = 1 << 10;

  private final int edges;
  private final int[] edgeStarts;
  private final int[] edgeVertices;
  private final int[] vertexStarts;
  private final int[] vertexEdges;

  /** Takes over the edges' sorted lists; the arrays may be longer than needed. */
  Incidence(int vertices, int edges, int[] edgeStarts, int[] edgeVertices, Budget budget) {
    this.edges = edges;
    this.edgeStarts = edgeStarts;
    this.edgeVertices = edgeVertices;
    int size = edgeStarts[edges];
    vertexStarts = new int[vertices + 1];
    vertexEdges = new int[size];
    for (int position = 0; position < size; position++) {
      vertexStarts[edgeVertices[position]]++;
    }
    budget.spend(size);
    for (int vertex = 0; vertex < vertices; vertex++) {
      vertexStarts[vertex + 1] += vertexStarts[vertex];
    }
    fillVertexLists(budget);
  }

  /**
   * Fills the lists from their ends. The places of a whole block are read before any is written to:
   * a write to a place that is not yet known would hold up the reads behind it.
   */
  private void fillVertexLists(Budget budget) {
    int[] places = new int[Math.min(BLOCK, vertexEdges.length)];
    int edge = edges - 1;
    for (int end = vertexEdges.length; end > 0; end -= BLOCK) {
      int block = Math.min(BLOCK, end);
      for (int i = 0; i < block; i++) {
        places[i] = --vertexStarts[edgeVertices[end - 1 - i]];
      }
      for (int i = 0; i < block; i++) {
        edge -= end - 1 - i < edgeStarts[edge] ? 1 : 0;
        vertexEdges[places[i]] = edge;
      }
      budget.spend(block);
    }
  }

  /**
   * The given distinct edges alone, in the given order, with vertices numbered as they first
   * appear.
   */
  public final Part select(int[] chosen, Budget budget) {
    // Separate passes keep the scattered reads independent, so that the processor overlaps them.
    int[] offsets = new int[chosen.length];
    int[] starts = new int[chosen.length + 1];
    for (int edge = 0; edge < chosen.length; edge++) {
      offsets[edge] = edgeStarts[chosen[edge]] - starts[edge];
      starts[edge + 1] = starts[edge] + edgeSize(chosen[edge]);
    }
    int[] members = new int[starts[chosen.length]];
    for (int edge = 0; edge < chosen.length; edge++) {
      for (int position = starts[edge]; position < starts[edge + 1]; position++) {
        members[position] = edgeVertices[position + offsets[edge]];
      }
    }
    budget.spend(members.length);
    int[] original = renumber(members);
    for (int edge = 0; edge < chosen.length; edge++) {
      IntSort.sort(members, starts[edge], starts[edge + 1]);
      budget.spend(starts[edge + 1] - starts[edge]);
    }
    Incidence part = new Incidence(original.length, chosen.length, starts, members, budget);
    return new Part(part, chosen, original);
  }

  /** Numbers vertices as they first appear, without branches, and returns their old numbers. */
  private int[] renumber(int[] members) {
    int[] numberFromOne = new int[vertexCount()];
    int vertices = 0;
    for (int position = 0; position < members.length; position++) {
      int vertex = members[position];
      int number = numberFromOne[vertex];
      int isNew = (number - 1) >>> 31;
      vertices += isNew;
      number |= -isNew & vertices;
      numberFromOne[vertex] = number;
      members[position] = number - 1;
    }
    int[] original = new int[vertices];
    for (int vertex = 0; vertex < numberFromOne.length; vertex++) {
      if (numberFromOne[vertex] > 0) {
        original[numberFromOne[vertex] - 1] = vertex;
      }
    }
    return original;
  }

  /** A copy in which neighbours have close numbers, so that searches stay in the cache. */
  public final Part localized(Budget budget) {
    return select(
        Neighbourhoods.order(edges, edgeStarts, edgeVertices, vertexStarts, vertexEdges, budget),
        budget);
  }

  /** A renumbered selection of edges, with the number that each edge and vertex had before. */
  public record Part(Incidence incidence, int[] originalEdges, int[] originalVertices) {
    public int[] edgesInWhole(int[] edges) {
      return Arrays.stream(edges).map(edge -> originalEdges[edge]).toArray();
    }

    public int[] verticesInWhole(int[] vertices) {
      return Arrays.stream(vertices).map(vertex -> originalVertices[vertex]).toArray();
    }

    /** A value for each edge of a part that holds every edge, in the order of the whole. */
    public int[] valuesInWhole(int[] values) {
      int[] whole = new int[values.length];
      for (int edge = 0; edge < values.length; edge++) {
        whole[originalEdges[edge]] = values[edge];
      }
      return whole;
    }

    /** A forest on a part that holds every edge, in the numbers of the whole; -1 marks a root. */
    public int[] parentsInWhole(int[] parent) {
      return valuesInWhole(
          Arrays.stream(parent).map(edge -> edge < 0 ? edge : originalEdges[edge]).toArray());
    }
  }

  public final int vertexCount() {
    return vertexStarts.length - 1;
  }

  public final int edgeCount() {
    return edges;
  }

  /** The sum of the edges' sizes. */
  public final int size() {
    return vertexEdges.length;
  }

  /** The position, for {@link #vertexAt}, of the edge's first vertex. */
  public final int edgeStart(int edge) {
    return edgeStarts[edge];
  }

  public final int edgeEnd(int edge) {
    return edgeStarts[edge + 1];
  }

  public final int edgeSize(int edge) {
    return edgeStarts[edge + 1] - edgeStarts[edge];
  }

  public final int vertexAt(int position) {
    return edgeVertices[position];
  }

  /** The position, for {@link #edgeAt}, of the vertex's first edge. */
  public final int vertexStart(int vertex) {
    return vertexStarts[vertex];
  }

  public final int vertexEnd(int vertex) {
    return vertexStarts[vertex + 1];
  }

  public final int degree(int vertex) {
    return vertexStarts[vertex + 1] - vertexStarts[vertex];
  }

  public final int edgeAt(int position) {
    return vertexEdges[position];
  }

  /** The edge's vertices in increasing order; too slow for a hot loop. */
  public final IntStream verticesOf(int edge) {
    return Arrays.stream(edgeVertices, edgeStart(edge), edgeEnd(edge));
  }

  /** The vertex's edges, likewise. */
  public final IntStream edgesOf(int vertex) {
    return Arrays.stream(vertexEdges, vertexStart(vertex), vertexEnd(vertex));
  }

  /**
   * The position, for {@link #vertexAt}, of the vertex in the edge; negative if it is not there.
   */
  public final int positionOf(int edge, int vertex) {
    return Arrays.binarySearch(edgeVertices, edgeStart(edge), edgeEnd(edge), vertex);
  }

  /** Whether the edge holds the vertex, in logarithmic time. */
  public final boolean contains(int edge, int vertex) {
    boolean vertexIsCheaper = edgeSize(edge) > LONG_EDGE && degree(vertex) < edgeSize(edge);
    return vertexIsCheaper
        ? Arrays.binarySearch(vertexEdges, vertexStart(vertex), vertexEnd(vertex), edge) >= 0
        : positionOf(edge, vertex) >= 0;
  }

  /** The number of connected components, computed anew in almost linear time. */
  public final int componentCount() {
    DisjointSets sets = new DisjointSets(vertexCount());
    int components = vertexCount();
    for (int edge = 0; edge < edges; edge++) {
      for (int position = edgeStart(edge) + 1; position < edgeEnd(edge); position++) {
        if (sets.union(edgeVertices[position - 1], edgeVertices[position])) {
          components--;
        }
      }
    }
    return components;
  }
}
