package org.branchwise.width;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * Improves an order by simulated annealing on a binary tree whose leaves are cliques that cover the
 * {@link Core} (Kalachev, Panteleev and Yung, "Multi-tensor contraction for XEB verification of
 * quantum circuits"). A node's rim is the vertices that occur both below it and elsewhere, and its
 * bag is its children's rims together. A rotation changes one rim and two bags.
 */
final class Annealing {
  private static final double FIRST_COLDNESS = 2;
  private static final double LAST_COLDNESS = 12;
  private static final int FEWEST_SWEEPS = 100;
  private static final int STEPS_PER_ROTATION = 8;

  private final int vertices;
  private final int words;
  private final int leaves;

  /** The children of node n are at 2n and 2n + 1. The last node is the root. */
  private final int[] children;

  private final long[] rims;
  private final List<BitSet> cliques;
  private int nodes;

  private Annealing(int vertices, List<BitSet> cliques) {
    this.vertices = vertices;
    this.cliques = cliques;
    words = (vertices + Long.SIZE - 1) / Long.SIZE;
    leaves = cliques.size();
    children = new int[4 * leaves];
    rims = new long[2 * leaves * words];
    nodes = leaves;
  }

  /** Another order, often cheaper, after about so many steps; the same if they are too few. */
  static EliminationOrder improve(Graph graph, EliminationOrder known, long steps, Budget budget) {
    if (known.width().isEmpty() || steps < 10L * (graph.size() + graph.edgeCount())) {
      return known;
    }
    Core core = new Core(graph, known, budget);
    if (!core.holdsTheCost()) {
      return known;
    }
    Annealing annealing = new Annealing(core.size(), core.cliques(budget));
    long stepsPerSweep = (long) annealing.leaves * (STEPS_PER_ROTATION + annealing.words);
    long sweeps = steps / stepsPerSweep;
    if (sweeps < FEWEST_SWEEPS) {
      return known;
    }
    annealing.plantTree();
    SplittableRandom random = new SplittableRandom(steps);
    for (long sweep = 0; sweep < sweeps; sweep++) {
      annealing.sweep(FIRST_COLDNESS + (LAST_COLDNESS - FIRST_COLDNESS) * sweep / sweeps, random);
      budget.spend(stepsPerSweep);
    }
    return core.endingWith(annealing.order(), budget);
  }

  /** Joins the cliques by bucket elimination, in the order of the vertices' numbers. */
  private void plantTree() {
    BitSet[] below = new BitSet[2 * leaves];
    int[] buckets = new int[vertices + 1];
    Arrays.fill(buckets, -1);
    for (int leaf = 0; leaf < leaves; leaf++) {
      below[leaf] = cliques.get(leaf);
      join(buckets, below[leaf].nextSetBit(0), leaf, below);
    }
    for (int vertex = 0; vertex < vertices; vertex++) {
      if (buckets[vertex] >= 0) {
        int next = below[buckets[vertex]].nextSetBit(vertex + 1);
        join(buckets, next < 0 ? vertices : next, buckets[vertex], below);
      }
    }
    BitSet[] rim = new BitSet[nodes];
    rim[nodes - 1] = new BitSet();
    for (int slot = 2 * nodes - 1; slot >= 2 * leaves; slot--) {
      int child = children[slot];
      rim[child] = (BitSet) rim[slot / 2].clone();
      rim[child].or(below[children[slot ^ 1]]);
      rim[child].and(below[child]);
      long[] bits = rim[child].toLongArray();
      System.arraycopy(bits, 0, rims, child * words, bits.length);
    }
  }

  private void join(int[] buckets, int bucket, int node, BitSet[] below) {
    if (buckets[bucket] < 0) {
      buckets[bucket] = node;
      return;
    }
    children[2 * nodes] = buckets[bucket];
    children[2 * nodes + 1] = node;
    below[nodes] = (BitSet) below[node].clone();
    below[nodes].or(below[buckets[bucket]]);
    buckets[bucket] = nodes++;
  }

  private void sweep(double coldness, SplittableRandom random) {
    for (int node = leaves; node < nodes; node++) {
      long choice = random.nextLong();
      int inner = 2 * node + (int) (choice & 1);
      inner = children[inner] < leaves ? inner ^ 1 : inner;
      if (children[inner] >= leaves) {
        int leaving = 2 * children[inner] + (int) (choice >> 1 & 1);
        rotate(node, inner, leaving, coldness, (choice >>> 11) * 0x1p-53);
      }
    }
  }

  /** Swaps a grandchild with its uncle, if the two bags cost less or luck allows. */
  private void rotate(int node, int inner, int leaving, double coldness, double luck) {
    int top = node * words;
    int middle = children[inner] * words;
    int uncle = children[inner ^ 1] * words;
    int goes = children[leaving] * words;
    int stays = children[leaving ^ 1] * words;
    int oldLow = 0;
    int oldHigh = 0;
    int newLow = 0;
    int newHigh = 0;
    for (int word = 0; word < words; word++) {
      long low = rims[stays + word] | rims[uncle + word];
      oldLow += Long.bitCount(rims[stays + word] | rims[goes + word]);
      oldHigh += Long.bitCount(rims[middle + word] | rims[uncle + word]);
      newLow += Long.bitCount(low);
      newHigh += Long.bitCount((low & rims[top + word]) | rims[goes + word]);
    }
    double growth = log2OfSum(newLow, newHigh) - log2OfSum(oldLow, oldHigh);
    if (growth <= 0 || (coldness * growth < 16 && luck < Math.exp(-coldness * growth))) {
      for (int word = 0; word < words; word++) {
        rims[middle + word] =
            (rims[stays + word] | rims[uncle + word]) & (rims[top + word] | rims[goes + word]);
      }
      int moved = children[leaving];
      children[leaving] = children[inner ^ 1];
      children[inner ^ 1] = moved;
    }
  }

  /** The binary logarithm of the sum of two powers of two, to within a tenth. */
  private static double log2OfSum(int first, int second) {
    return Math.max(first, second) + 1.0 / (1 << Math.min(30, Math.abs(first - second)));
  }

  /** Each vertex goes at the node that has it in its bag but not in its rim, children first. */
  private int[] order() {
    IntList reversed = new IntList();
    IntList open = new IntList();
    BitSet placed = new BitSet();
    open.add(nodes - 1);
    while (!open.isEmpty()) {
      int node = open.pop();
      BitSet bag = node < leaves ? (BitSet) cliques.get(node).clone() : rim(children[2 * node]);
      if (node >= leaves) {
        open.add(children[2 * node]);
        open.add(children[2 * node + 1]);
      }
      bag.andNot(placed);
      bag.stream().forEach(reversed::add);
      placed.or(bag);
    }
    int[] order = new int[vertices];
    Arrays.setAll(order, position -> reversed.get(vertices - 1 - position));
    return order;
  }

  private BitSet rim(int node) {
    return BitSet.valueOf(Arrays.copyOfRange(rims, node * words, (node + 1) * words));
  }
}
