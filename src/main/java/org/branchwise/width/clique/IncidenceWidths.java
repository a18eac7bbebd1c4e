package org.branchwise.width.clique;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.width.EliminationOrder;
import org.jspecify.annotations.Nullable;

/**
 * Upper bounds on three widths of an incidence graph, each from a witness that passed its checker.
 * Null means that none up to {@link EliminationOrder#CAP} was found.
 *
 * @param modular the treewidth once each class of twins is contracted to one vertex
 * @param clique the clique-width
 * @param signedClique the clique-width where each join makes edges of one sign
 */
public record IncidenceWidths(
    @Nullable Integer modular, @Nullable Integer clique, @Nullable Integer signedClique) {
  public static final IncidenceWidths UNKNOWN = new IncidenceWidths(null, null, null);

  /** A larger formula is not measured. */
  public static final long MOST_LITERALS = 20_000_000;

  private static final long BYTES_PER_VERTEX = 320;
  private static final long BYTES_PER_LITERAL = 64;

  /**
   * Some components of a formula, with what is known of their treewidth.
   *
   * @param formula with its variables numbered densely, and none twice in a clause
   * @param orders of its incidence graph or its primal graph, the more promising first
   * @param incidenceWidth a bound that follows from those orders or from alpha-acyclicity
   */
  public record Part(Formula formula, List<EliminationOrder> orders, OptionalInt incidenceWidth) {}

  /**
   * The widths of the disjoint union of the parts, which are 0 if there is none. A spent budget
   * leaves nulls.
   */
  public static IncidenceWidths of(List<Part> parts, Budget budget) {
    IncidenceWidths widths = new IncidenceWidths(0, 0, 0);
    try {
      for (int index = 0; index < parts.size() && !widths.equals(UNKNOWN); index++) {
        widths = widths.with(parts.get(index), budget);
      }
      return widths;
    } catch (Budget.OutOfTime | Budget.TooLarge spent) {
      return UNKNOWN;
    }
  }

  private IncidenceWidths with(Part part, Budget budget) {
    Formula formula = part.formula();
    long vertices = (long) formula.variableCount() + formula.clauseCount();
    budget.requireMemory(
        BYTES_PER_VERTEX * vertices + BYTES_PER_LITERAL * formula.literalCount(),
        "bounding the clique-width");
    Forest forest = Forest.of(formula, budget);
    IncidenceWidths found =
        forest == null ? search(part, budget) : checked(forest, formula, budget);
    return new IncidenceWidths(
        greater(modular, found.modular),
        greater(clique, found.clique),
        greater(signedClique, found.signedClique));
  }

  /** An expression with signs is also one without, so it bounds both clique-widths. */
  private IncidenceWidths search(Part part, Budget budget) {
    Formula formula = part.formula();
    SignedGraph signed = new SignedGraph(formula, budget);
    SignedGraph plain = signed.unsigned(budget);
    ModularWidth contracted = new ModularWidth(part, plain, budget);
    if (clique == null) {
      return new IncidenceWidths(contracted.width(), null, null);
    }
    CliqueWidth without = new CliqueWidth(plain, budget);
    CliqueWidth withSigns = without.withSigns(signed);
    int[] order = contracted.order();
    if (withSigns.standsFor(without)) {
      Integer both = checked(withSigns.find(order, clique), formula, budget);
      if (both != null && both <= CliqueWidth.promised(contracted.width())) {
        return new IncidenceWidths(contracted.width(), both, both);
      }
    }
    Integer labels = checked(without.find(order, clique), formula, budget);
    if (labels == null || signedClique == null) {
      return new IncidenceWidths(contracted.width(), labels, null);
    }
    if (!part.orders().isEmpty() && part.orders().get(0).width().isPresent()) {
      order = ModularWidth.vertices(part.orders().get(0), signed);
    }
    Integer more = checked(withSigns.find(order, Math.max(labels, clique)), formula, budget);
    return new IncidenceWidths(
        contracted.width(), more == null ? labels : Math.min(labels, more), more);
  }

  private static IncidenceWidths checked(Forest forest, Formula formula, Budget budget) {
    int[] uncontracted = new int[forest.order().length];
    Arrays.setAll(uncontracted, vertex -> vertex);
    OptionalInt width =
        new ContractionChecker(formula, uncontracted, budget).width(forest.order(), 1);
    Integer labels = checked(forest.expression(), formula, budget);
    return new IncidenceWidths(width.isPresent() ? width.getAsInt() : null, labels, labels);
  }

  private static @Nullable Integer checked(
      @Nullable Expression found, Formula formula, Budget budget) {
    return found != null && ExpressionChecker.accepts(formula, found, budget)
        ? found.width()
        : null;
  }

  private static @Nullable Integer greater(@Nullable Integer one, @Nullable Integer other) {
    return one == null || other == null ? null : Math.max(one, other);
  }
}
