package org.branchwise.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.branchwise.count.CountStatus;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.width.EliminationOrder;
import org.branchwise.width.Widths;
import org.branchwise.width.clique.IncidenceWidths;
import org.jspecify.annotations.Nullable;

/**
 * What a hypergraph gets in place of a count: upper bounds on its widths as written. Simplification
 * would take an edge of one vertex for a unit clause, and so has no part here.
 */
final class HypergraphWidths {
  private static final String NO_MODELS = "this is a hypergraph, which has no models to count";

  private final Formula edges;
  private @Nullable Integer primal;
  private @Nullable Integer incidence;
  private IncidenceWidths others = IncidenceWidths.UNKNOWN;

  private HypergraphWidths(Formula edges) {
    this.edges = edges;
  }

  /** A spent budget leaves null in the widths that were not found by then. */
  static Analysis.Count of(
      Formula formula, boolean alphaAcyclic, AnalysisOptions options, Budget budget) {
    HypergraphWidths widths = new HypergraphWidths(formula);
    if (!options.answerOnly()) {
      Measuring.optional(() -> widths.measure(alphaAcyclic, budget));
    }
    return widths.row();
  }

  /** The edges of an alpha-acyclic hypergraph are the bags of an optimal tree decomposition. */
  private HypergraphWidths measure(boolean alphaAcyclic, Budget budget) {
    Formula sets = asSets(budget);
    int largest = sets.maxClauseLength();
    List<EliminationOrder> orders;
    if (alphaAcyclic) {
      primal = least(IntStream.of(Math.max(0, largest - 1)));
      orders = List.of(EliminationOrder.incidence(sets, budget));
    } else {
      Widths widths = Widths.of(sets, budget);
      primal = least(widths.primal().width().stream());
      orders = List.of(widths.incidence(), widths.primal());
    }
    IntStream byPrimal =
        primal == null ? IntStream.empty() : IntStream.of(Math.max(primal, largest));
    incidence = least(IntStream.concat(byPrimal, orders.get(0).width().stream()));
    if (sets.literalCount() <= IncidenceWidths.MOST_LITERALS) {
      OptionalInt known = incidence == null ? OptionalInt.empty() : OptionalInt.of(incidence);
      others = IncidenceWidths.of(List.of(new IncidenceWidths.Part(sets, orders, known)), budget);
    }
    return this;
  }

  /** The edges that are not empty, with no vertex twice in one. */
  private Formula asSets(Budget budget) {
    budget.requireMemory(
        4L * Integer.BYTES * ((long) edges.literalCount() + edges.clauseCount()), "the widths");
    Formula.Builder sets = new Formula.Builder();
    for (int edge = 0; edge < edges.clauseCount(); edge++) {
      if (edges.length(edge) > 0) {
        sets.addClause(Arrays.stream(edges.clause(edge)).sorted().distinct().toArray());
      }
      budget.spend(edges.length(edge) + 1L);
    }
    return sets.build(0);
  }

  private static @Nullable Integer least(IntStream bounds) {
    OptionalInt least = bounds.filter(bound -> bound <= EliminationOrder.CAP).min();
    return least.isPresent() ? least.getAsInt() : null;
  }

  private Analysis.Count row() {
    return new Analysis.Count(
        CountStatus.SKIPPED,
        null,
        null,
        null,
        null,
        primal,
        incidence,
        NO_MODELS,
        null,
        new Analysis.Answering(AnswerStatus.SKIPPED, NO_MODELS, null),
        new Analysis.Simplified(
            edges.variableCount(),
            edges.clauseCount(),
            others.modular(),
            others.clique(),
            others.signedClique()));
  }
}
