package org.branchwise.width.clique;

import org.branchwise.formula.Budget;

/**
 * The distinct neighbourhoods that the placed vertices have among the open ones, with the size of
 * the symmetric difference of each two. Each has a slot, whose number is used again when it is
 * gone.
 *
 * <p>With k neighbourhoods, placing a vertex costs O(k) and O(k) more for each of its edges.
 */
final class Neighbourhoods {
  /** The slot of the empty neighbourhood, which is always there. */
  static final int EMPTY = 0;

  private final SignedGraph graph;
  private final boolean[] open;
  private final Budget budget;
  private final int signs;
  private final int words;

  /** For each open vertex and sign, the set of slots that hold it with that sign. */
  private final long[] holders;

  /** The first {@link #size} are in use, the oldest first. */
  private final int[] slots;

  private final int[] vertices;
  private final int[][] distances;

  /** For each slot the one nearest to it, and how far that is. */
  private final int[] partners;

  private final int[] gaps;
  private final int[] common;
  private int size = 1;

  /** Room for so many neighbourhoods. The caller keeps {@code open} up to date. */
  Neighbourhoods(SignedGraph graph, boolean[] open, int capacity, Budget budget) {
    this.graph = graph;
    this.open = open;
    this.budget = budget;
    signs = graph.isSigned() ? 2 : 1;
    words = (capacity + Long.SIZE - 1) / Long.SIZE;
    holders = new long[graph.size() * signs * words];
    slots = new int[capacity];
    for (int slot = 0; slot < capacity; slot++) {
      slots[slot] = slot;
    }
    vertices = new int[capacity];
    distances = new int[capacity][capacity];
    partners = new int[capacity];
    gaps = new int[capacity];
    common = new int[capacity];
  }

  int size() {
    return size;
  }

  /** A placed vertex that has this neighbourhood. */
  int vertex(int slot) {
    return vertices[slot];
  }

  /** The oldest slot that is as near to another as any is; not the empty one. */
  int closest() {
    int best = slots[1];
    for (int index = 2; index < size; index++) {
      if (gaps[slots[index]] < gaps[best]) {
        best = slots[index];
      }
    }
    return best;
  }

  int partner(int slot) {
    return partners[slot];
  }

  /** Whether the neighbourhood has the open vertex at the end of this edge, with its sign. */
  boolean holds(int slot, int edge) {
    return has(setOf(edge), slot);
  }

  /** Takes a vertex that is no longer open out of all neighbourhoods, and adds its own. */
  void place(int vertex) {
    for (int sign = 0; sign < signs; sign++) {
      int set = (vertex * signs + sign) * words;
      for (int word = 0; word < words; word++) {
        for (long bits = holders[set + word]; bits != 0; bits &= bits - 1) {
          shorten(word * Long.SIZE + Long.numberOfTrailingZeros(bits), set);
        }
      }
    }
    add(vertex);
    for (int index = size - 1; index > 0; index--) {
      if (gaps[slots[index]] == 0) {
        drop(index);
      }
    }
  }

  /** Brings a slot closer to each that is not in the set. */
  private void shorten(int slot, int set) {
    budget.spend(size);
    for (int index = 0; index < size; index++) {
      int other = slots[index];
      if (!has(set, other)) {
        setDistance(slot, other, distances[slot][other] - 1);
      }
    }
  }

  private void add(int vertex) {
    int slot = slots[size];
    int degree = 0;
    long steps = graph.degree(vertex) + 3L * size;
    for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
      if (open[graph.neighbour(edge)]) {
        degree++;
        int set = setOf(edge);
        for (int word = 0; word < words; word++) {
          for (long bits = holders[set + word]; bits != 0; bits &= bits - 1) {
            common[word * Long.SIZE + Long.numberOfTrailingZeros(bits)]++;
            steps++;
          }
        }
        holders[set + slot / Long.SIZE] |= 1L << slot;
      }
    }
    budget.spend(steps);
    vertices[slot] = vertex;
    gaps[slot] = Integer.MAX_VALUE;
    for (int index = 0; index < size; index++) {
      int other = slots[index];
      setDistance(slot, other, degree + distances[EMPTY][other] - 2 * common[other]);
      common[other] = 0;
    }
    size++;
  }

  private void setDistance(int one, int other, int distance) {
    distances[one][other] = distance;
    distances[other][one] = distance;
    offer(one, other, distance);
    offer(other, one, distance);
  }

  private void offer(int slot, int partner, int distance) {
    if (distance < gaps[slot]) {
      gaps[slot] = distance;
      partners[slot] = partner;
    }
  }

  /** Removes a neighbourhood that has become equal to its partner. */
  private void drop(int place) {
    int slot = slots[place];
    int heir = partners[slot];
    int vertex = vertices[slot];
    budget.spend(graph.degree(vertex) + (long) size);
    for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
      holders[setOf(edge) + slot / Long.SIZE] &= ~(1L << slot);
    }
    size--;
    System.arraycopy(slots, place + 1, slots, place, size - place);
    slots[size] = slot;
    gaps[heir] = Integer.MAX_VALUE;
    for (int index = 0; index < size; index++) {
      int other = slots[index];
      if (other != heir) {
        partners[other] = partners[other] == slot ? heir : partners[other];
        offer(heir, other, distances[heir][other]);
      }
    }
  }

  private int setOf(int edge) {
    return (graph.neighbour(edge) * signs + graph.sign(edge)) * words;
  }

  private boolean has(int set, int slot) {
    return (holders[set + slot / Long.SIZE] & (1L << slot)) != 0;
  }
}
