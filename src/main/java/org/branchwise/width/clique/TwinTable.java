package org.branchwise.width.clique;

/** Vertices by the hash of their neighbourhoods, in expected constant time for each operation. */
final class TwinTable {
  private final long[] hashes;

  /** Chains of vertices plus one, ended by 0. */
  private final int[] buckets;

  private final int[] next;

  /** The hash of a vertex must not change while it is here. */
  TwinTable(long[] hashes) {
    this.hashes = hashes;
    buckets = new int[2 * Integer.highestOneBit(Math.max(1, hashes.length))];
    next = new int[hashes.length];
  }

  /** The vertex here with the same hash; if there is none, adds this one and returns it. */
  int twinOrAdd(int vertex) {
    int bucket = bucket(vertex);
    for (int entry = buckets[bucket]; entry != 0; entry = next[entry - 1]) {
      if (hashes[entry - 1] == hashes[vertex]) {
        return entry - 1;
      }
    }
    next[vertex] = buckets[bucket];
    buckets[bucket] = vertex + 1;
    return vertex;
  }

  /** Removes a vertex that is here. */
  void remove(int vertex) {
    int bucket = bucket(vertex);
    int entry = buckets[bucket];
    if (entry == vertex + 1) {
      buckets[bucket] = next[vertex];
      return;
    }
    while (next[entry - 1] != vertex + 1) {
      entry = next[entry - 1];
    }
    next[entry - 1] = next[vertex];
  }

  private int bucket(int vertex) {
    return (int) (hashes[vertex] >>> 32) & (buckets.length - 1);
  }
}
