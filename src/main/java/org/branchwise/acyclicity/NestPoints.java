package org.branchwise.acyclicity;

import static org.branchwise.acyclicity.ShrinkingEdges.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * Removes nest points, vertices whose edges form a chain under inclusion, until none is left. A
 * hypergraph is beta-acyclic exactly if that removes every vertex (Brouwer and Kolen, 1980). A nest
 * point stays one when other vertices go, so what is left, the <em>cyclic core</em>, is unique.
 *
 * <p>A vertex that is no nest point has two edges with a vertex each that the other lacks. It
 * watches those two vertices, and is looked at again only when one of them goes. They are drawn at
 * random, from a fixed seed, so that few looks are needed in whatever order vertices go. In a
 * typical cyclic formula the first two edges of a vertex settle it for good.
 *
 * <p>A look at a vertex costs at most the sizes of its edges, times a logarithm, and a vertex gets
 * at most one for each of its neighbours. No near-linear bound on the total is proved.
 */
final class NestPoints {
  private static final long SEED = 14_016_307;

  /** How many random pairs are compared before a vertex's edges are sorted. */
  private static final int UNSORTED_PAIRS = 4;

  /** How many neighbours in the sorted order are compared together, which shares their reads. */
  private static final int RUN = 4;

  /** A vertex with this many edges is looked at only when no vertex with far fewer needs a look. */
  private static final int MANY_EDGES = 32;

  private final Incidence graph;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(SEED);
  private final ShrinkingEdges edges;
  private final IntList order = new IntList();

  /** The vertices put off, by the highest bit of their degree; and the bits that have any. */
  private final IntList[] putOff = new IntList[Integer.SIZE];

  private int putOffBits;
  private long[] bySize = new long[0];

  /**
   * Made with the first nest point; without one no watch would wake, and their memory is spared.
   */
  private @Nullable Watches watches;

  /** The next vertex for a first look, and the next removed one whose watchers are to be woken. */
  private int unseen;

  private int unreported;

  /** Two edges that are not comparable, and a vertex of each that shows it. */
  private record Conflict(int edge, int otherEdge, int vertex, int otherVertex) {}

  NestPoints(Incidence graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    edges = new ShrinkingEdges(graph, random, budget);
    Arrays.setAll(putOff, bit -> new IntList(0));
  }

  /** Goes on for about so many steps, and tells whether only the core is left. */
  boolean removeWithin(long steps) {
    long start = budget.spent();
    while (lookAtNext()) {
      if (budget.spent() - start > steps) {
        return false;
      }
    }
    return true;
  }

  /** The vertices removed, in order. */
  int[] order() {
    return order.toArray();
  }

  /** For up to so many vertices from all over the core, two edges in conflict there. */
  List<Corner> conflicts(int most) {
    List<Corner> corners = new ArrayList<>();
    int stride = (graph.vertexCount() - order.size()) / most + 1;
    for (int vertex = 0, skipped = stride; vertex < graph.vertexCount(); vertex++) {
      if (!edges.isRemoved(vertex) && ++skipped >= stride) {
        skipped = 0;
        Conflict conflict = conflictAt(vertex);
        if (conflict == null) {
          throw new IllegalStateException("a nest point was left in the cyclic core");
        }
        corners.add(Corner.atVertex(graph, vertex, conflict.edge(), conflict.otherEdge()));
      }
    }
    return corners;
  }

  /** Takes one step of the work; false if there is none left. */
  private boolean lookAtNext() {
    if (watches == null) {
      skipPlainConflicts();
      if (unseen == graph.vertexCount()) {
        return false;
      }
      if (conflictAt(unseen) != null) {
        unseen++;
      } else {
        watches = new Watches(graph.vertexCount());
        unseen = 0;
      }
    } else if (unseen < graph.vertexCount()) {
      examineInTurn(unseen++, watches);
    } else if (unreported < order.size()) {
      if (watches.isWatched(order.get(unreported))) {
        examineInTurn(watches.releaseWatcherOf(order.get(unreported)), watches);
      } else {
        unreported++;
      }
    } else if (putOffBits != 0) {
      IntList fewest = putOff[Integer.numberOfTrailingZeros(putOffBits)];
      putOffBits &= fewest.size() == 1 ? putOffBits - 1 : putOffBits;
      examine(fewest.pop(), watches);
    } else {
      return false;
    }
    return true;
  }

  /**
   * Before any removal edges differ, so a vertex whose first two have one size is no nest point.
   */
  private void skipPlainConflicts() {
    for (; unseen < graph.vertexCount() && graph.degree(unseen) > 1; unseen++) {
      int start = graph.vertexStart(unseen);
      if (edges.size(graph.edgeAt(start)) != edges.size(graph.edgeAt(start + 1))) {
        return;
      }
      budget.spend(1);
    }
  }

  /** Why a vertex is no nest point, or null if it is one. */
  private @Nullable Conflict conflictAt(int vertex) {
    int start = graph.vertexStart(vertex);
    int pairs = graph.degree(vertex) - 1;
    if (pairs <= 1) {
      return pairs == 0 ? null : compare(graph.edgeAt(start), graph.edgeAt(start + 1));
    }
    for (int i = 0; i < Math.min(pairs - 1, UNSORTED_PAIRS); i++) {
      int first = random.nextInt(pairs + 1);
      int second = random.nextInt(pairs);
      int one = graph.edgeAt(start + first);
      int other = graph.edgeAt(start + (second < first ? second : second + 1));
      // A chance pair is seldom cached, so it may cost no more than the sort that it would spare.
      if (Math.min(edges.size(one), edges.size(other)) <= pairs + ShrinkingEdges.LONG_EDGE) {
        Conflict conflict = compare(one, other);
        if (conflict != null) {
          return conflict;
        }
      }
    }
    return conflictBySize(vertex);
  }

  /**
   * Comparable neighbours prove a chain only when the edges are sorted by size. They are compared
   * in a random order, because the first conflict in the sorted one tends to be the next to end.
   */
  private @Nullable Conflict conflictBySize(int vertex) {
    int degree = graph.degree(vertex);
    if (bySize.length < degree) {
      bySize = new long[Math.max(degree, 2 * bySize.length)];
    }
    for (int i = 0; i < degree; i++) {
      int edge = graph.edgeAt(graph.vertexStart(vertex) + i);
      bySize[i] = (long) edges.size(edge) << Integer.SIZE | edge;
    }
    Arrays.sort(bySize, 0, degree);
    budget.spend(degree);
    int runs = (degree - 2) / RUN + 1;
    int mask = ShrinkingEdges.ceilingPowerOfTwo(runs) - 1;
    long bits = random.nextLong();
    int stride = (int) (bits >>> Integer.SIZE) | 1;
    for (int step = 0, run = (int) bits & mask; step <= mask; step++, run = (run + stride) & mask) {
      int length = run < runs ? Math.min(RUN, degree - 1 - run * RUN) : 0;
      int offset = length > 1 ? random.nextInt(length) : 0;
      for (int i = offset; i < offset + length; i++) {
        int at = run * RUN + (i < length ? i : i - length);
        Conflict conflict = compare((int) bySize[at], (int) bySize[at + 1]);
        if (conflict != null) {
          return conflict;
        }
      }
    }
    return null;
  }

  private @Nullable Conflict compare(int one, int other) {
    int smaller = edges.size(one) <= edges.size(other) ? one : other;
    int larger = one ^ other ^ smaller;
    budget.spend(1);
    int vertex = edges.difference(smaller, larger);
    return vertex == NONE
        ? null
        : new Conflict(smaller, larger, vertex, edges.difference(larger, smaller));
  }

  private void examineInTurn(int vertex, Watches watches) {
    if (graph.degree(vertex) < MANY_EDGES) {
      examine(vertex, watches);
    } else {
      int bit = Integer.highestOneBit(graph.degree(vertex));
      putOffBits |= bit;
      putOff[Integer.numberOfTrailingZeros(bit)].add(vertex);
    }
  }

  private void examine(int vertex, Watches watches) {
    Conflict conflict = conflictAt(vertex);
    if (conflict == null) {
      edges.remove(vertex);
      order.add(vertex);
    } else {
      watches.watch(vertex, conflict.vertex(), conflict.otherVertex());
    }
  }
}
