package org.branchwise.count.diagram;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.branchwise.formula.IntList;

/**
 * Shrinks some diagrams by moving each variable in turn to its best level (Rudell, "Dynamic
 * variable ordering for ordered binary decision diagrams"). It works on a copy with reference
 * counts and a hash table for each variable. A variable is known by the level that it had.
 */
final class Sifting {
  /** A variable moves on until the diagrams have grown by this factor. */
  private static final double PATIENCE = 1.1;

  private static final int STEPS_PER_REWRITE = 40;
  private static final int VARIABLE = 0;
  private static final int LOW = 1;
  private static final int HIGH = 2;
  private static final int NEXT = 3;
  private static final int REFERENCES = 4;
  private static final int CELLS = 5;

  private final Diagrams diagrams;
  private final int[] order;
  private final int[] levels;
  private final int[][] buckets;
  private final int[] counts;

  /** For each variable, those that share a diagram with it. */
  private final BitSet[] partners;

  private final IntList unused = new IntList();
  private final IntList rewritten = new IntList();

  /** The variables yet to move: those with their share of the nodes, the most on top. */
  private final IntList waiting = new IntList();

  private int[] nodes;
  private int allocated;
  private int size;

  /** Copies the diagrams, which must hold only the nodes of some functions with these levels. */
  Sifting(Diagrams diagrams, int[] functions, List<BitSet> supports) {
    this.diagrams = diagrams;
    int variables = diagrams.level(Diagrams.TRUE);
    order = IntStream.range(0, variables).toArray();
    levels = order.clone();
    counts = new int[variables];
    buckets = new int[variables][2];
    partners = new BitSet[variables];
    Arrays.setAll(partners, variable -> new BitSet());
    supports.forEach(support -> support.stream().forEach(each -> partners[each].or(support)));
    nodes = new int[2 * CELLS * diagrams.size()];
    nodes[VARIABLE] = variables;
    allocated = 1;
    for (int node = 1; node < diagrams.size(); node++) {
      create(diagrams.level(2 * node), diagrams.low(2 * node), diagrams.high(2 * node));
    }
    Arrays.stream(functions).forEach(function -> refer(function, 1));
    IntStream.range(0, variables)
        .filter(variable -> (long) counts[variable] * variables >= size)
        .boxed()
        .sorted(Comparator.comparingInt(variable -> counts[variable]))
        .forEach(waiting::add);
  }

  /** Goes on while the diagrams have steps, and tells whether every variable has moved. */
  boolean advance() {
    while (!waiting.isEmpty() && diagrams.hasSteps()) {
      sift(waiting.pop());
    }
    return waiting.isEmpty();
  }

  /** Replaces the diagrams and the functions, and gives the old level of each new one. */
  int[] copyBack(int[] functions) {
    int[] copies = new int[allocated];
    diagrams.keepOnly(new int[0]);
    for (int level = order.length - 1; level >= 0; level--) {
      for (int head : buckets[order[level]]) {
        for (int node = head; node != 0; node = nodes[CELLS * node + NEXT]) {
          int low = nodes[CELLS * node + LOW];
          int high = nodes[CELLS * node + HIGH];
          copies[node] = diagrams.choice(level, copies[low >> 1] ^ (low & 1), copies[high >> 1]);
        }
      }
    }
    Arrays.setAll(functions, index -> copies[functions[index] >> 1] ^ (functions[index] & 1));
    return order;
  }

  private void sift(int variable) {
    int best = levels[variable];
    int least = size;
    int start = best;
    for (int step = 1; step >= -1; step -= 2) {
      moveTo(variable, start);
      int end = step > 0 ? order.length - 1 : 0;
      for (int limit = size; levels[variable] != end && size <= PATIENCE * limit; ) {
        moveTo(variable, levels[variable] + step);
        limit = Math.min(limit, size);
        if (size < least) {
          least = size;
          best = levels[variable];
        }
      }
    }
    moveTo(variable, best);
  }

  private void moveTo(int variable, int level) {
    while (levels[variable] != level) {
      swap(levels[variable] < level ? levels[variable] : levels[variable] - 1);
    }
  }

  /** Swaps a level with the next. Every node keeps its function. */
  private void swap(int level) {
    int upper = order[level];
    int lower = order[level + 1];
    order[level] = lower;
    order[level + 1] = upper;
    levels[lower]--;
    levels[upper]++;
    diagrams.spend(1);
    if (!partners[upper].get(lower)) {
      return;
    }
    takeNodesAbove(upper, lower);
    diagrams.spend((long) STEPS_PER_REWRITE * rewritten.size() + buckets[upper].length);
    while (!rewritten.isEmpty()) {
      int node = rewritten.pop();
      int low = nodes[CELLS * node + LOW];
      int high = nodes[CELLS * node + HIGH];
      int newLow = choice(upper, child(low, lower, LOW), child(high, lower, LOW));
      int newHigh = choice(upper, child(low, lower, HIGH), child(high, lower, HIGH));
      set(node, lower, newLow, newHigh);
      release(low);
      release(high);
    }
  }

  /** Takes the nodes of a variable that have a child of another out of their table. */
  private void takeNodesAbove(int upper, int lower) {
    int[] table = buckets[upper];
    for (int bucket = 0; bucket < table.length; bucket++) {
      int kept = 0;
      for (int node = table[bucket], next; node != 0; node = next) {
        int at = CELLS * node;
        next = nodes[at + NEXT];
        if (variableOf(nodes[at + LOW]) == lower || variableOf(nodes[at + HIGH]) == lower) {
          rewritten.add(node);
        } else {
          nodes[at + NEXT] = kept;
          kept = node;
        }
      }
      table[bucket] = kept;
    }
    if (table.length > 4 * counts[upper] + 2) {
      resize(upper, table.length / 2);
    }
    counts[upper] -= rewritten.size();
  }

  private int variableOf(int function) {
    return nodes[CELLS * (function >> 1) + VARIABLE];
  }

  private int child(int function, int variable, int side) {
    return variableOf(function) == variable
        ? nodes[CELLS * (function >> 1) + side] ^ (function & 1)
        : function;
  }

  private int choice(int variable, int low, int high) {
    if (low == high) {
      return low;
    }
    int negated = high & 1;
    int first = low ^ negated;
    int second = high ^ negated;
    int node = buckets[variable][bucket(variable, first, second)];
    while (node != 0
        && (nodes[CELLS * node + LOW] != first || nodes[CELLS * node + HIGH] != second)) {
      node = nodes[CELLS * node + NEXT];
    }
    return 2 * (node == 0 ? create(variable, first, second) : node) + negated;
  }

  private int create(int variable, int low, int high) {
    int node = unused.isEmpty() ? allocated++ : unused.pop();
    if (CELLS * allocated > nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * nodes.length);
    }
    size++;
    set(node, variable, low, high);
    return node;
  }

  private void set(int node, int variable, int low, int high) {
    nodes[CELLS * node + VARIABLE] = variable;
    nodes[CELLS * node + LOW] = low;
    nodes[CELLS * node + HIGH] = high;
    refer(low, 1);
    refer(high, 1);
    if (++counts[variable] > buckets[variable].length) {
      resize(variable, 2 * buckets[variable].length);
    }
    link(node);
  }

  /** The children of a node that goes in a swap have been taken over by new nodes. */
  private void release(int function) {
    int node = function >> 1;
    int at = CELLS * node;
    if (refer(function, -1) > 0 || node == 0) {
      return;
    }
    int variable = nodes[at + VARIABLE];
    int bucket = bucket(variable, nodes[at + LOW], nodes[at + HIGH]);
    int before = buckets[variable][bucket];
    if (before == node) {
      buckets[variable][bucket] = nodes[at + NEXT];
    } else {
      while (nodes[CELLS * before + NEXT] != node) {
        before = nodes[CELLS * before + NEXT];
      }
      nodes[CELLS * before + NEXT] = nodes[at + NEXT];
    }
    refer(nodes[at + LOW], -1);
    refer(nodes[at + HIGH], -1);
    counts[variable]--;
    size--;
    unused.add(node);
  }

  private int refer(int function, int change) {
    nodes[CELLS * (function >> 1) + REFERENCES] += change;
    return nodes[CELLS * (function >> 1) + REFERENCES];
  }

  private int bucket(int variable, int low, int high) {
    return Diagrams.hash(0, low, high) & (buckets[variable].length - 1);
  }

  private void link(int node) {
    int at = CELLS * node;
    int variable = nodes[at + VARIABLE];
    int bucket = bucket(variable, nodes[at + LOW], nodes[at + HIGH]);
    nodes[at + NEXT] = buckets[variable][bucket];
    buckets[variable][bucket] = node;
  }

  private void resize(int variable, int length) {
    int[] old = buckets[variable];
    buckets[variable] = new int[length];
    for (int head : old) {
      for (int node = head, next; node != 0; node = next) {
        next = nodes[CELLS * node + NEXT];
        link(node);
      }
    }
  }
}
