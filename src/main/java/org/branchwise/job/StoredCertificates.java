package org.branchwise.job;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.branchwise.acyclicity.AlphaObstacleChecker;
import org.branchwise.acyclicity.BetaCycleChecker;
import org.branchwise.acyclicity.Classification;
import org.branchwise.acyclicity.DecompositionChecker;
import org.branchwise.acyclicity.PathTreeChecker;
import org.branchwise.acyclicity.Refutation;
import org.branchwise.analysis.Column;
import org.branchwise.backdoor.Backdoors;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.table.ResultRow;

/** Hands the certificates of a row to their checkers, and finds those that no column holds. */
final class StoredCertificates {
  private final ResultRow row;

  StoredCertificates(ResultRow row) {
    this.row = row;
  }

  /**
   * The first certificate that is missing or has no verdict to confirm.
   *
   * @param older whether the row's release may have lacked the later columns
   */
  Optional<String> misplaced(boolean older) {
    boolean joinTree = is(Column.ALPHA_ACYCLIC, true) && is(Column.DISJOINT_BRANCHES, false);
    return expect(
            Column.DECOMPOSITION,
            is(Column.DISJOINT_BRANCHES, true),
            false,
            "disjoint_branches is true")
        .or(
            () ->
                expect(
                    Column.CYCLE, is(Column.BETA_ACYCLIC, false), false, "beta_acyclic is false"))
        .or(
            () ->
                expect(
                    Column.ALPHA_OBSTACLE,
                    is(Column.ALPHA_ACYCLIC, false),
                    older,
                    "alpha_acyclic is false"))
        .or(
            () ->
                expect(
                    Column.JOIN_TREE,
                    joinTree,
                    older,
                    "alpha_acyclic is true and disjoint_branches false"));
  }

  /** The first stored certificate that does not hold for the formula. */
  Optional<String> fault(Formula formula, Budget budget) {
    return check(Column.DECOMPOSITION, tree -> DecompositionChecker.checkClauses(formula, tree))
        .or(() -> check(Column.CYCLE, cycle -> BetaCycleChecker.checkClauses(formula, cycle)))
        .or(
            () ->
                check(
                    Column.ALPHA_OBSTACLE,
                    set -> AlphaObstacleChecker.checkVariables(formula, set)))
        .or(() -> check(Column.JOIN_TREE, tree -> joinTreeFault(formula, tree)))
        .or(
            () ->
                check(
                    Column.BACKDOOR,
                    set -> Backdoors.check(Hypergraph.of(formula, budget), set, budget)));
  }

  /** Whether each "no" is refuted, given that the row's classes are the formula's. */
  boolean refutesEveryNo(Formula formula, Budget budget) {
    if (row.get(Column.ALPHA_OBSTACLE) != null) {
      return true;
    }
    Hypergraph graph = Hypergraph.of(formula, budget);
    return Refutation.confirmsEveryNo(graph, Classification.of(graph, budget), budget);
  }

  private Optional<String> joinTreeFault(Formula formula, int[] tree) {
    return is(Column.UNDIRECTED_PATH, true)
        ? PathTreeChecker.checkClauses(formula, tree)
        : DecompositionChecker.checkJoinTreeClauses(formula, tree);
  }

  private Optional<String> expect(Column column, boolean due, boolean mayLack, String when) {
    boolean fits = row.get(column) == null ? !due || mayLack : due;
    return fits
        ? Optional.empty()
        : Optional.of(column.columnName() + " must be there exactly when " + when);
  }

  private Optional<String> check(Column column, Function<int[], Optional<String>> checker) {
    return row.get(column) instanceof int[] stored
        ? checker.apply(stored).map(text -> column.columnName() + ": " + text)
        : Optional.empty();
  }

  private boolean is(Column verdict, boolean value) {
    return Objects.equals(row.get(verdict), value);
  }
}
