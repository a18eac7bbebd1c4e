package org.branchwise.backdoor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Incidence;

/** Guesses at which vertices belong in a backdoor: a number for each, higher for the likelier. */
final class Suspicion {
  /** Vertices of the highest degrees are left out of the forest, to keep it within these steps. */
  private static final int FOREST_STEPS_PER_INCIDENCE = 320;

  /** A shared vertex weighs this much, and a little more if it is rare. */
  private static final int WEIGHT = 64;

  private static final int QUEUE_STEPS = 16;
  private static final int HALF = 15;
  private static final int MOST = (1 << HALF) - 1;

  private Suspicion() {}

  /** Suspects hubs. */
  static int[] byDegree(Incidence graph) {
    int[] suspicion = new int[graph.vertexCount()];
    Arrays.setAll(suspicion, graph::degree);
    return suspicion;
  }

  /** Suspects the vertices in few edges. */
  static int[] byRarity(Incidence graph) {
    int[] suspicion = new int[graph.vertexCount()];
    Arrays.setAll(suspicion, vertex -> graph.edgeCount() - graph.degree(vertex));
    return suspicion;
  }

  /**
   * Suspects a vertex by the number of pieces into which its edges fall, in a spanning forest whose
   * neighbouring edges share as many vertices as possible. That is a join forest if there is any,
   * and a stray vertex seldom bends it. Neighbours that share one vertex count as apart, since the
   * forest may have followed a stray vertex there. Of two equals the rarer is the more suspect.
   */
  static int[] byForest(Incidence graph, Budget budget) {
    int[] parent = heaviestForest(graph, budget);
    int[] pieces = byDegree(graph);
    IntList shared = new IntList();
    for (int edge = 0; edge < parent.length; edge++) {
      shared.clear();
      for (int at = graph.edgeStart(edge); at < graph.edgeEnd(edge); at++) {
        if (parent[edge] >= 0 && graph.contains(parent[edge], graph.vertexAt(at))) {
          shared.add(graph.vertexAt(at));
        }
      }
      for (int i = 0; i < shared.size() && shared.size() > 1; i++) {
        pieces[shared.get(i)]--;
      }
      budget.spend(graph.edgeSize(edge));
    }
    Arrays.setAll(
        pieces, v -> (Math.min(pieces[v], MOST) << HALF) + Math.max(0, MOST - graph.degree(v)));
    return pieces;
  }

  /** The vertices, the least suspect first. */
  static int[] sorted(int[] vertices, int[] suspicion, Budget budget) {
    long[] keys = new long[vertices.length];
    Arrays.setAll(keys, i -> (long) suspicion[vertices[i]] << Integer.SIZE | vertices[i]);
    Arrays.sort(keys);
    budget.spend(4L * keys.length);
    int[] sorted = new int[keys.length];
    Arrays.setAll(sorted, i -> (int) keys[i]);
    return sorted;
  }

  /** Prim's algorithm: each edge's parent, or -1. It costs the squares of the degrees. */
  private static int[] heaviestForest(Incidence graph, Budget budget) {
    int highest = highestAffordableDegree(graph);
    int[] parent = new int[graph.edgeCount()];
    Arrays.fill(parent, -1);
    int[] best = new int[parent.length];
    int[] shared = new int[parent.length];
    boolean[] taken = new boolean[parent.length];
    int[] met = new int[parent.length];
    Queue<Long> waiting = new PriorityQueue<>(Comparator.reverseOrder());
    for (int root = 0; root < parent.length || !waiting.isEmpty(); ) {
      int edge = waiting.isEmpty() ? root++ : waiting.remove().intValue();
      budget.spend(QUEUE_STEPS);
      if (taken[edge]) {
        continue;
      }
      taken[edge] = true;
      for (int i = weighNeighbours(graph, edge, highest, shared, met, budget) - 1; i >= 0; i--) {
        int other = met[i];
        if (!taken[other] && shared[other] > best[other]) {
          best[other] = shared[other];
          parent[other] = edge;
          waiting.add((long) best[other] << Integer.SIZE | other);
        }
        shared[other] = 0;
      }
    }
    return parent;
  }

  /** Lists the edges that meet this one, adds up what each shares, and returns their number. */
  private static int weighNeighbours(
      Incidence graph, int edge, int highest, int[] shared, int[] met, Budget budget) {
    int count = 0;
    for (int position = graph.edgeStart(edge); position < graph.edgeEnd(edge); position++) {
      int vertex = graph.vertexAt(position);
      if (graph.degree(vertex) <= highest) {
        int weight = WEIGHT + WEIGHT / graph.degree(vertex);
        for (int at = graph.vertexStart(vertex); at < graph.vertexEnd(vertex); at++) {
          if (shared[graph.edgeAt(at)] == 0) {
            met[count++] = graph.edgeAt(at);
          }
          shared[graph.edgeAt(at)] += weight;
        }
        budget.spend(graph.degree(vertex));
      }
    }
    return count;
  }

  private static int highestAffordableDegree(Incidence graph) {
    int[] degrees = byDegree(graph);
    Arrays.sort(degrees);
    long stepsLeft = (long) FOREST_STEPS_PER_INCIDENCE * graph.size();
    for (int degree : degrees) {
      stepsLeft -= (long) degree * degree;
      if (stepsLeft < 0) {
        return degree - 1;
      }
    }
    return Integer.MAX_VALUE;
  }
}
