package org.branchwise.acyclicity;

import java.util.Arrays;
import org.branchwise.formula.IntList;

/**
 * The vertices that wait in a {@link LexicalOrder}: a list of groups, in each a list of buckets by
 * falling count, and in each bucket some vertices. A bucket or group goes with its last vertex.
 *
 * <p>All three are nodes of one ordered tree, the vertices being those from 0.
 */
final class VertexQueue {
  private static final int NONE = -1;

  // A node's fields lie side by side.
  private static final int PARENT = 0;
  private static final int PREVIOUS = 1;
  private static final int NEXT = 2;
  private static final int FIRST = 3;
  private static final int LAST = 4;

  /** A bucket's count, or the group that was split off a group in this round. */
  private static final int VALUE = 5;

  private static final int FIELDS = 6;

  /** The most memory for each vertex: three nodes, and room to grow. */
  static final int BYTES = 4 * FIELDS * Integer.BYTES;

  private final int root;
  private final IntList released = new IntList();
  private final IntList splitGroups = new IntList();
  private int[] fields;
  private int nodes;

  VertexQueue(int vertices) {
    fields = new int[Math.multiplyExact(FIELDS, vertices + vertices / 4 + 8)];
    nodes = vertices;
    root = create(NONE);
  }

  boolean isEmpty() {
    return get(root, FIRST) == NONE;
  }

  /** A vertex of the first bucket. */
  int peek() {
    return get(get(get(root, FIRST), FIRST), FIRST);
  }

  /** Replaces the list's content by the vertices of the first bucket, which goes. */
  void takeBucket(IntList vertices) {
    vertices.clear();
    int bucket = get(peek(), PARENT);
    for (int vertex = get(bucket, FIRST); vertex != NONE; vertex = get(vertex, NEXT)) {
      vertices.add(vertex);
    }
    unlink(bucket);
    release(bucket);
  }

  /** Begins a group before all others. */
  void pushGroup() {
    link(create(NONE), root, NONE);
  }

  /** Adds a vertex to the first group, in which none has a higher count. */
  void push(int vertex, int count) {
    int group = get(root, FIRST);
    link(vertex, bucketAfter(group, NONE, count), NONE);
  }

  /** Lowers a vertex's count, in time linear in the difference. */
  void lower(int vertex, int count) {
    int above = get(vertex, PARENT);
    while (get(above, NEXT) != NONE && get(get(above, NEXT), VALUE) > count) {
      above = get(above, NEXT);
    }
    move(vertex, bucketAfter(get(above, PARENT), above, count));
  }

  /**
   * Moves a vertex to a new group just before or after its own, in time linear in the count. Until
   * {@link #endRound}, vertices of one group go to the same new one.
   */
  void splitOff(int vertex, int count, boolean before) {
    int group = get(get(vertex, PARENT), PARENT);
    if (get(group, VALUE) == NONE) {
      int created = create(NONE);
      link(created, root, before ? get(group, PREVIOUS) : group);
      set(group, VALUE, created);
      splitGroups.add(group);
    }
    int target = get(group, VALUE);
    int above = get(target, LAST);
    while (above != NONE && get(above, VALUE) <= count) {
      above = get(above, PREVIOUS);
    }
    move(vertex, bucketAfter(target, above, count));
  }

  void endRound() {
    while (!splitGroups.isEmpty()) {
      // A group that went in this round may be a bucket by now.
      int node = splitGroups.pop();
      if (get(node, PARENT) == root) {
        set(node, VALUE, NONE);
      }
    }
  }

  /** The bucket of this count that follows another, or comes first; made if there is none. */
  private int bucketAfter(int group, int above, int count) {
    int bucket = above == NONE ? get(group, FIRST) : get(above, NEXT);
    if (bucket == NONE || get(bucket, VALUE) != count) {
      bucket = create(count);
      link(bucket, group, above);
    }
    return bucket;
  }

  private void move(int vertex, int bucket) {
    int old = get(vertex, PARENT);
    unlink(vertex);
    link(vertex, bucket, NONE);
    if (get(old, FIRST) == NONE) {
      unlink(old);
      release(old);
    }
  }

  /** Frees an unlinked bucket, and its group if that is now empty. */
  private void release(int bucket) {
    released.add(bucket);
    int group = get(bucket, PARENT);
    if (get(group, FIRST) == NONE) {
      unlink(group);
      released.add(group);
    }
  }

  private int create(int value) {
    int node = released.isEmpty() ? nodes++ : released.pop();
    if (FIELDS * nodes > fields.length) {
      fields = Arrays.copyOf(fields, Math.multiplyExact(FIELDS, nodes + nodes / 3));
    }
    set(node, FIRST, NONE);
    set(node, LAST, NONE);
    set(node, VALUE, value);
    return node;
  }

  private void link(int node, int parent, int previous) {
    int next = previous == NONE ? get(parent, FIRST) : get(previous, NEXT);
    set(node, PARENT, parent);
    join(parent, previous, node);
    join(parent, node, next);
  }

  private void unlink(int node) {
    join(get(node, PARENT), get(node, PREVIOUS), get(node, NEXT));
  }

  private void join(int parent, int left, int right) {
    set(left == NONE ? parent : left, left == NONE ? FIRST : NEXT, right);
    set(right == NONE ? parent : right, right == NONE ? LAST : PREVIOUS, left);
  }

  private int get(int node, int field) {
    return fields[FIELDS * node + field];
  }

  private void set(int node, int field, int value) {
    fields[FIELDS * node + field] = value;
  }
}
