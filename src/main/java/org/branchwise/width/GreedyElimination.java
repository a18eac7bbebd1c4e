package org.branchwise.width;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IndexHeap;
import org.branchwise.formula.IntList;

/**
 * One run of a greedy heuristic: remove the best vertex, make its neighbours a clique, and repeat
 * (Bodlaender and Koster, "Treewidth computations I. Upper bounds").
 *
 * <p>Eliminating a vertex of degree d costs O(d^2 + d log n), however many neighbours its
 * neighbours have. Where the heuristic needs the fill, it is kept up to date at the cost of the
 * smaller degree for each edge. A run that passes its limits stops, and leaves the remaining
 * vertices in the order of their scores, as one bag.
 */
final class GreedyElimination {
  private static final int[] NONE = {};

  /**
   * Elimination thins a narrow graph out. One that doubles its edges and gains these is given up.
   */
  private static final long SPARE_EDGES = 500_000;

  private static final int LONGEST_SCANNED = 24;

  private final Graph graph;
  private final Heuristic heuristic;
  private final Budget budget;

  /** Eliminated vertices stay in these lists until a list is next read. */
  private final int[][] neighbours;

  private final int[] listed;
  private final int[] degree;
  private final long[] fill;
  private final boolean[] eliminated;
  private final boolean[] onFront;

  /** The last clique that each vertex joined; two vertices of one clique need no edge test. */
  private final int[] lastClique;

  private final double[] distances;
  private final float[] tieBreak;

  /** The edges between crowded vertices. Any other is found sooner in a short list. */
  private final EdgeSet edges;

  private final boolean[] crowded;
  private final IndexHeap queue;
  private final IntList changed = new IntList();
  private final boolean[] isChanged;
  private long allEdges;
  private long removedEdges;
  private long steps;

  GreedyElimination(Graph graph, Heuristic heuristic, SplittableRandom random, Budget budget) {
    this.graph = graph;
    this.heuristic = heuristic;
    this.budget = budget;
    int size = graph.size();
    neighbours = new int[size][];
    listed = new int[size];
    degree = new int[size];
    fill = new long[size];
    eliminated = new boolean[size];
    onFront = new boolean[size];
    lastClique = new int[size];
    distances =
        switch (size == 0 ? Heuristic.MIN_DEGREE : heuristic) {
          case WAVE -> Distances.fromFarthest(graph, random.nextInt(size), budget);
          case STRAIGHT_WAVE -> graph.lengthwise(budget);
          default -> new double[size];
        };
    tieBreak = new float[size];
    isChanged = new boolean[size];
    edges = new EdgeSet(size, budget);
    crowded = new boolean[size];
    allEdges = graph.edgeCount();
    queue = new IndexHeap(size);
    for (int vertex = 0; vertex < size; vertex++) {
      neighbours[vertex] = graph.copyOfNeighbours(vertex);
      degree[vertex] = graph.degree(vertex);
      listed[vertex] = degree[vertex];
      lastClique[vertex] = -1 - vertex;
      tieBreak[vertex] = heuristic.noise() * random.nextFloat();
      noteGrowth(vertex);
      spend(16L + degree[vertex]);
    }
  }

  /** The elementary steps taken so far. */
  long steps() {
    return steps;
  }

  /** Eliminates vertices of at most {@code widthLimit} neighbours, for about so many steps. */
  EliminationOrder run(int widthLimit, long stepLimit) {
    int size = graph.size();
    for (int vertex = 0; vertex < size; vertex++) {
      if (heuristic != Heuristic.MIN_DEGREE && steps <= stepLimit) {
        fill[vertex] = missingEdgesAround(vertex);
      }
      enqueue(vertex);
    }
    int[] order = new int[size];
    int[] degrees = new int[size];
    boolean stopped = false;
    for (int position = 0; position < size; position++) {
      int vertex = queue.pop();
      order[position] = vertex;
      stopped |=
          degree[vertex] > widthLimit
              || steps > stepLimit
              || allEdges - removedEdges > 2L * graph.edgeCount() + SPARE_EDGES
              || Graph.bytes(size, allEdges) > budget.memoryBytes();
      degrees[vertex] = stopped ? size - position - 1 : degree[vertex];
      budget.spend(16);
      if (!stopped) {
        eliminate(vertex);
      }
    }
    return new EliminationOrder(graph, order, degrees, budget);
  }

  private long missingEdgesAround(int vertex) {
    long twiceTriangles = 0;
    for (int other : neighbours[vertex]) {
      int smaller = degree[vertex] < degree[other] ? vertex : other;
      int larger = vertex + other - smaller;
      for (int third : neighbours[smaller]) {
        twiceTriangles += adjacent(larger, third) ? 1 : 0;
      }
      spend(degree[smaller]);
    }
    return ((long) degree[vertex] * (degree[vertex] - 1) - twiceTriangles) / 2;
  }

  private void eliminate(int vertex) {
    int[] clique = liveNeighbours(vertex);
    int size = degree[vertex];
    boolean sweeps = onFront[vertex] || !heuristic.shrinks(size, fill[vertex]);
    if (heuristic == Heuristic.MIN_DEGREE || fill[vertex] > 0) {
      complete(clique, size);
    }
    eliminated[vertex] = true;
    removedEdges += size;
    neighbours[vertex] = NONE;
    for (int index = 0; index < size; index++) {
      int member = clique[index];
      fill[member] -= degree[member] - size;
      degree[member]--;
      lastClique[member] = vertex;
      onFront[member] |= sweeps;
      noteChange(member);
    }
    spend(16 + 8L * changed.size());
    while (!changed.isEmpty()) {
      int other = changed.pop();
      isChanged[other] = false;
      if (!eliminated[other]) {
        enqueue(other);
      }
    }
  }

  private void complete(int[] clique, int size) {
    for (int first = 1; first < size; first++) {
      int from = clique[first];
      int known = lastClique[from];
      int tests = 0;
      for (int second = 0; second < first; second++) {
        int to = clique[second];
        if (lastClique[to] != known) {
          tests++;
          if (!adjacent(from, to)) {
            connect(from, to);
          }
        }
      }
      spend(tests + first / 8);
    }
  }

  private void connect(int from, int to) {
    if (heuristic != Heuristic.MIN_DEGREE) {
      updateFill(from, to);
    }
    allEdges++;
    if (crowded[from] && crowded[to]) {
      edges.add(from, to);
    }
    append(from, to);
    append(to, from);
    noteGrowth(from);
    noteGrowth(to);
    spend(8);
  }

  private void noteGrowth(int vertex) {
    if (!crowded[vertex] && (degree[vertex] > LONGEST_SCANNED || edges.isMatrix())) {
      crowded[vertex] = true;
      for (int index = 0; index < listed[vertex]; index++) {
        if (crowded[neighbours[vertex][index]]) {
          edges.add(vertex, neighbours[vertex][index]);
        }
      }
    }
  }

  /** Whether two vertices that are not eliminated have an edge. */
  private boolean adjacent(int one, int other) {
    if (crowded[one] && crowded[other]) {
      return edges.contains(one, other);
    }
    int scanned = crowded[one] || (!crowded[other] && listed[other] < listed[one]) ? other : one;
    int wanted = one + other - scanned;
    int[] list = neighbours[scanned];
    for (int index = 0; index < listed[scanned]; index++) {
      if (list[index] == wanted) {
        return true;
      }
    }
    return false;
  }

  private void updateFill(int from, int to) {
    int smaller = degree[from] < degree[to] ? from : to;
    int larger = from + to - smaller;
    int[] around = liveNeighbours(smaller);
    int common = 0;
    for (int index = 0; index < degree[smaller]; index++) {
      int third = around[index];
      if (adjacent(larger, third)) {
        common++;
        fill[third]--;
        noteChange(third);
      }
    }
    fill[from] += degree[from] - common;
    fill[to] += degree[to] - common;
    spend(degree[smaller]);
  }

  private void append(int vertex, int neighbour) {
    if (listed[vertex] == neighbours[vertex].length) {
      neighbours[vertex] = Arrays.copyOf(liveNeighbours(vertex), 2 * degree[vertex] + 2);
    }
    neighbours[vertex][listed[vertex]++] = neighbour;
    degree[vertex]++;
  }

  /** The vertex's list, whose first {@code degree[vertex]} entries are its neighbours. */
  private int[] liveNeighbours(int vertex) {
    int[] list = neighbours[vertex];
    if (listed[vertex] > degree[vertex]) {
      int kept = 0;
      for (int index = 0; index < listed[vertex]; index++) {
        if (!eliminated[list[index]]) {
          list[kept++] = list[index];
        }
      }
      listed[vertex] = kept;
    }
    return list;
  }

  private void noteChange(int vertex) {
    if (!isChanged[vertex]) {
      isChanged[vertex] = true;
      changed.add(vertex);
    }
  }

  private void enqueue(int vertex) {
    double score =
        heuristic.score(degree[vertex], fill[vertex], onFront[vertex], distances[vertex]);
    queue.put(vertex, score + tieBreak[vertex]);
  }

  private void spend(long amount) {
    steps += amount;
    budget.spend(amount);
  }
}
