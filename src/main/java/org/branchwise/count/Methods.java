package org.branchwise.count;

import java.util.Optional;
import org.branchwise.acyclicity.Decomposition;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.count.branches.DisjointBranchesCounter;
import org.branchwise.count.elimination.BetaAcyclicCounter;
import org.branchwise.count.elimination.TableCounter;
import org.branchwise.count.simplify.Simplifier;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.VariableIndex;
import org.branchwise.width.EliminationOrder;
import org.jspecify.annotations.Nullable;

/** Gives a component to the cheapest method that fits it. */
final class Methods {
  static final int WIDEST_TABLE = 24;

  /** Tables have no unit propagation, so a search beats them once they outgrow the formula. */
  private static final double TABLE_ENTRIES_PER_LITERAL = 64;

  /** The nest point counter can take time quadratic in the length of a clause. */
  private static final int LONGEST_CLAUSE_FOR_NEST_POINTS = 1000;

  /** A formula up to this size is quickly reduced, and that may show it to be acyclic. */
  private static final int ALWAYS_REDUCED_LITERALS = 500;

  /** Among more components than this, those that tables can count are left as they are. */
  private static final int MOST_ALWAYS_REDUCED = 1000;

  private final CountOptions options;
  private final Attempt attempt;
  private final Budget budget;

  Methods(CountOptions options, Attempt attempt, Budget budget) {
    this.options = options;
    this.attempt = attempt;
    this.budget = budget;
  }

  /** Before the stronger simplification, only a width that tables could use is worth finding. */
  static int firstWidthLimit(Component component) {
    return Simplifier.canReduce(component.formula()) ? WIDEST_TABLE : EliminationOrder.CAP;
  }

  /** Whether to try the stronger simplification, which may take a formula out of its class. */
  boolean isWorthReducing(Component component, int components) {
    boolean cheap =
        component.formula().literalCount() <= ALWAYS_REDUCED_LITERALS
            && components <= MOST_ALWAYS_REDUCED;
    boolean cyclic = !component.classification().betaAcyclic();
    return Simplifier.canReduce(component.formula())
        && (component.hides() || (cyclic && (cheap || orderForTables(component) == null)));
  }

  Task cheapest(Component component) {
    if (component.hides()) {
      component.completeWidths(budget);
      return new StagedSearch(component, options.maxWidth(), attempt, budget);
    }
    Formula formula = component.formula();
    Decomposition decomposition = component.classification().decomposition();
    if (decomposition != null) {
      Computation counter =
          DisjointBranchesCounter.ofClauses(formula, component.hypergraph(), decomposition, budget);
      return new Task.Direct(
          CountMethod.DISJOINT_BRANCHES, new Branches(counter, component, budget));
    }
    component.completeWidths(budget);
    int[] nestPoints = component.classification().nestPoints();
    EliminationOrder narrow = orderForTables(component);
    if (nestPoints != null
        && (narrow == null || formula.maxClauseLength() <= LONGEST_CLAUSE_FOR_NEST_POINTS)) {
      return new Task.Direct(
          CountMethod.BETA_ACYCLIC,
          new BetaAcyclicCounter(formula, component.hypergraph().variables(), nestPoints, budget));
    }
    if (narrow != null) {
      return new Task.Direct(CountMethod.BOUNDED_WIDTH, new TableCounter(formula, narrow, budget));
    }
    return new StagedSearch(component, options.maxWidth(), attempt, budget);
  }

  private @Nullable EliminationOrder orderForTables(Component component) {
    EliminationOrder order = component.cheapestOrder();
    double entries = TABLE_ENTRIES_PER_LITERAL * component.formula().literalCount();
    return order != null
            && Math.pow(2, order.log2Cost()) <= entries
            && order.width().orElse(Integer.MAX_VALUE) <= Math.min(options.maxWidth(), WIDEST_TABLE)
        ? order
        : null;
  }

  /** The paper's counter subtracts, so along a long path the bound on a weight's error grows. */
  private record Branches(Computation counter, Component component, Budget budget)
      implements Computation {
    @Override
    public <T> T in(Arithmetic<T> arithmetic) {
      return counter.in(arithmetic);
    }

    @Override
    public Optional<Computation> withoutSubtraction() {
      Formula formula = component.formula();
      VariableIndex index = component.hypergraph().variables();
      return Optional.ofNullable(component.classification().nestPoints())
          .filter(order -> formula.maxClauseLength() <= LONGEST_CLAUSE_FOR_NEST_POINTS)
          .map(order -> new BetaAcyclicCounter(formula, index, order, budget));
    }
  }
}
