package org.branchwise.backdoor;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.branchwise.backdoor.Deletion.Goal;
import org.branchwise.backdoor.Subgraphs.Subgraph;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * The course of one search for a small backdoor: a lower bound, a {@link Deletion} built from each
 * of two {@link Suspicion}s, and exchanges on the better one. It is a heuristic, and takes about
 * the steps that it is given at most.
 */
final class BackdoorSearch {
  private static final long SEED = 11_044_279;
  private static final int BYTES_PER_NODE = 64;

  /** A set may pass the limit by one part in so many, since exchanges may bring it back. */
  private static final int SLACK = 4;

  /** Past so many vertices, and with more edges, a set of a third of them is left as it is. */
  private static final int FEW_VERTICES = 14;

  private static final int EXCHANGE_STEPS = 4000;
  private static final int EXCHANGE_STEPS_PER_INCIDENCE = 250;

  /** Exchanges end once each vertex has been tried about so often in vain. */
  private static final int ROUNDS = 3;

  private final Incidence graph;
  private final Deletion deletion;
  private final long lastStep;
  private final Budget budget;
  private @Nullable Map<Integer, int[]> best;

  /** No backdoor is smaller than this. */
  private int least;

  private BackdoorSearch(Incidence graph, Goal goal, int least, long lastStep, Budget budget) {
    this.graph = graph;
    this.least = least;
    this.lastStep = lastStep;
    this.budget = budget;
    deletion = new Deletion(graph, goal, lastStep, budget);
  }

  /**
   * At most {@code most} vertices, none of them spare, for a hypergraph outside the class.
   *
   * @param joinTree whether it is alpha-acyclic, so that a spanning forest would tell nothing
   */
  static Optional<int[]> run(
      Incidence graph, Goal goal, boolean joinTree, int most, long steps, Budget budget) {
    long nodes = (long) graph.size() + graph.edgeCount() + graph.vertexCount();
    if (BYTES_PER_NODE * nodes > budget.memoryBytes()) {
      return Optional.empty();
    }
    long lastStep = budget.spent() + steps;
    boolean roomForCycles = graph.vertexCount() > 3 * most;
    int least = roomForCycles ? new ShortCycles(graph, budget).disjoint(most + 1) : 0;
    if (least > most) {
      return Optional.empty();
    }
    Subgraphs subgraphs = new Subgraphs(graph, budget);
    int[] vertices = subgraphs.core();
    Subgraph core = vertices.length < graph.vertexCount() ? subgraphs.on(vertices) : null;
    return new BackdoorSearch(core == null ? graph : core.graph(), goal, least, lastStep, budget)
        .search(joinTree, most + most / SLACK)
        .filter(found -> found.length <= most)
        .map(found -> core == null ? found : core.inWhole(found));
  }

  /** On a small hypergraph the degrees come first, since they are free and often all it needs. */
  private Optional<int[]> search(boolean joinTree, int limit) {
    boolean manyEdges = graph.edgeCount() > graph.vertexCount();
    boolean forestFirst = !joinTree && (graph.vertexCount() > 3 * limit || !manyEdges);
    build(forestFirst ? Suspicion.byForest(graph, budget) : Suspicion.byDegree(graph), limit);
    boolean tangled =
        graph.vertexCount() > FEW_VERTICES
            && manyEdges
            && 3 * deletion.size() > graph.vertexCount();
    if (!tangled && (best == null || best.size() > least) && budget.spent() < lastStep) {
      if (forestFirst) {
        build(Suspicion.byDegree(graph), limit);
      } else {
        build(joinTree ? Suspicion.byRarity(graph) : Suspicion.byForest(graph, budget), limit);
      }
      best = best == null ? null : improved(best);
    }
    return Optional.ofNullable(best).map(BackdoorSearch::vertices);
  }

  private void build(int[] suspicion, int limit) {
    int worthwhile = best == null ? limit : Math.min(limit, best.size() + best.size() / SLACK);
    if (deletion.build(suspicion, worthwhile) && (best == null || deletion.size() < best.size())) {
      best = deletion.snapshot();
      least = Math.max(least, disjoint(best.values()));
    }
  }

  /** How many of the obstructions share no vertex, taken greedily. Each needs a deletion. */
  private int disjoint(Collection<int[]> obstructions) {
    boolean[] used = new boolean[graph.vertexCount()];
    int count = 0;
    for (int[] obstruction : obstructions) {
      boolean free = true;
      for (int vertex : obstruction) {
        free &= !used[vertex];
      }
      for (int vertex : obstruction) {
        used[vertex] |= free;
      }
      count += free ? 1 : 0;
      budget.spend(obstruction.length);
    }
    return count;
  }

  /** Walks among sets of one size, and on from any smaller one that it meets. */
  private Map<Integer, int[]> improved(Map<Integer, int[]> start) {
    long steps = EXCHANGE_STEPS + (long) EXCHANGE_STEPS_PER_INCIDENCE * graph.size();
    long end = Math.min(lastStep, budget.spent() + steps);
    SplittableRandom random = new SplittableRandom(SEED);
    Map<Integer, int[]> current = start;
    int inVain = 0;
    while (current.size() > least && inVain++ < ROUNDS * current.size() && budget.spent() < end) {
      int vertex = vertices(current)[random.nextInt(current.size())];
      if (deletion.exchange(current, vertex, random) && deletion.size() <= current.size()) {
        inVain = deletion.size() < current.size() ? 0 : inVain;
        current = deletion.snapshot();
      }
    }
    return current;
  }

  private static int[] vertices(Map<Integer, int[]> witnesses) {
    return witnesses.keySet().stream().mapToInt(Integer::intValue).toArray();
  }
}
