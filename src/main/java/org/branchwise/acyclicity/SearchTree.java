package org.branchwise.acyclicity;

import static org.branchwise.acyclicity.Decomposition.ROOT;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * A join forest found by maximum cardinality search (Tarjan and Yannakakis, 1984), which succeeds
 * exactly on alpha-acyclic hypergraphs.
 *
 * <p>The search always takes next an edge with the most vertices already seen. These are the edge's
 * <em>attachment</em>, and its parent is the edge that brought in the youngest of them. So every
 * edge hangs as high as it can, and its attachment holds a vertex that is new in its parent. The
 * search stops at the first attachment that its parent does not contain. It costs O(N log L) for N
 * incidences and edges of at most L vertices.
 *
 * <p>That edge, its youngest vertex and one that the parent lacks are a corner of a beta-cycle;
 * docs/algorithms.md has the proof.
 */
final class SearchTree {
  private static final int NONE = -1;
  private static final int UNSEEN = Integer.MAX_VALUE;
  private static final int PROBED_SHARE = 64;

  private final Incidence graph;
  private final Budget budget;
  private final int[] order;
  private final int[] attachmentSize;

  /** For each vertex, the rank of the edge that brought it in. */
  private final int[] seenAt;

  /** A waiting edge's successor in its bucket, and a taken edge's encoded rank. */
  private final int[] nextOrRank;

  /** A waiting edge's predecessor in its bucket, and a taken edge's parent. */
  private final int[] previousOrParent;

  /** The first waiting edge for each attachment size from 1. */
  private final IntList buckets = new IntList();

  private int fullest;
  private int taken;
  private @Nullable Corner fault;
  private int failed = NONE;

  /** The total size of the edges that may still be taken: all of them, except in a short search. */
  private int incidencesLeft;

  private SearchTree(Incidence graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    order = new int[graph.edgeCount()];
    attachmentSize = new int[graph.edgeCount()];
    nextOrRank = new int[graph.edgeCount()];
    previousOrParent = new int[graph.edgeCount()];
    seenAt = new int[graph.vertexCount()];
    Arrays.fill(seenAt, UNSEEN);
    buckets.add(NONE);
    incidencesLeft = graph.size();
  }

  /** Searches every component from its lowest edge, up to the first fault. */
  static SearchTree ofAll(Incidence graph, Budget budget) {
    return new SearchTree(graph, budget).searchAll();
  }

  /** A short search, of use only if it finds a fault, as it does in most real formulas. */
  static SearchTree probe(Incidence graph, Budget budget) {
    SearchTree tree = new SearchTree(graph, budget);
    tree.incidencesLeft /= PROBED_SHARE;
    return tree.searchAll();
  }

  private SearchTree searchAll() {
    for (int edge = 0; edge < graph.edgeCount() && incidencesLeft >= 0; edge++) {
      if (!isTaken(edge) && !searchFrom(edge)) {
        break;
      }
    }
    return this;
  }

  /** A corner of a beta-cycle if there is no join forest. */
  @Nullable Corner fault() {
    return fault;
  }

  /** What rules out a join forest, after a fault. */
  AlphaObstacle obstacle() {
    return AlphaObstacle.behind(this, failed);
  }

  /** Searches from edges of different components, which are known to be alpha-acyclic. */
  static SearchTree from(Incidence graph, IntList roots, Budget budget) {
    SearchTree tree = new SearchTree(graph, budget);
    for (int i = 0; i < roots.size(); i++) {
      if (!tree.searchFrom(roots.get(i))) {
        throw new IllegalStateException("a join tree was found from one edge but not another");
      }
    }
    return tree;
  }

  /** Takes edges until the component or the allowance ends; false at a fault. */
  private boolean searchFrom(int root) {
    for (int edge = root; edge != NONE; edge = takeFullest()) {
      incidencesLeft -= graph.edgeSize(edge);
      if (incidencesLeft < 0) {
        break;
      }
      int youngest = NONE;
      for (int position = graph.edgeStart(edge); position < graph.edgeEnd(edge); position++) {
        int seen = seenAt[graph.vertexAt(position)];
        youngest = seen == UNSEEN ? youngest : Math.max(youngest, seen);
      }
      int parent = youngest == NONE ? ROOT : order[youngest];
      previousOrParent[edge] = parent;
      nextOrRank[edge] = -2 - taken;
      for (int position = graph.edgeStart(edge); position < graph.edgeEnd(edge); position++) {
        int vertex = graph.vertexAt(position);
        if (seenAt[vertex] == UNSEEN) {
          see(vertex);
        } else if (seenAt[vertex] != youngest && !graph.contains(parent, vertex)) {
          fault = Corner.atEdge(graph, edge, vertex, vertexSeenAt(youngest, edge));
          failed = edge;
          return false;
        }
      }
      order[taken++] = edge;
    }
    return true;
  }

  private int vertexSeenAt(int rank, int edge) {
    int position = graph.edgeStart(edge);
    while (seenAt[graph.vertexAt(position)] != rank) {
      position++;
    }
    return graph.vertexAt(position);
  }

  private void see(int vertex) {
    seenAt[vertex] = taken;
    for (int position = graph.vertexStart(vertex); position < graph.vertexEnd(vertex); position++) {
      int edge = graph.edgeAt(position);
      if (!isTaken(edge)) {
        if (attachmentSize[edge] > 0) {
          unlink(edge);
        }
        link(edge, ++attachmentSize[edge]);
      }
    }
    budget.spend(graph.degree(vertex));
  }

  private int takeFullest() {
    while (fullest > 0 && buckets.get(fullest) == NONE) {
      fullest--;
    }
    int edge = buckets.get(fullest);
    if (edge != NONE) {
      unlink(edge);
      budget.spend(graph.edgeSize(edge));
    }
    return edge;
  }

  private void link(int edge, int size) {
    if (size == buckets.size()) {
      buckets.add(NONE);
    }
    int next = buckets.get(size);
    nextOrRank[edge] = next;
    previousOrParent[edge] = NONE;
    if (next != NONE) {
      previousOrParent[next] = edge;
    }
    buckets.set(size, edge);
    fullest = Math.max(fullest, size);
  }

  private void unlink(int edge) {
    int next = nextOrRank[edge];
    int previous = previousOrParent[edge];
    if (previous == NONE) {
      buckets.set(attachmentSize[edge], next);
    } else {
      nextOrRank[previous] = next;
    }
    if (next != NONE) {
      previousOrParent[next] = previous;
    }
  }

  private boolean isTaken(int edge) {
    return nextOrRank[edge] < NONE;
  }

  Incidence graph() {
    return graph;
  }

  /** The number of edges in the components searched. */
  int size() {
    return taken;
  }

  /** The edge of a rank. Parents come before their children, and components one after another. */
  int edgeAt(int rank) {
    return order[rank];
  }

  int parent(int edge) {
    return previousOrParent[edge];
  }

  /** Every edge's parent, if all components were searched; not to be changed. */
  int[] parents() {
    return previousOrParent;
  }

  int attachmentSize(int edge) {
    return attachmentSize[edge];
  }

  /** The rank of the edge that brought the vertex in. */
  int seenAt(int vertex) {
    return seenAt[vertex];
  }

  /** Whether the vertex was seen before the edge was taken. */
  boolean isOlder(int vertex, int edge) {
    return seenAt[vertex] < -2 - nextOrRank[edge];
  }

  /** Replaces the list's content by the vertices that the edge shares with its parent. */
  void attachment(int edge, IntList vertices) {
    vertices.clear();
    for (int position = graph.edgeStart(edge); position < graph.edgeEnd(edge); position++) {
      if (isOlder(graph.vertexAt(position), edge)) {
        vertices.add(graph.vertexAt(position));
      }
    }
  }

  /** How much of an ancestor's attachment the edge holds. */
  int inheritedFrom(int ancestor, int edge) {
    int inherited = 0;
    for (int position = graph.edgeStart(edge); position < graph.edgeEnd(edge); position++) {
      inherited += isOlder(graph.vertexAt(position), ancestor) ? 1 : 0;
    }
    return inherited;
  }

  /** The edges that have parents, by increasing size of attachment. */
  int[] byAttachmentSize() {
    int[] starts = new int[buckets.size() + 1];
    for (int rank = 0; rank < taken; rank++) {
      starts[attachmentSize[order[rank]] + 1]++;
    }
    starts[1] = 0;
    for (int size = 1; size < starts.length; size++) {
      starts[size] += starts[size - 1];
    }
    int[] sorted = new int[starts[buckets.size()]];
    for (int rank = 0; rank < taken; rank++) {
      int size = attachmentSize[order[rank]];
      if (size > 0) {
        sorted[starts[size]++] = order[rank];
      }
    }
    return sorted;
  }
}
