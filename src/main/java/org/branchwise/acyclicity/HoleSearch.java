package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.BitSet;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a beta-cycle through a {@link Corner}, in O(N log N). A beta-cycle is a chordless cycle
 * of six or more nodes in the incidence graph, and a shortest path between the outer nodes that
 * avoids their common neighbours and those of the middle node closes such a cycle.
 *
 * <p>The search is breadth first from both outer nodes at once, and ends when the two sides meet or
 * one runs out. Apart from the queue it keeps four bits a node, and it reads the path off the queue
 * in one backward pass, so that even a very long cycle costs few waits for memory.
 */
final class HoleSearch {
  private static final int UNSEEN = 0;
  private static final int SOURCE = 1;
  private static final int TARGET = 2;
  private static final int BLOCKED = 3;

  /** Short searches start at so many places, and together see about one in so many nodes. */
  private static final int PLACES = 4;

  private static final int SHORT_SEARCH = 16;

  private final Incidence graph;
  private final Budget budget;

  /** Two bits for each node. */
  private final long[] marks;

  private final int[] queue;

  /** The places in the queue of the nodes that added others, and of the first that each added. */
  private final BitSet parents = new BitSet();

  private final BitSet firstChildren = new BitSet();
  private int tail;

  HoleSearch(Incidence graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    queue = new int[graph.vertexCount() + graph.edgeCount()];
    marks = new long[queue.length / 32 + 1];
  }

  /** A cycle that a short search at a few vertices finds, as it does in a dense tangle; or null. */
  @Nullable BetaCycle nearby() {
    int nodes = SHORT_SEARCH + queue.length / (SHORT_SEARCH * PLACES);
    for (int place = 0; place < PLACES && graph.vertexCount() > 0; place++) {
      int vertex = (int) ((long) graph.vertexCount() * place / PLACES);
      int at = graph.vertexStart(vertex);
      if (graph.degree(vertex) > 1) {
        Corner corner = Corner.atVertex(graph, vertex, graph.edgeAt(at), graph.edgeAt(at + 1));
        BetaCycle cycle = through(corner, nodes);
        if (cycle != null) {
          return cycle;
        }
      }
    }
    return null;
  }

  /** A cycle through the corner, or null if there is none. */
  @Nullable BetaCycle through(Corner corner) {
    return through(corner, queue.length);
  }

  private @Nullable BetaCycle through(Corner corner, int mostNodes) {
    begin(corner);
    int[] waiting = {0, 1, 1};
    for (int head = 0; waiting[SOURCE] > 0 && waiting[TARGET] > 0 && tail <= mostNodes; head++) {
      int node = queue[head];
      int side = markOf(node);
      int firstChild = tail;
      int met = expand(node, side);
      if (tail > firstChild) {
        parents.set(head);
        firstChildren.set(firstChild);
      }
      if (met >= 0) {
        return cycleOf(corner.middle(), pathBetween(head, met));
      }
      waiting[side] += tail - firstChild - 1;
    }
    return null;
  }

  private void begin(Corner corner) {
    Arrays.fill(marks, UNSEEN);
    parents.clear();
    firstChildren.clear();
    int source = corner.source();
    int target = corner.target();
    tail = 0;
    reach(source, SOURCE);
    reach(target, TARGET);
    for (int at = start(corner.middle()); at < end(corner.middle()); at++) {
      int node = neighbour(corner.middle(), at);
      if (node != source && node != target) {
        mark(node, BLOCKED);
      }
    }
    for (int at = start(source); at < end(source); at++) {
      int node = neighbour(source, at);
      if (graph.contains(Math.max(node, target) - graph.vertexCount(), Math.min(node, target))) {
        mark(node, BLOCKED);
      }
    }
    budget.spend(end(source) - start(source));
    budget.spend(end(corner.middle()) - start(corner.middle()) + (long) marks.length);
  }

  /** Queues the unseen neighbours, up to one of the other side, which it returns; or else -1. */
  private int expand(int node, int side) {
    int start = start(node);
    int end = end(node);
    budget.spend(end - start);
    if (end - start == 2) {
      // On a long path, a choice without a branch lets the two sides wait for memory together.
      int one = neighbour(node, start);
      int other = neighbour(node, start + 1);
      int oneMark = markOf(one);
      if ((oneMark ^ markOf(other)) == side && (oneMark & ~side) == 0) {
        reach(one ^ ((one ^ other) & (-oneMark >> 31)), side);
        return -1;
      }
    }
    for (int at = start; at < end; at++) {
      int next = neighbour(node, at);
      if (markOf(next) == UNSEEN) {
        reach(next, side);
      } else if (markOf(next) == SOURCE + TARGET - side) {
        return next;
      }
    }
    return -1;
  }

  /** The places in the queue of the node at the head, the node that it met, and their ancestors. */
  private BitSet pathBetween(int head, int met) {
    BitSet path = new BitSet(tail);
    path.set(head);
    int parent = parents.previousSetBit(head);
    for (int place = tail - 1; place > 1; place--) {
      if (queue[place] == met || path.get(place)) {
        path.set(place);
        path.set(parent);
      }
      if (firstChildren.get(place)) {
        parent = parents.previousSetBit(parent - 1);
      }
      budget.spend(1);
    }
    return path;
  }

  /** Goes round from the middle by way of the target, and begins at the first edge. */
  private BetaCycle cycleOf(int middle, BitSet path) {
    int length = path.cardinality() + 1;
    BetaCycle cycle = new BetaCycle(new int[length / 2], new int[length / 2]);
    int forward = isVertex(middle) ? 0 : 1;
    int backward = length - 2 + forward;
    put(cycle, (backward + 1) % length, middle);
    for (int place = 0; place >= 0; place = path.nextSetBit(place + 1)) {
      put(cycle, markOf(queue[place]) == TARGET ? forward++ : backward--, queue[place]);
      budget.spend(1);
    }
    return cycle;
  }

  private void put(BetaCycle cycle, int position, int node) {
    if (isVertex(node)) {
      cycle.vertices()[position / 2] = node;
    } else {
      cycle.edges()[position / 2] = node - graph.vertexCount();
    }
  }

  private void reach(int node, int side) {
    mark(node, side);
    queue[tail++] = node;
  }

  private void mark(int node, int mark) {
    marks[node >> 5] |= (long) mark << (2 * (node & 31));
  }

  private int markOf(int node) {
    return (int) (marks[node >> 5] >> (2 * (node & 31))) & BLOCKED;
  }

  private int start(int node) {
    return isVertex(node) ? graph.vertexStart(node) : graph.edgeStart(node - graph.vertexCount());
  }

  private int end(int node) {
    return isVertex(node) ? graph.vertexEnd(node) : graph.edgeEnd(node - graph.vertexCount());
  }

  private int neighbour(int node, int position) {
    return isVertex(node) ? graph.vertexCount() + graph.edgeAt(position) : graph.vertexAt(position);
  }

  private boolean isVertex(int node) {
    return node < graph.vertexCount();
  }
}
