package org.branchwise.dimacs;

import java.util.List;
import java.util.Map;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds. A hypergraph is given as a formula with one positive clause for each edge, and
 * a problem that has no answer.
 *
 * @param gbdHash the Global Benchmark Database's identifier of the clauses; null for a hypergraph
 * @param warnings what was odd, and how it was read
 * @param names null unless the file is a hypergraph
 * @param gbdReading null unless the formula was read from DIMACS
 * @param variableNames what the comments call the variables, as raw text; empty unless the file was
 *     read by {@link DimacsReader#readWithNames}
 */
public record DimacsFile(
    Problem problem,
    @Nullable String gbdHash,
    List<String> warnings,
    @Nullable HypergraphNames names,
    @Nullable GbdReading gbdReading,
    Map<Integer, String> variableNames) {

  /** A formula's file. */
  public DimacsFile(Problem problem, @Nullable String gbdHash, List<String> warnings) {
    this(problem, gbdHash, warnings, null, null, Map.of());
  }

  /** The clauses that {@link #gbdHash} identifies. A few odd files make them differ from ours. */
  public Formula gbdClauses(Budget budget) {
    Formula formula = problem.formula();
    return gbdReading == null ? formula : gbdReading.clausesOf(formula, budget);
  }
}
