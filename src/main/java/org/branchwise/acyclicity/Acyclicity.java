package org.branchwise.acyclicity;

import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;

/**
 * The six classes. Each implies the later ones, but gamma does not imply join path, nor undirected
 * path beta.
 */
public enum Acyclicity {
  GAMMA,
  JOIN_PATH,
  DISJOINT_BRANCHES,
  UNDIRECTED_PATH,
  BETA,
  ALPHA;

  /** Whether a hypergraph stays in the class when any edges are deleted. */
  boolean survivesEdgeDeletion() {
    return this != UNDIRECTED_PATH && this != ALPHA;
  }

  /** Runs the recognizer of this class alone, and keeps no certificate. */
  boolean holds(Incidence graph, Budget budget) {
    SearchTree tree = SearchTree.ofAll(graph, budget);
    return tree.fault() == null
        && switch (this) {
          case GAMMA -> GammaAcyclicity.findTriangle(tree, budget).length == 0;
          case JOIN_PATH -> JoinPath.find(graph, budget) != null;
          case DISJOINT_BRANCHES ->
              DisjointBranches.decompose(tree, new int[graph.edgeCount()], budget);
          case UNDIRECTED_PATH -> UndirectedPaths.find(tree, budget) != null;
          case BETA ->
              BetaAcyclicity.of(graph, tree::fault, budget) instanceof BetaAcyclicity.Acyclic;
          case ALPHA -> true;
        };
  }
}
