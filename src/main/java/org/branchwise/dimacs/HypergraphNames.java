package org.branchwise.dimacs;

import java.util.List;

/**
 * What a hypergraph's file calls its edges and vertices. The names are raw text, which may hold
 * control characters.
 *
 * @param edges in file order, one for each clause; two edges may have one name
 * @param vertices in the order of their first appearance, one for each variable
 */
public record HypergraphNames(List<String> edges, List<String> vertices) {
  public HypergraphNames {
    edges = List.copyOf(edges);
    vertices = List.copyOf(vertices);
  }

  /** The name of the edge that a clause, numbered from 1, stands for. */
  public String edge(int clause) {
    return edges.get(clause - 1);
  }

  /** The name of the vertex that a variable stands for. */
  public String vertex(int variable) {
    return vertices.get(variable - 1);
  }
}
