package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;

/**
 * A hypergraph's edges while vertices are removed, with a test for inclusion between them.
 *
 * <p>An inclusion that holds stays true, and a vertex that refutes one does so until it is removed.
 * Both are cached for long edges, so that the many vertices of two such edges share one comparison.
 * Every edge also remembers one holder: all nest points in an edge ask about the same next edge.
 */
final class ShrinkingEdges {
  static final int NONE = -1;

  /** A shorter edge has its vertices as the bits of half a word. */
  static final int LONG_EDGE = 16;

  private static final int PROBES = 4;
  private static final int MERGE_RATIO = 8;
  private static final int MAX_CACHE_BITS = 22;

  private final Incidence graph;
  private final SplittableRandom random;
  private final Budget budget;
  private final BitSet removed;
  private final int[] size;

  /** For each edge, one plus the latest that was seen to hold it; empty until a vertex goes. */
  private int[] holder = new int[0];

  /**
   * Each edge's sorted vertices. A long edge is cleared of removed ones whenever its size is a
   * power of two; until that first happens this is empty, and the hypergraph's own lists serve.
   */
  private int[] members = new int[0];

  private final int cacheBits;
  private long[] cachedPair = new long[0];
  private int[] cachedAnswer = new int[0];

  ShrinkingEdges(Incidence graph, SplittableRandom random, Budget budget) {
    this.graph = graph;
    this.random = random;
    this.budget = budget;
    removed = new BitSet(graph.vertexCount());
    size = new int[graph.edgeCount()];
    Arrays.setAll(size, graph::edgeSize);
    int sizeBits = Integer.SIZE - Integer.numberOfLeadingZeros(graph.size());
    cacheBits = Math.max(4, Math.min(MAX_CACHE_BITS, sizeBits - 3));
  }

  int size(int edge) {
    return size[edge];
  }

  boolean isRemoved(int vertex) {
    return removed.get(vertex);
  }

  void remove(int vertex) {
    removed.set(vertex);
    if (holder.length == 0) {
      holder = new int[size.length];
    }
    for (int at = graph.vertexStart(vertex); at < graph.vertexEnd(vertex); at++) {
      int edge = graph.edgeAt(at);
      int stored = stored(edge);
      if (Integer.bitCount(--size[edge]) == 1 && graph.edgeSize(edge) >= LONG_EDGE) {
        compact(graph.edgeStart(edge), stored);
      }
    }
    budget.spend(graph.degree(vertex));
  }

  /** A vertex of one edge that the other lacks, chosen at random; NONE if the other holds all. */
  int difference(int edge, int other) {
    if (holder.length > 0 && holder[edge] == other + 1) {
      return NONE;
    }
    int vertex;
    if (graph.edgeSize(edge) < LONG_EDGE && graph.edgeSize(other) < LONG_EDGE) {
      vertex = shortDifference(edge, other);
    } else {
      vertex = size[edge] < LONG_EDGE ? scan(edge, other) : cachedDifference(edge, other);
    }
    if (vertex == NONE && holder.length > 0) {
      holder[edge] = other + 1;
    }
    return vertex;
  }

  /** Walks both lists without a branch, and notes the shared vertices as bits. */
  private int shortDifference(int edge, int other) {
    int start = graph.edgeStart(edge);
    int length = graph.edgeSize(edge);
    int unshared = (1 << length) - 1;
    for (int i = 0, at = graph.edgeStart(other), end = graph.edgeEnd(other);
        i < length && at < end; ) {
      int gap = graph.vertexAt(start + i) - graph.vertexAt(at);
      int behind = gap >>> 31;
      int ahead = -gap >>> 31;
      unshared ^= (1 - behind - ahead) << i;
      i += 1 - ahead;
      at += 1 - behind;
    }
    budget.spend(1 + length / 2);
    int turn = random.nextInt() & 15;
    for (int bits = (unshared << 16 | unshared) >> turn & 0xFFFF; bits != 0; bits &= bits - 1) {
      int vertex = graph.vertexAt(start + ((Integer.numberOfTrailingZeros(bits) + turn) & 15));
      if (!isRemoved(vertex)) {
        return vertex;
      }
    }
    return NONE;
  }

  private int cachedDifference(int edge, int other) {
    if (cachedPair.length == 0) {
      cachedPair = new long[1 << cacheBits];
      cachedAnswer = new int[1 << cacheBits];
    }
    long pair = (long) edge * size.length + other + 1;
    int slot = (int) ((pair * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - cacheBits));
    if (cachedPair[slot] != pair || (cachedAnswer[slot] != NONE && isRemoved(cachedAnswer[slot]))) {
      cachedPair[slot] = pair;
      cachedAnswer[slot] = scan(edge, other);
    }
    return cachedAnswer[slot];
  }

  /**
   * Visits the edge's vertices from a random place with a random odd stride. It turns to a merge
   * only after a fixed share of a merge's cost, so a common difference is always found quickly.
   */
  private int scan(int edge, int other) {
    int start = graph.edgeStart(edge);
    int stored = stored(edge);
    int mask = ceilingPowerOfTwo(stored) - 1;
    boolean mergeIsCheaper = stored > PROBES && stored(other) / MERGE_RATIO <= stored;
    int probes = PROBES + stored / MERGE_RATIO;
    long bits = random.nextLong();
    int index = (int) bits;
    int stride = (int) (bits >>> 32) | 1;
    for (int step = 0; step <= mask; step++) {
      if (step == probes && mergeIsCheaper) {
        return merge(edge, other);
      }
      index = (index + stride) & mask;
      if (index < stored) {
        int vertex = member(start + index);
        if (!isRemoved(vertex) && !holds(other, vertex)) {
          budget.spend(step + 1L);
          return vertex;
        }
      }
    }
    budget.spend(stored);
    return NONE;
  }

  /** Walks both sorted lists, and draws one of the differences. */
  private int merge(int edge, int other) {
    int chosen = NONE;
    int differences = 0;
    int inOther = graph.edgeStart(other);
    int lastInOther = inOther + stored(other) - 1;
    int end = graph.edgeStart(edge) + stored(edge);
    for (int at = graph.edgeStart(edge); at < end; at++) {
      int vertex = member(at);
      while (inOther < lastInOther && member(inOther) < vertex) {
        inOther++;
      }
      if (member(inOther) != vertex && !isRemoved(vertex) && random.nextInt(++differences) == 0) {
        chosen = vertex;
      }
    }
    budget.spend(stored(edge));
    return chosen;
  }

  /** For a vertex that is not removed: a binary search whose steps do not branch. */
  private boolean holds(int edge, int vertex) {
    if (size[edge] > Incidence.LONG_EDGE) {
      return graph.contains(edge, vertex);
    }
    int low = graph.edgeStart(edge);
    for (int length = stored(edge); length > 1; length -= length >> 1) {
      int half = length >> 1;
      low += half & ((member(low + half) - vertex - 1) >> 31);
    }
    return member(low) == vertex;
  }

  private int member(int position) {
    return members.length == 0 ? graph.vertexAt(position) : members[position];
  }

  private int stored(int edge) {
    int original = graph.edgeSize(edge);
    return original < LONG_EDGE ? original : Math.min(original, ceilingPowerOfTwo(size[edge]));
  }

  private void compact(int start, int stored) {
    if (members.length == 0) {
      members = new int[graph.size()];
      Arrays.setAll(members, graph::vertexAt);
    }
    int end = start;
    for (int at = start; at < start + stored; at++) {
      if (!isRemoved(members[at])) {
        members[end++] = members[at];
      }
    }
  }

  static int ceilingPowerOfTwo(int value) {
    return value <= 1 ? 1 : Integer.highestOneBit(value - 1) << 1;
  }
}
