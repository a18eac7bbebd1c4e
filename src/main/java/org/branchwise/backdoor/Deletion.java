package org.branchwise.backdoor;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.branchwise.acyclicity.BetaCycle;
import org.branchwise.acyclicity.Classification;
import org.branchwise.acyclicity.DisjointBranches;
import org.branchwise.backdoor.Subgraphs.Subgraph;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.DisjointSets;
import org.branchwise.hypergraph.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * A set of deleted vertices, and the moves that make it a backdoor with none to spare.
 *
 * <p>An <em>obstruction</em> is a set of vertices on which the hypergraph is outside the class.
 * Each deleted vertex keeps one as its <em>witness</em>. While no other vertex of the witness is
 * deleted, it proves that this one is needed. Each test of what is kept costs O(N log N).
 */
final class Deletion {
  /** The class that the kept vertices must be in. */
  enum Goal {
    DISJOINT_BRANCHES,
    BETA_ACYCLIC
  }

  /** Before a large obstruction is met, smaller ones are sought in so many parts. */
  private static final int PARTS = 8;

  private static final int SMALLEST_PART = 12;
  private static final int SHORT_CYCLE = 5;

  /** In an exchange, the bits of a suspicion that hold chance, and those that hold the degree. */
  private static final int FIELD = 11;

  private final Incidence graph;
  private final Goal goal;
  private final long lastStep;
  private final Budget budget;
  private final Subgraphs subgraphs;
  private final ShortCycles cycles;
  private final int[] all;
  private final boolean[] kept;
  private final Map<Integer, int[]> witnesses = new LinkedHashMap<>();
  private int[] suspicion = new int[0];
  private int most;

  /** No test starts once the budget has spent more than {@code lastStep}. */
  Deletion(Incidence graph, Goal goal, long lastStep, Budget budget) {
    this.graph = graph;
    this.goal = goal;
    this.lastStep = lastStep;
    this.budget = budget;
    subgraphs = new Subgraphs(graph, budget);
    cycles = new ShortCycles(graph, budget);
    all = IntStream.range(0, graph.vertexCount()).toArray();
    kept = new boolean[all.length];
  }

  /** The deleted vertices with their witnesses. */
  Map<Integer, int[]> snapshot() {
    return new LinkedHashMap<>(witnesses);
  }

  int size() {
    return witnesses.size();
  }

  /**
   * Starts anew, and takes in the vertices from the least suspect on, except those that close a
   * short cycle. Then it meets the other obstructions.
   *
   * @return whether the set is now a minimal backdoor; false past {@code limit} vertices, or when
   *     the steps have run out
   */
  boolean build(int[] suspicions, int limit) {
    suspicion = suspicions;
    most = limit;
    witnesses.clear();
    Arrays.fill(kept, false);
    DisjointSets joined = new DisjointSets(graph.edgeCount());
    for (int vertex : Suspicion.sorted(all, suspicion, budget)) {
      int[] cycle = cycles.closedBy(vertex, kept, joined);
      kept[vertex] = cycle == null;
      if (cycle != null) {
        witnesses.put(vertex, cycle);
        if (isLost()) {
          return false;
        }
      }
    }
    return repair(all) && prune();
  }

  /**
   * Takes one vertex of a minimal backdoor back, and deletes others in its place: first those in
   * the most witnesses, since they may free further vertices. Returns as {@link #build} does.
   */
  boolean exchange(Map<Integer, int[]> start, int vertex, SplittableRandom random) {
    witnesses.clear();
    witnesses.putAll(start);
    most = start.size() + 1;
    Arrays.fill(kept, true);
    start.keySet().forEach(deleted -> kept[deleted] = false);
    int highest = random.nextBoolean() ? (1 << FIELD) - 1 : 0;
    suspicion = new int[all.length];
    Arrays.setAll(
        suspicion, v -> Math.min(graph.degree(v), highest) << FIELD | random.nextInt(1 << FIELD));
    for (int[] witness : start.values()) {
      for (int member : witness) {
        suspicion[member] += 1 << (2 * FIELD);
      }
      budget.spend(witness.length);
    }
    budget.spend(2L * all.length);
    suspicion[vertex] = -1;
    kept[vertex] = true;
    int[] obstruction = witnesses.remove(vertex);
    for (; obstruction != null && !isLost(); obstruction = cycles.through(vertex, kept)) {
      deleteOneOf(obstruction);
    }
    return repair(all) && prune();
  }

  private boolean isLost() {
    return witnesses.size() > most || budget.spent() > lastStep;
  }

  /** Deletes vertices until the kept ones among these are in the class; false if that is lost. */
  private boolean repair(int[] among) {
    boolean split = false;
    while (!isLost()) {
      Subgraph rest = subgraphs.on(keptOf(among));
      int[] obstruction = obstructionIn(rest);
      if (obstruction == null) {
        return true;
      }
      int size = rest.chosen().length;
      if (!split && obstruction.length > SHORT_CYCLE && size >= PARTS * SMALLEST_PART) {
        split = true;
        repairParts(rest);
      } else if (obstruction.length < size || goal == Goal.BETA_ACYCLIC) {
        deleteOneOf(obstruction);
      } else {
        deleteFirstMisfit(obstruction);
      }
    }
    return false;
  }

  /** An obstruction within a neighbourhood is cheaper to find, and tells more about its cause. */
  private void repairParts(Subgraph rest) {
    int[] near = rest.inWhole(rest.graph().localized(budget).originalVertices());
    int length = near.length / PARTS + 1;
    for (int from = 0; from < near.length; from += length) {
      repair(Arrays.copyOfRange(near, from, Math.min(near.length, from + length)));
    }
  }

  /** Finds by bisection the first vertex that does not fit with the less suspect ones. */
  private void deleteFirstMisfit(int[] obstruction) {
    int[] order = Suspicion.sorted(obstruction, suspicion, budget);
    int fits = 2;
    int fails = order.length;
    while (fails - fits > 1 && !isLost()) {
      int middle = (fits + fails) >>> 1;
      if (hasDisjointBranches(subgraphs.on(Arrays.copyOf(order, middle)))) {
        fits = middle;
      } else {
        fails = middle;
      }
    }
    kept[order[fails - 1]] = false;
    witnesses.put(order[fails - 1], Arrays.copyOf(order, fails));
  }

  private void deleteOneOf(int[] obstruction) {
    int chosen = obstruction[0];
    for (int vertex : obstruction) {
      chosen = suspicion[vertex] > suspicion[chosen] ? vertex : chosen;
    }
    kept[chosen] = false;
    witnesses.put(chosen, obstruction);
  }

  /** Takes back every vertex that is not needed; false if the steps run out first. */
  private boolean prune() {
    int[] deleted = witnesses.keySet().stream().mapToInt(Integer::intValue).toArray();
    for (int vertex : Suspicion.sorted(deleted, suspicion, budget)) {
      kept[vertex] = true;
      int[] witness = witnesses.remove(vertex);
      if (witness == null || keptOf(witness).length < witness.length) {
        if (isLost()) {
          return false;
        }
        witness = cycles.through(vertex, kept);
        witness = witness != null ? witness : obstructionIn(subgraphs.on(keptOf(all)));
      }
      if (witness != null) {
        kept[vertex] = false;
        witnesses.put(vertex, witness);
      }
    }
    return true;
  }

  /** The vertices of a beta-cycle, or else all of them; null if the subgraph is in the class. */
  private int @Nullable [] obstructionIn(Subgraph rest) {
    if (hasDisjointBranches(rest)) {
      return null;
    }
    BetaCycle cycle = Classification.of(rest.graph(), budget).cycle();
    if (cycle != null) {
      return rest.inWhole(cycle.vertices());
    }
    return goal == Goal.BETA_ACYCLIC ? null : rest.chosen();
  }

  private boolean hasDisjointBranches(Subgraph rest) {
    return DisjointBranches.find(rest.graph(), budget).isPresent();
  }

  private int[] keptOf(int[] vertices) {
    int[] found = new int[vertices.length];
    int count = 0;
    for (int vertex : vertices) {
      found[count] = vertex;
      count += kept[vertex] ? 1 : 0;
    }
    budget.spend(vertices.length);
    return Arrays.copyOf(found, count);
  }
}
