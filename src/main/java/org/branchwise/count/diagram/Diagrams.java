package org.branchwise.count.diagram;

import java.util.Arrays;
import java.util.BitSet;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * Reduced ordered binary decision diagrams with complemented edges (Brace, Rudell and Bryant,
 * "Efficient implementation of a BDD package"). A function is twice the number of its node, plus
 * one if it is negated. A node's children have lower numbers and higher levels. The operations
 * recurse once for each level.
 */
final class Diagrams {
  static final int TRUE = 0;
  static final int FALSE = 1;

  /** What an operation gives once the steps or the nodes have run out. */
  static final int STOPPED = -1;

  static final int BYTES_PER_NODE = 128;

  private static final int LEVEL = 0;
  private static final int LOW = 1;
  private static final int HIGH = 2;
  private static final int NEXT = 3;
  private static final int CELLS = 4;
  private static final int FIRST_CAPACITY = 1 << 10;
  private static final int STEPS_PER_CALL = 24;

  private final int mostNodes;
  private final Budget budget;
  private int[] nodes = new int[CELLS * FIRST_CAPACITY];
  private int[] buckets = new int[FIRST_CAPACITY];

  /** Results of operations: two operands, the quantification or 1 for none, and the result. */
  private int[] memo = new int[CELLS * FIRST_CAPACITY];

  private boolean[] visited = new boolean[FIRST_CAPACITY];
  private int size = 1;
  private BitSet quantified = new BitSet();
  private int deepestQuantified = -1;
  private int quantification = 1;
  private long stepsLeft;

  Diagrams(int levels, int mostNodes, Budget budget) {
    this.mostNodes = mostNodes;
    this.budget = budget;
    nodes[LEVEL] = levels;
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return size >= mostNodes;
  }

  /** Steps taken past the last allowance are charged to this one. */
  void allow(long steps) {
    stepsLeft += steps;
  }

  boolean hasSteps() {
    return stepsLeft > 0;
  }

  void spend(long steps) {
    stepsLeft -= steps;
    budget.spend(steps);
  }

  int level(int function) {
    return nodes[CELLS * (function >> 1) + LEVEL];
  }

  int low(int function) {
    return nodes[CELLS * (function >> 1) + LOW] ^ (function & 1);
  }

  int high(int function) {
    return nodes[CELLS * (function >> 1) + HIGH] ^ (function & 1);
  }

  /** The function that is {@code high} where a level above both is true, and else {@code low}. */
  int choice(int level, int low, int high) {
    if (low == high) {
      return low;
    }
    int negated = high & 1;
    int first = low ^ negated;
    int second = high ^ negated;
    int bucket = hash(level, first, second) & (buckets.length - 1);
    for (int node = buckets[bucket]; node != 0; node = nodes[CELLS * node + NEXT]) {
      int at = CELLS * node;
      if (nodes[at + LOW] == first && nodes[at + HIGH] == second && nodes[at + LEVEL] == level) {
        return 2 * node + negated;
      }
    }
    if (size == buckets.length) {
      nodes = nodes.length > CELLS * size ? nodes : Arrays.copyOf(nodes, 2 * nodes.length);
      rehash(2 * buckets.length);
    }
    nodes[CELLS * size + LEVEL] = level;
    nodes[CELLS * size + LOW] = first;
    nodes[CELLS * size + HIGH] = second;
    link(size);
    return 2 * size++ + negated;
  }

  private void link(int node) {
    int at = CELLS * node;
    int bucket = hash(nodes[at + LEVEL], nodes[at + LOW], nodes[at + HIGH]) & (buckets.length - 1);
    nodes[at + NEXT] = buckets[bucket];
    buckets[bucket] = node;
  }

  private void rehash(int capacity) {
    buckets = new int[capacity];
    memo = new int[CELLS * capacity / 2];
    for (int node = 1; node < size; node++) {
      link(node);
      spend(2);
    }
  }

  static int hash(int a, int b, int c) {
    long mixed = (a * 0x9E3779B97F4A7C15L + b) * 0xC2B2AE3D27D4EB4FL + c;
    return (int) ((mixed * 0x9E3779B97F4A7C15L) >>> 32);
  }

  /** Chooses the levels that {@link #andExists} takes out. */
  void quantify(BitSet levels) {
    if (!levels.equals(quantified)) {
      quantified = levels;
      deepestQuantified = levels.length() - 1;
      quantification++;
    }
  }

  int and(int left, int right) {
    return apply(left, right, -1);
  }

  /** Where some values of the quantified levels make both functions true. */
  int andExists(int left, int right) {
    return apply(left, right, deepestQuantified);
  }

  private int apply(int one, int other, int deepest) {
    int left = Math.min(one, other);
    int right = Math.max(one, other);
    if (left == FALSE || (left ^ 1) == right) {
      return FALSE;
    }
    int level = Math.min(level(left), level(right));
    boolean plain = level > deepest;
    if (plain && (left == TRUE || left == right)) {
      return right;
    }
    int tag = plain ? 1 : quantification;
    int at = CELLS * (hash(left, right, tag) & (memo.length / CELLS - 1));
    if (memo[at] == left && memo[at + 1] == right && memo[at + 2] == tag) {
      return memo[at + 3];
    }
    if (stepsLeft <= 0 || isFull()) {
      return STOPPED;
    }
    spend(STEPS_PER_CALL);
    boolean splitsLeft = level(left) == level;
    boolean splitsRight = level(right) == level;
    boolean either = !plain && quantified.get(level);
    int result = apply(splitsLeft ? low(left) : left, splitsRight ? low(right) : right, deepest);
    if (result != STOPPED && !(either && result == TRUE)) {
      int high = apply(splitsLeft ? high(left) : left, splitsRight ? high(right) : right, deepest);
      result = high == STOPPED ? STOPPED : either ? or(result, high) : choice(level, result, high);
    }
    if (result != STOPPED) {
      at = CELLS * (hash(left, right, tag) & (memo.length / CELLS - 1));
      memo[at] = left;
      memo[at + 1] = right;
      memo[at + 2] = tag;
      memo[at + 3] = result;
    }
    return result;
  }

  private int or(int left, int right) {
    int neither = and(left ^ 1, right ^ 1);
    return neither == STOPPED ? STOPPED : neither ^ 1;
  }

  /** Adds the levels that a function depends on to a set, and gives the number of its nodes. */
  int survey(int function, BitSet levels) {
    IntList used = visit(function);
    for (int index = 0; index < used.size(); index++) {
      levels.set(level(2 * used.get(index)));
      visited[used.get(index)] = false;
    }
    return used.size();
  }

  /** Marks and lists the nodes that some functions use. */
  private IntList visit(int... functions) {
    visited = visited.length < size ? new boolean[buckets.length] : visited;
    IntList used = new IntList();
    IntList open = new IntList();
    Arrays.stream(functions).forEach(open::add);
    while (!open.isEmpty()) {
      int function = open.pop();
      if (function > FALSE && !visited[function >> 1]) {
        visited[function >> 1] = true;
        used.add(function >> 1);
        open.add(low(function));
        open.add(high(function));
        spend(6);
      }
    }
    return used;
  }

  /** Drops the nodes that the functions do not use, and gives these their new numbers. */
  void keepOnly(int[] functions) {
    int[] used = visit(functions).toArray();
    Arrays.sort(used);
    int[] moved = new int[size];
    size = 1;
    for (int node : used) {
      visited[node] = false;
      int low = low(2 * node);
      int high = high(2 * node);
      nodes[CELLS * size + LEVEL] = level(2 * node);
      nodes[CELLS * size + LOW] = moved[low >> 1] + (low & 1);
      nodes[CELLS * size + HIGH] = moved[high >> 1];
      moved[node] = 2 * size++;
    }
    Arrays.setAll(functions, index -> moved[functions[index] >> 1] + (functions[index] & 1));
    rehash(Math.max(FIRST_CAPACITY, Math.min(buckets.length, 8 * Integer.highestOneBit(size))));
  }
}
