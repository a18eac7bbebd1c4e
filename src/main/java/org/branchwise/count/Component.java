package org.branchwise.count;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.branchwise.acyclicity.Classification;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.backdoor.Backdoors;
import org.branchwise.count.elimination.TableCounter;
import org.branchwise.count.simplify.Role;
import org.branchwise.count.sweep.Sweep;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.width.EliminationOrder;
import org.branchwise.width.Widths;
import org.jspecify.annotations.Nullable;

/**
 * A part of a simplified formula that one method will count, and what is known of its structure.
 */
final class Component {
  private static final int DENSE_LENGTH = 7;
  private static final int LONG_CLAUSE = 64;
  private static final int SPARSE_OCCURRENCES = 8;

  private final Splitter.Piece piece;
  private final Role[] roles;
  private final boolean hides;
  private final boolean onlyDecides;
  private final Hypergraph hypergraph;
  private final Classification classification;
  private final int longestClause;
  private final boolean dense;
  private int widthLimit;
  private @Nullable Widths widths;
  private @Nullable EliminationOrder incidenceOrder;
  private @Nullable EliminationOrder tablesOrder;
  private @Nullable TableCounter tables;
  private @Nullable Sweep sweep;
  private long stepsForSweep;
  private int @Nullable [] backdoor;
  private int largestBackdoorSought;

  /** The roles are those of the simplified formula's variables. */
  Component(
      Splitter.Piece piece,
      Role[] roles,
      boolean onlyDecides,
      Hypergraph hypergraph,
      Classification classification) {
    this.onlyDecides = onlyDecides;
    this.piece = piece;
    this.roles = roles;
    hides = Arrays.stream(piece.variables()).anyMatch(v -> roles[v - 1] == Role.HIDDEN);
    this.hypergraph = hypergraph;
    this.classification = classification;
    longestClause = piece.formula().maxClauseLength();
    dense = isDense(piece.formula());
  }

  static Component classify(
      Splitter.Piece piece, Role[] roles, boolean onlyDecides, Budget budget) {
    Hypergraph hypergraph = Hypergraph.of(piece.formula(), budget);
    return new Component(
        piece, roles, onlyDecides, hypergraph, Classification.of(hypergraph, budget));
  }

  Formula formula() {
    return piece.formula();
  }

  /** The simplified formula's number for each of the component's variables. */
  int[] variables() {
    return piece.variables();
  }

  /** The role of one of the component's own variables. */
  Role role(int variable) {
    return roles[piece.variables()[variable - 1] - 1];
  }

  /** Whether it has a hidden variable, so that only the search can count it. */
  boolean hides() {
    return hides;
  }

  /** Whether it must be counted by {@link Decisions} on its own variables. */
  boolean onlyDecides() {
    return onlyDecides;
  }

  boolean shows(int variable) {
    return role(variable).compareTo(Role.EVEN) >= 0;
  }

  /** The number of shown variables. */
  int shown() {
    return (int) IntStream.rangeClosed(1, variables().length).filter(this::shows).count();
  }

  /** Whether it has a variable that is hidden or derived. */
  boolean isProjected() {
    return shown() < variables().length;
  }

  Hypergraph hypergraph() {
    return hypergraph;
  }

  Classification classification() {
    return classification;
  }

  StructureClass structureClass() {
    return classification.structureClass();
  }

  /**
   * Finds elimination orders where they tell something, up to a width. An acyclic component's
   * widths follow from its longest clause, unless a few long clauses hide a narrow incidence graph.
   */
  void measureWidths(int limit, Budget budget) {
    Formula formula = formula();
    if (!classification.betaAcyclic()) {
      widthLimit = limit;
      keep(Widths.upTo(limit, formula, budget));
    } else if (longestClause > LONG_CLAUSE
        && formula.literalCount() <= (long) SPARSE_OCCURRENCES * formula.variableCount()
        && !isIncidenceForest()) {
      incidenceOrder = EliminationOrder.incidence(formula, budget);
    }
  }

  /** Takes the orders of a cyclic component on to any width, once it is known to stay as it is. */
  void completeWidths(Budget budget) {
    if (widths != null && widthLimit < EliminationOrder.CAP) {
      keep(widths.past(widthLimit, formula(), budget));
      widthLimit = EliminationOrder.CAP;
    }
  }

  /** The best orders known. */
  Widths widths(Budget budget) {
    return widths == null ? keep(Widths.of(formula(), budget)) : widths;
  }

  /** Whether the best orders known show a width within the limit. */
  boolean isWithin(int maxWidth, Budget budget) {
    return widths(budget).narrowest().orElse(Integer.MAX_VALUE) <= maxWidth;
  }

  Widths improveWidths(long steps, Budget budget) {
    return keep(widths(budget).improved(formula(), steps, budget));
  }

  private Widths keep(Widths better) {
    widths = better;
    incidenceOrder = better.incidence();
    return better;
  }

  /** Looks for a narrow incidence graph behind the long clauses of an acyclic component. */
  void measureIncidence(int limit, Budget budget) {
    if (incidenceOrder == null) {
      incidenceOrder = EliminationOrder.incidence(formula(), limit, budget);
    }
  }

  /** The elimination orders found so far, that of the incidence graph first. */
  List<EliminationOrder> knownOrders() {
    return Stream.of(incidenceOrder, widths == null ? null : widths.primal())
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * The tables along the cheapest order so far, if it is within a width and they fit the memory.
   */
  Optional<TableCounter> tables(int maxWidth, Budget budget) {
    return anyTables(maxWidth, budget).filter(t -> t.bytes() <= budget.memoryBytes() / 2.0);
  }

  /** The same, however large their bound. */
  Optional<TableCounter> anyTables(int maxWidth, Budget budget) {
    EliminationOrder order = widths == null ? incidenceOrder : widths.cheapest();
    if (onlyDecides) {
      order = widths == null ? null : widths.primal();
    }
    if (hides
        || order == null
        || order.width().orElse(Integer.MAX_VALUE) > Math.min(maxWidth, TableCounter.WIDEST)) {
      return Optional.empty();
    }
    if (order != tablesOrder) {
      boolean fits = TableCounter.bytesToPlan(formula(), order) <= budget.memoryBytes();
      tables = fits ? new TableCounter(formula(), order, budget) : null;
      tablesOrder = order;
    }
    return Optional.ofNullable(tables);
  }

  /** Whether most of its literals are in long clauses, which suits a sweep and not a search. */
  boolean isDense() {
    return dense;
  }

  private static boolean isDense(Formula formula) {
    long inLongClauses =
        IntStream.range(0, formula.clauseCount())
            .map(formula::length)
            .filter(length -> length >= DENSE_LENGTH)
            .sum();
    return 2 * inLongClauses >= formula.literalCount();
  }

  /**
   * A sweep found in about so many steps; no effort is spent twice. Unless the component is dense,
   * the sweep must have no more states than a table of the greatest width would.
   */
  Optional<Sweep> sweep(long steps, int maxWidth, Budget budget) {
    if (sweep == null && !hides && steps > stepsForSweep) {
      stepsForSweep = steps;
      sweep = Sweep.plan(formula(), steps, budget).orElse(null);
    }
    return Optional.ofNullable(sweep)
        .filter(s -> !onlyDecides || s.onlyDecides())
        .filter(s -> isDense() || s.width() <= Math.pow(2, maxWidth));
  }

  /**
   * At most so many variables without which a cyclic component is beta-acyclic, if they are found
   * in about so many steps; no effort is spent twice.
   */
  Optional<int[]> backdoor(int most, long steps, Budget budget) {
    if (backdoor == null
        && !hides
        && !classification.betaAcyclic()
        && most > largestBackdoorSought) {
      largestBackdoorSought = most;
      backdoor =
          Backdoors.toBetaAcyclic(hypergraph, classification, most, steps, budget).orElse(null);
    }
    return Optional.ofNullable(backdoor).filter(variables -> variables.length <= most);
  }

  boolean hasBackdoor() {
    return backdoor != null;
  }

  /** The edges of an alpha-acyclic hypergraph are the bags of an optimal tree decomposition. */
  OptionalInt primalWidth() {
    if (classification.alphaAcyclic()) {
      return capped(longestClause - 1);
    }
    return widths == null ? OptionalInt.empty() : widths.primal().width();
  }

  /** Adding a leaf for each clause turns a primal decomposition into one of the incidence graph. */
  OptionalInt incidenceWidth() {
    int unknown = Integer.MAX_VALUE - 1;
    int byPrimal = Math.max(primalWidth().orElse(unknown), longestClause);
    int byOrder = incidenceOrder == null ? unknown : incidenceOrder.width().orElse(unknown);
    return capped(isIncidenceForest() ? 1 : Math.min(byOrder, byPrimal));
  }

  private boolean isIncidenceForest() {
    Formula formula = formula();
    long vertices = (long) formula.variableCount() + formula.clauseCount();
    return formula.literalCount() < vertices
        && formula.literalCount() == vertices - classification.componentCount();
  }

  private static OptionalInt capped(int width) {
    return width <= EliminationOrder.CAP ? OptionalInt.of(width) : OptionalInt.empty();
  }
}
