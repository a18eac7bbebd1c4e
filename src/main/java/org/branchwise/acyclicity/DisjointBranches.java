package org.branchwise.acyclicity;

import java.util.Optional;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Incidence;

/**
 * Finds a disjoint branches decomposition: a join forest in which edges on different branches share
 * no vertex (Duris, 2012; Capelli, Durand and Mengel, 2014).
 *
 * <p>{@link ComputeDb} runs from an arbitrary edge of each component. Where it fails, {@link
 * RootSearch} names at most two other edges to try. So three runs suffice, and the cost is O(N log
 * N) for N incidences. Every decomposition returned has passed {@link DecompositionChecker}.
 */
public final class DisjointBranches {
  private DisjointBranches() {}

  /** A decomposition with any roots. */
  public static Optional<Decomposition> find(Incidence graph, Budget budget) {
    SearchTree tree = SearchTree.ofAll(graph, budget);
    int[] parent = new int[graph.edgeCount()];
    return checked(tree.fault() == null && decompose(tree, parent, budget), graph, parent);
  }

  /** A decomposition in which the given edge is the root of its component. */
  public static Optional<Decomposition> rootedAt(Incidence graph, int root, Budget budget) {
    Optional<Decomposition> any = find(graph, budget);
    if (any.isEmpty()) {
      return any;
    }
    IntList roots = new IntList();
    roots.add(root);
    int[] parent = any.get().parent();
    ComputeDb run = new ComputeDb(SearchTree.from(graph, roots, budget), parent, budget);
    return checked(run.hangs(root), graph, parent);
  }

  /** Fills {@code parent} with an unchecked decomposition, and tells whether there is one. */
  static boolean decompose(SearchTree tree, int[] parent, Budget budget) {
    IntList firstChoices = new IntList();
    IntList secondChoices = new IntList();
    if (!chooseOtherRoots(
        new ComputeDb(tree, parent, budget), firstChoices, secondChoices, budget)) {
      return false;
    }
    IntList lastChoices = new IntList();
    for (int failed : failures(tree.graph(), firstChoices, parent, budget)) {
      if (secondChoices.get(failed) == firstChoices.get(failed)) {
        return false;
      }
      lastChoices.add(secondChoices.get(failed));
    }
    return failures(tree.graph(), lastChoices, parent, budget).length == 0;
  }

  /** Lists two roots, maybe equal, for each component that failed; false if one can have none. */
  private static boolean chooseOtherRoots(
      ComputeDb run, IntList firstChoices, IntList secondChoices, Budget budget) {
    IntList roots = run.pieces().roots();
    RootSearch search = null;
    for (int i = 0; i < roots.size(); i++) {
      if (!run.hangs(roots.get(i))) {
        search = search == null ? new RootSearch(run, budget) : search;
        int[] candidates = search.candidates(roots.get(i));
        if (candidates.length == 0) {
          return false;
        }
        if (candidates.length > 2) {
          throw new IllegalStateException("the root search named more than two edges");
        }
        firstChoices.add(candidates[0]);
        secondChoices.add(candidates[candidates.length - 1]);
      }
    }
    return true;
  }

  /** Decomposes the components of the roots, and returns the indexes of the roots that fail. */
  private static int[] failures(Incidence graph, IntList roots, int[] parent, Budget budget) {
    IntList failed = new IntList();
    if (!roots.isEmpty()) {
      ComputeDb run = new ComputeDb(SearchTree.from(graph, roots, budget), parent, budget);
      for (int i = 0; i < roots.size(); i++) {
        if (!run.hangs(roots.get(i))) {
          failed.add(i);
        }
      }
    }
    return failed.toArray();
  }

  private static Optional<Decomposition> checked(boolean found, Incidence graph, int[] parent) {
    if (!found) {
      return Optional.empty();
    }
    Certificates.require("decomposition", DecompositionChecker.check(graph, parent));
    return Optional.of(new Decomposition(parent));
  }
}
