package org.branchwise.hypergraph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;

/** Cuts a hypergraph down to some of its vertices, in O(k log k) for their k incidences. */
public final class Trace {
  private static final int BYTES_FOR_INCIDENCE = 64;

  private Trace() {}

  /** The distinct vertices keep the given order. Of edges that become equal, the first stays. */
  public static Incidence.Part of(Incidence graph, int[] vertices, Budget budget) {
    int size = Arrays.stream(vertices).map(graph::degree).sum();
    budget.requireMemory((long) BYTES_FOR_INCIDENCE * size, "a part of the hypergraph");
    long[] pairs = new long[size];
    for (int i = 0, filled = 0; i < vertices.length; i++) {
      for (int at = graph.vertexStart(vertices[i]); at < graph.vertexEnd(vertices[i]); at++) {
        pairs[filled++] = (long) graph.edgeAt(at) << 32 | (i + 1);
      }
    }
    Arrays.sort(pairs);
    budget.spend(size);
    IntList starts = new IntList();
    for (int at = 0; at < size; at++) {
      if (at == 0 || pairs[at] >> 32 != pairs[at - 1] >> 32) {
        starts.add(at);
      }
    }
    int[][] clauses = new int[starts.size()][];
    starts.add(size);
    Arrays.setAll(
        clauses,
        i ->
            IntStream.range(starts.get(i), starts.get(i + 1)).map(at -> (int) pairs[at]).toArray());
    Hypergraph cut = Hypergraph.of(Formula.of(vertices.length, clauses), budget);
    int[] edges = new int[cut.edgeCount()];
    Arrays.setAll(edges, edge -> (int) (pairs[starts.get(cut.firstClause(edge))] >> 32));
    return new Incidence.Part(cut, edges, vertices);
  }
}
