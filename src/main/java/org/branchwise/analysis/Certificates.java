package org.branchwise.analysis;

import org.branchwise.acyclicity.AlphaObstacle;
import org.branchwise.acyclicity.BetaCycle;
import org.branchwise.acyclicity.Classification;
import org.branchwise.acyclicity.ClauseForest;
import org.branchwise.acyclicity.Decomposition;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Hypergraph;
import org.jspecify.annotations.Nullable;

/**
 * A formula's verdicts, each with what confirms it.
 *
 * @param hypergraph relates the edges and vertices in the verdicts to clauses and variables
 */
public record Certificates(Hypergraph hypergraph, Classification classification) {
  static Certificates of(Formula formula, Budget budget) {
    Hypergraph hypergraph = Hypergraph.of(formula, budget);
    return new Certificates(hypergraph, Classification.of(hypergraph, budget));
  }

  /**
   * With a join tree but no decomposition: each clause's parent from 1, or 0 at a root. If the
   * formula is undirected path, the clauses of each variable form a path in it.
   */
  public int @Nullable [] joinTreeClauses() {
    int[] tree =
        classification.undirectedPath() ? classification.pathTree() : classification.joinTree();
    return tree == null || classification.disjointBranches()
        ? null
        : ClauseForest.of(hypergraph, tree);
  }

  /** When not alpha-acyclic: the variables of the obstacle, with those of its border negated. */
  public int @Nullable [] alphaObstacleVariables() {
    AlphaObstacle obstacle = classification.alphaObstacle();
    return obstacle == null ? null : obstacle.signedVariables(hypergraph);
  }

  /** The verdicts in terms of clauses, as the table stores them. */
  Analysis.Structure toStructure(Stopwatch stopwatch) {
    Decomposition decomposition = classification.decomposition();
    BetaCycle cycle = classification.cycle();
    return new Analysis.Structure(
        hypergraph.edgeCount(),
        classification.componentCount(),
        classification.structureClass(),
        classification.joinPath(),
        decomposition == null ? null : decomposition.clauseParents(hypergraph),
        cycle == null ? null : cycle.clauseNumbers(hypergraph),
        classification.cyclicCoreVariables(),
        stopwatch.millis(),
        classification.undirectedPath(),
        joinTreeClauses(),
        alphaObstacleVariables());
  }
}
