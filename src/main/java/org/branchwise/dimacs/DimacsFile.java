package org.branchwise.dimacs;

import java.util.List;
import org.branchwise.formula.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds. A hypergraph is given as a formula with one positive clause for each edge, and
 * a problem that has no answer.
 *
 * @param gbdHash the Global Benchmark Database's identifier of the clauses; null for a hypergraph
 * @param warnings what was odd, and how it was read
 * @param names null unless the file is a hypergraph
 */
public record DimacsFile(
    Problem problem,
    @Nullable String gbdHash,
    List<String> warnings,
    @Nullable HypergraphNames names) {

  /** A formula's file. */
  public DimacsFile(Problem problem, @Nullable String gbdHash, List<String> warnings) {
    this(problem, gbdHash, warnings, null);
  }
}
