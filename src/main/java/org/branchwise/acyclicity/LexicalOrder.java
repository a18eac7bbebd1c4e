package org.branchwise.acyclicity;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * Decides beta-acyclicity in O(N log N) by a doubly lexical ordering: one in which both the rows
 * and the columns of the incidence matrix fall lexically (Lubiw, 1987; Paige and Tarjan, 1987).
 * Either each vertex is then a nest point among those before it, or the first that is not shows a
 * corner of a beta-cycle, Lubiw's Gamma.
 *
 * <p>The edges lie in ordered <em>blocks</em>. A vertex's edges in one block are a <em>cell</em>.
 * The vertex has <em>passed</em> its first cells, which fill their blocks, and waits with the next.
 * Vertices that have passed the same blocks and wait at the same block are a group of the {@link
 * VertexQueue}. The largest cell of the first group either fills its block, and then all such cells
 * are passed and their vertices come first; or it splits the block, its own edges first.
 *
 * <p>Each cell is passed once, at the cost of a place in a sort. A split reads the cell that is
 * passed next, and the edges of the smaller part, which an edge is in O(log N) times.
 */
final class LexicalOrder {
  private static final int NONE = -1;
  private static final int BYTES_PER_INCIDENCE = 28;
  private static final int BYTES_PER_EDGE = 28;
  private static final int BYTES_PER_VERTEX = 32 + VertexQueue.BYTES;

  private final Incidence graph;
  private final Budget budget;
  private final VertexQueue queue;

  private final int[] edges;
  private final int[] placeOfEdge;
  private final int[] blockOfEdge;
  private final Ranges blocks = new Ranges();

  // A vertex's slots are its positions in the hypergraph, and hold its edges in block order.
  private final int[] edgeInSlot;
  private final int[] positionInSlot;
  private final int[] slotOfPosition;
  private final int[] cellOfSlot;
  private final Ranges cells = new Ranges();

  /** Each vertex's first slot that is not passed. */
  private final int[] waitsAt;

  /** For each vertex, how many of its edges the split at hand has moved, and from which cell. */
  private final int[] moved;

  private final int[] movedFrom;
  private final IntList vertices = new IntList();
  private long[] keys = new long[0];

  /** For each edge, the last of its vertices that has its place. */
  private final int[] latestVertex;

  private final int[] nestPoints;
  private int unplaced;
  private @Nullable Corner gamma;

  /** Numbered ranges of an array, which are only ever cut in two. */
  private static final class Ranges {
    private final IntList bounds = new IntList();

    int add(int start, int end) {
      bounds.add(start);
      bounds.add(end);
      return bounds.size() / 2 - 1;
    }

    int start(int range) {
      return bounds.get(2 * range);
    }

    int end(int range) {
      return bounds.get(2 * range + 1);
    }

    int size(int range) {
      return end(range) - start(range);
    }

    /** Makes a new range of so many places at the front or the back of this one. */
    int cut(int range, int size, boolean front) {
      int start = front ? start(range) : end(range) - size;
      bounds.set(front ? 2 * range : 2 * range + 1, front ? start + size : start);
      return add(start, start + size);
    }
  }

  LexicalOrder(Incidence graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    budget.requireMemory(bytes(graph), "the test for beta-acyclicity");
    queue = new VertexQueue(graph.vertexCount());
    edges = new int[graph.edgeCount()];
    Arrays.setAll(edges, edge -> edge);
    placeOfEdge = edges.clone();
    blockOfEdge = new int[edges.length];
    latestVertex = new int[edges.length];
    Arrays.fill(latestVertex, NONE);
    edgeInSlot = new int[graph.size()];
    positionInSlot = new int[graph.size()];
    slotOfPosition = new int[graph.size()];
    cellOfSlot = new int[graph.size()];
    unplaced = graph.vertexCount();
    waitsAt = new int[unplaced];
    moved = new int[unplaced];
    movedFrom = new int[unplaced];
    nestPoints = new int[unplaced];
    begin();
    while (gamma == null && !queue.isEmpty()) {
      step();
    }
  }

  /** The most memory that an order takes. */
  static long bytes(Incidence graph) {
    return (long) BYTES_PER_INCIDENCE * graph.size()
        + (long) BYTES_PER_EDGE * graph.edgeCount()
        + (long) BYTES_PER_VERTEX * graph.vertexCount();
  }

  /** A corner of a beta-cycle; null if the hypergraph is beta-acyclic. */
  @Nullable Corner gamma() {
    return gamma;
  }

  /** If there is no Gamma: the vertices, each a nest point once those before it are gone. */
  int[] nestPoints() {
    return nestPoints;
  }

  private void begin() {
    blocks.add(0, edges.length);
    for (int vertex = 0; vertex < waitsAt.length; vertex++) {
      cells.add(graph.vertexStart(vertex), graph.vertexEnd(vertex));
      waitsAt[vertex] = graph.vertexEnd(vertex);
      vertices.add(vertex);
    }
    for (int edge = edges.length - 1; edge >= 0; edge--) {
      for (int position = graph.edgeStart(edge); position < graph.edgeEnd(edge); position++) {
        int slot = --waitsAt[graph.vertexAt(position)];
        fill(slot, edge, position);
        cellOfSlot[slot] = graph.vertexAt(position);
      }
      budget.spend(graph.edgeSize(edge));
    }
    enqueue();
  }

  private void step() {
    int first = queue.peek();
    if (isThrough(first)) {
      queue.takeBucket(vertices);
      for (int i = 0; i < vertices.size() && gamma == null; i++) {
        place(vertices.get(i));
      }
    } else if (waitingCount(first) < blocks.size(waitingBlock(first))) {
      split(waitingBlock(first), cellOfSlot[waitsAt[first]]);
    } else {
      queue.takeBucket(vertices);
      for (int i = 0; i < vertices.size(); i++) {
        waitsAt[vertices.get(i)] += waitingCount(vertices.get(i));
      }
      enqueue();
    }
  }

  /** Puts the listed vertices before all others: by block, then by falling count. */
  private void enqueue() {
    int size = vertices.size();
    if (keys.length < size) {
      keys = new long[size];
    }
    for (int i = 0; i < size; i++) {
      int vertex = vertices.get(i);
      // A place within the block, the earlier the larger the cell, gives both orders at once.
      long rank =
          isThrough(vertex)
              ? edges.length
              : blocks.end(waitingBlock(vertex)) - waitingCount(vertex);
      keys[i] = rank << Integer.SIZE | vertex;
    }
    Arrays.sort(keys, 0, size);
    for (int i = size - 1, previous = NONE; i >= 0; i--) {
      int vertex = (int) keys[i];
      int block = isThrough(vertex) ? edges.length : waitingBlock(vertex);
      if (block != previous) {
        queue.pushGroup();
      }
      queue.push(vertex, isThrough(vertex) ? 0 : waitingCount(vertex));
      previous = block;
    }
    budget.spend(size);
  }

  /** Moves the cell's edges to the front of the block, and makes a block of the smaller part. */
  private void split(int block, int cell) {
    int size = cells.size(cell);
    for (int i = 0; i < size; i++) {
      int edge = edgeInSlot[cells.start(cell) + i];
      int place = blocks.start(block) + i;
      edges[placeOfEdge[edge]] = edges[place];
      placeOfEdge[edges[place]] = placeOfEdge[edge];
      edges[place] = edge;
      placeOfEdge[edge] = place;
    }
    budget.spend(size);
    int rest = blocks.size(block) - size;
    boolean front = size <= rest;
    int part = blocks.cut(block, Math.min(size, rest), front);
    vertices.clear();
    for (int place = blocks.start(part); place < blocks.end(part); place++) {
      blockOfEdge[edges[place]] = part;
      moveWithinCells(edges[place], front);
    }
    for (int i = 0; i < vertices.size(); i++) {
      splitCell(vertices.get(i), front);
    }
    queue.endRound();
  }

  private void moveWithinCells(int edge, boolean front) {
    for (int position = graph.edgeStart(edge); position < graph.edgeEnd(edge); position++) {
      int vertex = graph.vertexAt(position);
      int slot = slotOfPosition[position];
      if (slot >= waitsAt[vertex]) {
        int cell = cellOfSlot[slot];
        int earlier = moved[vertex]++;
        if (earlier == 0) {
          vertices.add(vertex);
          movedFrom[vertex] = cell;
        }
        int target = front ? cells.start(cell) + earlier : cells.end(cell) - 1 - earlier;
        fill(slot, edgeInSlot[target], positionInSlot[target]);
        fill(target, edge, position);
      }
    }
    budget.spend(graph.edgeSize(edge));
  }

  private void splitCell(int vertex, boolean front) {
    int cell = movedFrom[vertex];
    int count = moved[vertex];
    moved[vertex] = 0;
    int rest = cells.size(cell) - count;
    if (cells.start(cell) == waitsAt[vertex]) {
      if (front || rest == 0) {
        queue.splitOff(vertex, count, front);
      } else {
        queue.lower(vertex, rest);
      }
    }
    if (rest > 0) {
      int part = cells.cut(cell, count, front);
      Arrays.fill(cellOfSlot, cells.start(part), cells.end(part), part);
    }
  }

  /** Each edge of the vertex must hold the latest vertex of the next one, or there is a Gamma. */
  private void place(int vertex) {
    nestPoints[--unplaced] = vertex;
    for (int slot = graph.vertexStart(vertex); slot < graph.vertexEnd(vertex); slot++) {
      int edge = edgeInSlot[slot];
      if (slot > graph.vertexStart(vertex)
          && latestVertex[edge] != NONE
          && !graph.contains(edgeInSlot[slot - 1], latestVertex[edge])) {
        gamma = Corner.atVertex(graph, vertex, edgeInSlot[slot - 1], edge);
      }
      latestVertex[edge] = vertex;
    }
    budget.spend(graph.degree(vertex));
  }

  private void fill(int slot, int edge, int position) {
    edgeInSlot[slot] = edge;
    positionInSlot[slot] = position;
    slotOfPosition[position] = slot;
  }

  /** Whether the vertex has passed all its cells. */
  private boolean isThrough(int vertex) {
    return waitsAt[vertex] == graph.vertexEnd(vertex);
  }

  private int waitingBlock(int vertex) {
    return blockOfEdge[edgeInSlot[waitsAt[vertex]]];
  }

  private int waitingCount(int vertex) {
    return cells.size(cellOfSlot[waitsAt[vertex]]);
  }
}
