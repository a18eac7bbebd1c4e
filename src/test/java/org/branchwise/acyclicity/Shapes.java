package org.branchwise.acyclicity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.hypergraph.Incidence;

/** Random hypergraphs on both sides of each class's border. */
final class Shapes {
  private Shapes() {}

  /**
   * Vertices are upward paths in a random tree of edges, which gives disjoint branches. Each of the
   * flaws is a path that turns down again, or one stray incidence.
   */
  static Hypergraph paths(Random random, int edges, int vertices, int flaws) {
    int[] parent = new int[edges];
    double branching = random.nextDouble() * random.nextDouble();
    List<List<Integer>> clauses = new ArrayList<>();
    for (int edge = 0; edge < edges; edge++) {
      parent[edge] = edge > 0 && random.nextDouble() < branching ? random.nextInt(edge) : edge - 1;
      clauses.add(new ArrayList<>());
    }
    int reach = 1 + random.nextInt(Math.min(edges, 14));
    for (int vertex = 1; vertex <= vertices; vertex++) {
      int top = random.nextInt(edges);
      clauses.get(top).add(vertex);
      for (int steps = 1 + random.nextInt(reach); steps > 0 && parent[top] >= 0; steps--) {
        top = parent[top];
        clauses.get(top).add(vertex);
      }
      if (vertex <= flaws && random.nextInt(5) == 0) {
        clauses.get(random.nextInt(edges)).add(vertex);
      } else if (vertex <= flaws) {
        for (int edge = top + 1; edge < edges; edge++) {
          if (clauses.get(parent[edge]).contains(vertex) && random.nextInt(3) > 0) {
            clauses.get(edge).add(vertex);
          }
        }
      }
    }
    return shuffled(clauses, random);
  }

  /**
   * Vertices are walks that never turn back in a random tree of edges, which gives undirected
   * paths. Each of the flaws takes one more branch.
   */
  static Hypergraph walks(Random random, int edges, int vertices, int flaws) {
    List<List<Integer>> around = new ArrayList<>();
    List<List<Integer>> clauses = new ArrayList<>();
    double branching = random.nextDouble();
    for (int edge = 0; edge < edges; edge++) {
      around.add(new ArrayList<>());
      clauses.add(new ArrayList<>(List.of(vertices + 1 + edge)));
      if (edge > 0) {
        int parent = random.nextDouble() < branching ? random.nextInt(1 + edge / 2) : edge - 1;
        around.get(edge).add(parent);
        around.get(parent).add(edge);
      }
    }
    int reach = 2 + random.nextInt(12);
    for (int vertex = 1; vertex <= vertices; vertex++) {
      List<Integer> walk = new ArrayList<>(List.of(random.nextInt(edges)));
      int steps = 1 + random.nextInt(reach);
      for (int step = 0; step < steps + (vertex <= flaws ? 4 : 0); step++) {
        int from = walk.get(step < steps ? walk.size() - 1 : random.nextInt(walk.size()));
        int next = around.get(from).get(random.nextInt(around.get(from).size()));
        if (!walk.contains(next)) {
          walk.add(next);
        }
      }
      for (int edge : walk) {
        clauses.get(edge).add(vertex);
      }
    }
    return shuffled(clauses, random);
  }

  /** Each edge keeps a part of an earlier one and adds a few vertices: alpha-acyclic. */
  static Hypergraph grown(Random random, int edges) {
    List<List<Integer>> clauses = new ArrayList<>();
    int vertices = 0;
    for (int edge = 0; edge < edges; edge++) {
      List<Integer> clause = new ArrayList<>();
      if (edge > 0) {
        List<Integer> above = clauses.get(random.nextInt(edge));
        int from = random.nextBoolean() ? 0 : random.nextInt(above.size());
        clause.addAll(above.subList(from, from + 1 + random.nextInt(above.size() - from)));
      }
      for (int i = edge == 0 ? 5 : random.nextInt(3); i > 0 && vertices < 62; i--) {
        clause.add(random.nextBoolean() ? 0 : clause.size(), ++vertices);
      }
      clauses.add(clause);
    }
    return shuffled(clauses, random);
  }

  /** One of the above, small enough for the oracle. */
  static Hypergraph small(Random random, int maxEdges) {
    int edges = 2 + random.nextInt(maxEdges - 1);
    return random.nextInt(3) == 0
        ? grown(random, edges)
        : paths(random, edges, 2 + random.nextInt(2 * edges), random.nextInt(2 * edges));
  }

  static Hypergraph shuffled(List<List<Integer>> clauses, Random random) {
    Collections.shuffle(clauses, random);
    return of(
        clauses.stream()
            .map(clause -> clause.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new));
  }

  static Hypergraph of(int[]... clauses) {
    return Hypergraph.of(Formula.of(0, clauses), Budget.unlimited());
  }

  static long[] masks(Incidence graph) {
    return IntStream.range(0, graph.edgeCount())
        .mapToLong(
            edge ->
                IntStream.range(graph.edgeStart(edge), graph.edgeEnd(edge))
                    .mapToLong(at -> 1L << graph.vertexAt(at))
                    .sum())
        .toArray();
  }
}
