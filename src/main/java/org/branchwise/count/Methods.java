package org.branchwise.count;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.branchwise.acyclicity.Decomposition;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.count.branches.DisjointBranchesCounter;
import org.branchwise.count.elimination.BetaAcyclicCounter;
import org.branchwise.count.elimination.TableCounter;
import org.branchwise.count.simplify.Simplifier;
import org.branchwise.count.sweep.Sweep;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.VariableIndex;
import org.branchwise.width.EliminationOrder;

/** Gives a component to the method of least estimated cost, in steps. */
final class Methods {
  /** The first orders are given up past this width. */
  private static final int NARROW = 24;

  /** Tables up to this cost are done before the stronger simplification and a search could be. */
  private static final double TABLE_STEPS_PER_LITERAL = 1000;

  /** The same on a strip, where a search does worse. */
  private static final double STRIP_STEPS_PER_LITERAL = 8000;

  /** Cheap tables are compared with a sweep once they cost so many times its planning. */
  private static final double SWEEP_WORTH_PLANNING = 8;

  /** About twice what it costs to find an order and run the cheapest tables along it. */
  private static final double ORDER_STEPS_PER_LITERAL = 1200;

  /** Below so many steps it does not matter which method counts an acyclic component. */
  private static final double FEW_STEPS = 1e6;

  /** Simplification is undone if it makes the tables so many times as dear. */
  private static final double SPOILED = 16;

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

  /** If the stronger simplification may follow, only a width that tables could use is of use. */
  int firstWidthLimit(Component component) {
    boolean swept =
        component.isDense()
            && component.formula().maxClauseLength() > NARROW
            && !component.classification().betaAcyclic()
            && sweep(component).isPresent();
    return Simplifier.canReduce(component.formula()) && !swept ? NARROW : EliminationOrder.CAP;
  }

  /** Whether to try the stronger simplification, which may take a formula out of its class. */
  boolean isWorthReducing(Component component, int components) {
    boolean cheap =
        component.formula().literalCount() <= ALWAYS_REDUCED_LITERALS
            && components <= MOST_ALWAYS_REDUCED;
    boolean cyclic = !component.classification().betaAcyclic();
    return Simplifier.canReduce(component.formula())
        && (component.hides() || (cyclic && (cheap || cyclic(component).isEmpty())));
  }

  /** Whether the stronger simplification has lost a narrow order that the component had. */
  boolean isSpoiled(Component component, List<Component> parts) {
    Optional<TableCounter> before = tables(component);
    double limit = SPOILED * before.map(TableCounter::rowSteps).orElse(Double.POSITIVE_INFINITY);
    return before.isPresent()
        && parts.stream()
            .filter(part -> !part.classification().betaAcyclic() && cheapTables(part).isEmpty())
            .anyMatch(part -> tables(part).filter(after -> after.rowSteps() <= limit).isEmpty());
  }

  Task cheapest(Component component) {
    Decomposition decomposition = component.classification().decomposition();
    if (decomposition != null && !component.hides()) {
      Computation counter =
          DisjointBranchesCounter.ofClauses(
              component.formula(), component.hypergraph(), decomposition, budget);
      return new Task.Direct(
          CountMethod.DISJOINT_BRANCHES, new Branches(counter, () -> acyclic(component)));
    }
    component.completeWidths(budget);
    return acyclic(component)
        .or(() -> cyclic(component))
        .<Task>map(direct -> direct)
        .orElseGet(() -> new StagedSearch(component, options.maxWidth(), attempt, budget));
  }

  /** Nest points, unless they cost more than finding an order and the tables along it. */
  private Optional<Task.Direct> acyclic(Component component) {
    int[] nestPoints = component.classification().nestPoints();
    if (nestPoints == null || component.hides()) {
      return Optional.empty();
    }
    Formula formula = component.formula();
    double steps = BetaAcyclicCounter.estimatedSteps(formula);
    if (steps > FEW_STEPS + ORDER_STEPS_PER_LITERAL * formula.literalCount()) {
      component.measureIncidence(NARROW, budget);
      Optional<TableCounter> tables = tables(component).filter(counter -> counter.steps() < steps);
      if (tables.isPresent()) {
        return tables.map(Methods::bounded);
      }
    }
    VariableIndex index = component.hypergraph().variables();
    return Optional.of(
        new Task.Direct(
            CountMethod.BETA_ACYCLIC, new BetaAcyclicCounter(formula, index, nestPoints, budget)));
  }

  /** Tables or a sweep, if either is known to be cheap. */
  private Optional<Task.Direct> cyclic(Component component) {
    Optional<TableCounter> cheap = cheapTables(component);
    long allowance = Sweep.firstAllowance(component.formula());
    boolean worthPlanning =
        cheap
            .map(counter -> counter.rowSteps() > SWEEP_WORTH_PLANNING * allowance)
            .orElse(component.isDense());
    if (!worthPlanning) {
      return cheap.map(Methods::bounded);
    }
    Optional<Sweep> sweep = sweep(component);
    if (sweep.isEmpty()) {
      return cheap.map(Methods::bounded);
    }
    Sweep plan = sweep.get();
    Optional<TableCounter> better = tables(component).filter(t -> t.steps() < plan.steps());
    return Optional.of(bounded(better.isPresent() ? better.get() : plan));
  }

  private Optional<Sweep> sweep(Component component) {
    return component.sweep(Sweep.firstAllowance(component.formula()), options.maxWidth(), budget);
  }

  private static Task.Direct bounded(Computation computation) {
    return new Task.Direct(CountMethod.BOUNDED_WIDTH, computation);
  }

  private Optional<TableCounter> tables(Component component) {
    return component.tables(options.maxWidth(), budget);
  }

  /** A search would meet the same long numbers, so they do not count against the tables here. */
  private Optional<TableCounter> cheapTables(Component component) {
    int literals = component.formula().literalCount();
    return tables(component)
        .filter(
            counter ->
                counter.rowSteps() / literals
                    <= (counter.isSpread() ? STRIP_STEPS_PER_LITERAL : TABLE_STEPS_PER_LITERAL));
  }

  /** The paper's counter subtracts, so along a long path the bound on a weight's error grows. */
  private record Branches(Computation counter, Supplier<Optional<Task.Direct>> other)
      implements Computation {
    @Override
    public <T> T in(Arithmetic<T> arithmetic) {
      return counter.in(arithmetic);
    }

    @Override
    public Optional<Computation> withoutSubtraction() {
      return other.get().map(Task.Direct::computation).map(c -> c.withoutSubtraction().orElse(c));
    }
  }
}
