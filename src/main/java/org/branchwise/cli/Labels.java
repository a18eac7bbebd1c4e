package org.branchwise.cli;

import java.util.Arrays;
import org.branchwise.acyclicity.Acyclicity;
import org.branchwise.dimacs.HypergraphNames;
import org.branchwise.formula.Formula;
import org.branchwise.report.Printable;
import org.jspecify.annotations.Nullable;

/**
 * What a drawing calls clauses, variables and the class asked for. A hypergraph's edges and
 * vertices go by their names, made printable.
 */
record Labels(Formula formula, @Nullable HypergraphNames names, Acyclicity kind) {
  String clauseNoun() {
    return names == null ? "clause" : "edge";
  }

  String variableNoun() {
    return names == null ? "variable" : "vertex";
  }

  String inputNoun() {
    return names == null ? "formula" : "hypergraph";
  }

  /** Such as "clause 3" or "edge 3 (orders)". */
  String mention(int clause) {
    return clauseNoun()
        + " "
        + clause
        + (names == null ? "" : " (" + Printable.of(names.edge(clause)) + ")");
  }

  /** The clause's literals, or only those of some sorted variables. */
  int[] literals(int clause, int @Nullable [] only) {
    return Arrays.stream(formula.clause(clause - 1))
        .filter(literal -> only == null || Arrays.binarySearch(only, Math.abs(literal)) >= 0)
        .toArray();
  }

  /** A clause's number, from 1, and its {@link #literals}. */
  String clause(int clause, int @Nullable [] only) {
    int[] literals = literals(clause, only);
    if (names != null) {
      return clause + ": " + Printable.of(names.edge(clause)) + "(" + listed(literals) + ")";
    }
    return clause + ": " + (literals.length == 0 ? "(empty)" : listed(literals));
  }

  /** The first few variables or literals. */
  String listed(int... literals) {
    HypergraphNames known = names;
    return known == null
        ? Wording.listed(literals, " ")
        : Wording.listed(literals, ", ", vertex -> Printable.of(known.vertex(vertex)));
  }
}
