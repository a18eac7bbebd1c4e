package org.branchwise.acyclicity;

import org.branchwise.hypergraph.Hypergraph;

/** Writes a join forest on the edges as one on the clauses. */
public final class ClauseForest {
  private ClauseForest() {}

  /**
   * For each clause its parent's number from 1, or 0 at a root. An edge is its first clause, and
   * its other clauses are leaves below that one. An empty clause is a tree of its own.
   */
  public static int[] of(Hypergraph hypergraph, int[] parent) {
    int[] parents = new int[hypergraph.clauseCount()];
    for (int clause = 0; clause < parents.length; clause++) {
      int edge = hypergraph.edgeOfClause(clause);
      if (edge != Hypergraph.NO_EDGE) {
        int above = hypergraph.firstClause(edge) == clause ? parent[edge] : edge;
        parents[clause] = above == Decomposition.ROOT ? 0 : hypergraph.firstClause(above) + 1;
      }
    }
    return parents;
  }
}
