package org.branchwise.backdoor;

import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.hypergraph.Incidence;

/**
 * Restricts one hypergraph to sets of its vertices, each time at the cost of their degrees. Edges
 * of one vertex are left out, since they matter to neither disjoint branches nor beta-acyclicity.
 */
final class Subgraphs {
  /** A restriction, in which variable i stands for {@code chosen[i - 1]}. */
  record Subgraph(Hypergraph graph, int[] chosen) {
    int[] inWhole(int[] vertices) {
      int[] whole = new int[vertices.length];
      for (int i = 0; i < whole.length; i++) {
        whole[i] = chosen[graph.variables().variableAt(vertices[i]) - 1];
      }
      return whole;
    }
  }

  private final Incidence graph;
  private final Budget budget;

  /** For each edge its size in the restriction, and then its next free place; else zero. */
  private final int[] cursor;

  private final IntList met = new IntList();

  Subgraphs(Incidence graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    cursor = new int[graph.edgeCount()];
  }

  Subgraph on(int[] vertices) {
    int incidences = 0;
    for (int vertex : vertices) {
      for (int at = graph.vertexStart(vertex); at < graph.vertexEnd(vertex); at++) {
        if (cursor[graph.edgeAt(at)]++ == 0) {
          met.add(graph.edgeAt(at));
        }
      }
      incidences += graph.degree(vertex);
    }
    int[] starts = new int[met.size() + 1];
    int edges = 0;
    for (int i = 0; i < met.size(); i++) {
      int size = cursor[met.get(i)];
      cursor[met.get(i)] = size > 1 ? starts[edges] : -1;
      if (size > 1) {
        starts[edges + 1] = starts[edges] + size;
        edges++;
      }
    }
    int[] members = new int[starts[edges]];
    for (int i = 0; i < vertices.length; i++) {
      for (int at = graph.vertexStart(vertices[i]); at < graph.vertexEnd(vertices[i]); at++) {
        if (cursor[graph.edgeAt(at)] >= 0) {
          members[cursor[graph.edgeAt(at)]++] = i + 1;
        }
      }
    }
    while (!met.isEmpty()) {
      cursor[met.pop()] = 0;
    }
    budget.spend(2L * incidences);
    Formula clauses = Formula.adopt(vertices.length, edges, starts, members);
    return new Subgraph(Hypergraph.of(clauses, budget), vertices);
  }

  /**
   * The vertices that stay when those in one edge and the edges of one vertex are removed, over and
   * over. The others are in no minimal obstruction.
   */
  int[] core() {
    int[] degree = IntStream.range(0, graph.vertexCount()).map(graph::degree).toArray();
    int[] size = IntStream.range(0, graph.edgeCount()).map(graph::edgeSize).toArray();
    IntList lone = new IntList();
    IntStream.range(0, degree.length).filter(vertex -> degree[vertex] == 1).forEach(lone::add);
    for (int edge = 0; edge < size.length; edge++) {
      if (size[edge] == 1) {
        leave(edge, degree, lone);
      }
    }
    while (!lone.isEmpty()) {
      int vertex = lone.pop();
      degree[vertex] = 0;
      for (int at = graph.vertexStart(vertex); at < graph.vertexEnd(vertex); at++) {
        if (--size[graph.edgeAt(at)] == 1) {
          leave(graph.edgeAt(at), degree, lone);
        }
      }
      budget.spend(graph.degree(vertex));
    }
    return IntStream.range(0, degree.length).filter(vertex -> degree[vertex] > 1).toArray();
  }

  private void leave(int edge, int[] degree, IntList lone) {
    for (int at = graph.edgeStart(edge); at < graph.edgeEnd(edge); at++) {
      if (--degree[graph.vertexAt(at)] == 1) {
        lone.add(graph.vertexAt(at));
      }
    }
    budget.spend(graph.edgeSize(edge));
  }
}
