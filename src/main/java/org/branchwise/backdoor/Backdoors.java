package org.branchwise.backdoor;

import java.util.Arrays;
import java.util.Optional;
import org.branchwise.acyclicity.Classification;
import org.branchwise.acyclicity.DisjointBranches;
import org.branchwise.backdoor.Deletion.Goal;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Hypergraph;

/**
 * Finds and checks deletion backdoors: sets of variables without which a formula has disjoint
 * branches (Gaspers and Szeider, arXiv 1104.4279, treat backdoors to acyclicity). The class is
 * closed under deleting variables, so a backdoor is a set that meets every obstruction.
 *
 * <p>The search is a heuristic whose steps are at most linear in the formula. Sets are lists of
 * variables in increasing order.
 */
public final class Backdoors {
  /** The size of the largest backdoor that is reported. */
  public static final int MOST = 64;

  private static final long LEAST_STEPS = 200_000;
  private static final long STEPS_PER_INCIDENCE = 2500;

  /** Past so many steps, a large formula gets only a few more passes. */
  private static final long MANY_STEPS = 250_000_000;

  private static final long FURTHER_STEPS_PER_INCIDENCE = 50;

  private Backdoors() {}

  /**
   * A backdoor with no variable to spare, whose rest has a decomposition that passed the checker.
   * Empty if none was found within the steps and the memory.
   *
   * @throws Budget.OutOfTime if the clock runs out first
   */
  public static Optional<int[]> find(Hypergraph graph, Classification classes, Budget budget) {
    if (classes.disjointBranches()) {
      return Optional.of(new int[0]);
    }
    long steps =
        Math.min(
            LEAST_STEPS + STEPS_PER_INCIDENCE * graph.size(),
            MANY_STEPS + FURTHER_STEPS_PER_INCIDENCE * graph.size());
    Optional<int[]> found =
        BackdoorSearch.run(
            graph, Goal.DISJOINT_BRANCHES, classes.alphaAcyclic(), MOST, steps, budget);
    if (found.isPresent() && !leavesDisjointBranches(graph, marked(graph, found.get()), budget)) {
      throw new IllegalStateException("the backdoor leaves no disjoint branches");
    }
    return found.map(vertices -> variables(graph, vertices));
  }

  /**
   * At most {@code most} variables without which a cyclic formula is beta-acyclic, if they are
   * found in about so many steps. That is all that counting needs.
   */
  public static Optional<int[]> toBetaAcyclic(
      Hypergraph graph, Classification classes, int most, long steps, Budget budget) {
    return BackdoorSearch.run(graph, Goal.BETA_ACYCLIC, classes.alphaAcyclic(), most, steps, budget)
        .map(vertices -> variables(graph, vertices));
  }

  /**
   * The fault of a stored backdoor, if any. It uses no code of the search, and costs one test for
   * disjoint branches, and one more for each variable.
   */
  public static Optional<String> check(Hypergraph graph, int[] variables, Budget budget) {
    if (variables.length > MOST) {
      return Optional.of("it has more than " + MOST + " variables");
    }
    int[] vertices = new int[variables.length];
    for (int i = 0; i < variables.length; i++) {
      vertices[i] = variables[i] < 1 ? -1 : graph.variables().indexOf(variables[i]);
      if (vertices[i] < 0) {
        return Optional.of("variable " + variables[i] + " is in no clause");
      }
      if (i > 0 && variables[i] <= variables[i - 1]) {
        return Optional.of("its variables are not in increasing order");
      }
    }
    boolean[] deleted = marked(graph, vertices);
    if (!leavesDisjointBranches(graph, deleted, budget)) {
      return Optional.of("its deletion leaves no disjoint branches");
    }
    for (int i = 0; i < vertices.length; i++) {
      deleted[vertices[i]] = false;
      if (leavesDisjointBranches(graph, deleted, budget)) {
        return Optional.of("variable " + variables[i] + " is not needed");
      }
      deleted[vertices[i]] = true;
    }
    return Optional.empty();
  }

  /** A decomposition is found only if it passes the checker. */
  private static boolean leavesDisjointBranches(
      Hypergraph graph, boolean[] deleted, Budget budget) {
    int[] starts = new int[graph.edgeCount() + 1];
    int[] literals = new int[graph.size()];
    int size = 0;
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      for (int at = graph.edgeStart(edge); at < graph.edgeEnd(edge); at++) {
        literals[size] = graph.vertexAt(at) + 1;
        size += deleted[graph.vertexAt(at)] ? 0 : 1;
      }
      starts[edge + 1] = size;
      budget.spend(graph.edgeSize(edge));
    }
    Formula rest = Formula.adopt(graph.vertexCount(), graph.edgeCount(), starts, literals);
    return DisjointBranches.find(Hypergraph.of(rest, budget), budget).isPresent();
  }

  private static boolean[] marked(Hypergraph graph, int[] vertices) {
    boolean[] marked = new boolean[graph.vertexCount()];
    for (int vertex : vertices) {
      marked[vertex] = true;
    }
    return marked;
  }

  private static int[] variables(Hypergraph graph, int[] vertices) {
    int[] variables = new int[vertices.length];
    Arrays.setAll(variables, i -> graph.variables().variableAt(vertices[i]));
    Arrays.sort(variables);
    return variables;
  }
}
