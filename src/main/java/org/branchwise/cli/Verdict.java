package org.branchwise.cli;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.branchwise.acyclicity.Acyclicity;
import org.branchwise.acyclicity.Blame;
import org.branchwise.acyclicity.Classification;
import org.branchwise.acyclicity.ClauseForest;
import org.branchwise.acyclicity.Decomposition;
import org.branchwise.acyclicity.DecompositionChecker;
import org.branchwise.acyclicity.DisjointBranches;
import org.branchwise.acyclicity.Refutation;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Hypergraph;
import org.jspecify.annotations.Nullable;

/** What {@code decompose} found. Clauses are numbered from 1. */
sealed interface Verdict {
  /** A decomposition or another join tree: each clause's parent, or 0 at a root. */
  record Tree(int[] parents) implements Verdict {}

  /** The formula has disjoint branches from {@code validRoot}, but not from {@code root}. */
  record WrongRoot(int root, int validRoot) implements Verdict {}

  /**
   * Clauses that keep the formula out of the class.
   *
   * @param variables those that the clauses are cut down to; null if they are whole
   * @param refutation what passed a checker on these clauses; null if the limits allowed none
   */
  record Blamed(
      int[] clauses, boolean minimal, int @Nullable [] variables, @Nullable Refutation refutation)
      implements Verdict {}

  /** Looks for the join tree that goes with a class. */
  static Verdict ofClass(Formula formula, Acyclicity kind, Budget budget) {
    Hypergraph hypergraph = Hypergraph.of(formula, budget);
    Classification found = Classification.of(hypergraph, budget);
    if (!found.isIn(kind)) {
      return blamed(hypergraph, kind, budget);
    }
    if (kind == Acyclicity.JOIN_PATH) {
      int[] order = requireNonNull(found.joinPathOrder());
      int[] parent = new int[order.length];
      for (int i = 0; i < order.length; i++) {
        parent[order[i]] = i == 0 ? Decomposition.ROOT : order[i - 1];
      }
      return checked(formula, new Decomposition(parent).clauseParents(hypergraph));
    }
    int[] tree = kind == Acyclicity.UNDIRECTED_PATH ? found.pathTree() : found.joinTree();
    return new Tree(ClauseForest.of(hypergraph, requireNonNull(tree)));
  }

  /** Looks for a decomposition, from the given clause if there is one. */
  static Verdict of(Formula formula, @Nullable Integer root, Budget budget) {
    Hypergraph hypergraph = Hypergraph.of(formula, budget);
    Decomposition any = DisjointBranches.find(hypergraph, budget).orElse(null);
    if (any == null) {
      return blamed(hypergraph, Acyclicity.DISJOINT_BRANCHES, budget);
    }
    if (root == null || hypergraph.edgeOfClause(root - 1) == Hypergraph.NO_EDGE) {
      return checked(formula, any.clauseParents(hypergraph));
    }
    int edge = hypergraph.edgeOfClause(root - 1);
    Decomposition rooted = DisjointBranches.rootedAt(hypergraph, edge, budget).orElse(null);
    if (rooted == null) {
      return new WrongRoot(root, rootAbove(root, any.clauseParents(hypergraph)));
    }
    int[] parents = rooted.clauseParents(hypergraph);
    return checked(formula, swapped(parents, root, hypergraph.firstClause(edge) + 1));
  }

  /** A quarter of the time is kept for the refutation. */
  private static Blamed blamed(Hypergraph hypergraph, Acyclicity kind, Budget budget) {
    Budget most = budget.limitedTo(budget.remaining().dividedBy(4).multipliedBy(3));
    Blame blame = Blame.find(hypergraph, kind, most);
    Refutation refutation;
    try {
      refutation =
          Refutation.of(blame.in(hypergraph, budget).incidence(), kind, budget).orElse(null);
    } catch (Budget.OutOfTime | Budget.TooLarge limit) {
      refutation = null;
    }
    int[] vertices = blame.vertices();
    return new Blamed(
        Arrays.stream(blame.edges()).map(edge -> hypergraph.firstClause(edge) + 1).toArray(),
        blame.minimal(),
        vertices == null
            ? null
            : Arrays.stream(vertices).map(hypergraph.variables()::variableAt).sorted().toArray(),
        refutation);
  }

  private static int rootAbove(int clause, int[] parents) {
    int top = clause;
    while (parents[top - 1] != 0) {
      top = parents[top - 1];
    }
    return top;
  }

  /** The tree with two clauses on the same variables in each other's place. */
  private static int[] swapped(int[] parents, int one, int other) {
    int[] swapped = new int[parents.length];
    for (int clause = 1; clause <= parents.length; clause++) {
      swapped[swap(clause, one, other) - 1] = swap(parents[clause - 1], one, other);
    }
    return swapped;
  }

  private static int swap(int clause, int one, int other) {
    if (clause == one) {
      return other;
    }
    return clause == other ? one : clause;
  }

  private static Tree checked(Formula formula, int[] parents) {
    DecompositionChecker.checkClauses(formula, parents)
        .ifPresent(
            fault -> {
              throw new IllegalStateException("the decomposition failed its check: " + fault);
            });
    return new Tree(parents);
  }
}
