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

  /** A cheap method is compared with another once it costs so many times that one's planning. */
  private static final double WORTH_PLANNING = 8;

  /** The most steps of a look for a backdoor. Most looks end far sooner. */
  private static final long BACKDOOR_STEPS = 100_000;

  private static final long BACKDOOR_STEPS_PER_LITERAL = 800;

  private static final int LARGEST_BACKDOOR = 16;

  /** Past so many steps and so many runs, a backdoor is no better than an attempt. */
  private static final double MOST_BACKDOOR_STEPS = 2e10;

  private static final double FEW_RUNS = 16;

  /** About twice what it costs to find an order and run the cheapest tables along it. */
  private static final double ORDER_STEPS_PER_LITERAL = 1200;

  /** Below so many steps it does not matter which method counts an acyclic component. */
  private static final double FEW_STEPS = 1e6;

  /** A sweep this small leaves a smaller record than nest points do under long clauses. */
  private static final int DECISIONS_PER_LITERAL = 4;

  /** Simplification is undone if it makes the tables so many times as dear. */
  private static final double SPOILED = 16;

  /** The same for the runs over a backdoor, whose estimates can be compared more closely. */
  private static final double SPOILED_RUNS = 2;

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

  /** Whether the stronger simplification has lost a narrow order or a backdoor. */
  boolean isSpoiled(Component component, List<Component> parts) {
    return hasLostOrder(component, parts) || hasLostBackdoor(component, parts);
  }

  private boolean hasLostBackdoor(Component component, List<Component> parts) {
    Optional<BackdoorCounter> before =
        component.hasBackdoor() ? backdoor(component) : Optional.empty();
    double limit = SPOILED_RUNS * before.map(BackdoorCounter::steps).orElse(0.0);
    return before.isPresent()
        && parts.stream()
            .filter(part -> !part.classification().betaAcyclic() && cyclic(part).isEmpty())
            .filter(part -> tables(part).filter(after -> after.steps() <= limit).isEmpty())
            .anyMatch(part -> backdoor(part).filter(after -> after.steps() <= limit).isEmpty());
  }

  private boolean hasLostOrder(Component component, List<Component> parts) {
    Optional<TableCounter> before = tables(component);
    double limit = SPOILED * before.map(TableCounter::rowSteps).orElse(Double.POSITIVE_INFINITY);
    return before.isPresent()
        && parts.stream()
            .filter(part -> !part.classification().betaAcyclic() && cheapTables(part).isEmpty())
            .anyMatch(part -> tables(part).filter(after -> after.rowSteps() <= limit).isEmpty());
  }

  Task cheapest(Component component) {
    Decomposition decomposition = component.classification().decomposition();
    if (decomposition != null && !component.hides() && !component.onlyDecides()) {
      Computation counter =
          DisjointBranchesCounter.ofClauses(
              component.formula(), component.hypergraph(), decomposition, budget);
      return new Task.Direct(
          CountMethod.DISJOINT_BRANCHES, new Branches(counter, () -> acyclic(component)));
    }
    component.completeWidths(budget);
    return acyclic(component)
        .<Task>map(direct -> direct)
        .or(() -> cyclic(component))
        .orElseGet(
            () ->
                new StagedSearch(
                    component, () -> backdoor(component), options.maxWidth(), attempt, budget));
  }

  /** Nest points, unless they cost more than finding an order and the tables along it. */
  private Optional<Task.Direct> acyclic(Component component) {
    int[] nestPoints = component.classification().nestPoints();
    if (nestPoints == null || component.hides()) {
      return Optional.empty();
    }
    Formula formula = component.formula();
    double steps = BetaAcyclicCounter.estimatedSteps(formula);
    if (component.onlyDecides()) {
      boolean mostlyLong = formula.literalCount() > (long) NARROW * formula.clauseCount();
      Optional<Sweep> sweep = mostlyLong ? sweep(component) : Optional.empty();
      long most = (long) DECISIONS_PER_LITERAL * formula.literalCount();
      if (sweep.filter(plan -> plan.operations() <= most).isPresent()) {
        return sweep.map(Methods::bounded);
      }
    } else if (steps > FEW_STEPS + ORDER_STEPS_PER_LITERAL * formula.literalCount()) {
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

  /** Tables, a sweep or the runs over a backdoor, if any is known to be cheap. */
  private Optional<Task> cyclic(Component component) {
    Optional<Priced> known = tablesOrSweep(component);
    int literals = component.formula().literalCount();
    double steps = known.map(Priced::steps).orElse(FEW_STEPS + STRIP_STEPS_PER_LITERAL * literals);
    Optional<BackdoorCounter> runs = Optional.empty();
    if (known.isEmpty() && component.isDense()) {
      runs = backdoor(component);
    } else if (known.isPresent() && steps > WORTH_PLANNING * backdoorAllowance(component)) {
      runs = backdoor(component, steps);
    }
    return runs.filter(counter -> counter.steps() < steps)
        .<Task>map(counter -> counter)
        .or(() -> known.map(way -> bounded(way.computation())));
  }

  private Optional<Priced> tablesOrSweep(Component component) {
    Optional<TableCounter> cheap = cheapTables(component);
    long allowance = Sweep.firstAllowance(component.formula());
    boolean worthPlanning =
        cheap
            .map(counter -> counter.rowSteps() > WORTH_PLANNING * allowance)
            .orElse(component.isDense());
    Optional<Sweep> sweep = worthPlanning ? sweep(component) : Optional.empty();
    if (sweep.isEmpty()) {
      return cheap.map(counter -> new Priced(counter, counter.steps()));
    }
    Sweep plan = sweep.get();
    return tables(component)
        .filter(counter -> counter.steps() < plan.steps())
        .map(counter -> new Priced(counter, counter.steps()))
        .or(() -> Optional.of(new Priced(plan, (double) plan.steps())));
  }

  /** The runs over a backdoor, unless they would take too long to be worth waiting for. */
  private Optional<BackdoorCounter> backdoor(Component component) {
    double few = FEW_RUNS * BackdoorCounter.stepsPerRun(component.formula());
    return backdoor(component, Math.max(few, MOST_BACKDOOR_STEPS));
  }

  /** Unless the component is dense, there may be no more runs than the widest table has rows. */
  private Optional<BackdoorCounter> backdoor(Component component, double steps) {
    int affordable = Math.getExponent(steps / BackdoorCounter.stepsPerRun(component.formula()));
    int largest =
        component.isDense() ? LARGEST_BACKDOOR : Math.min(LARGEST_BACKDOOR, options.maxWidth());
    return component
        .backdoor(Math.min(affordable, largest), backdoorAllowance(component), budget)
        .map(
            set -> new BackdoorCounter(component, set, this::cheapest, options.maxWidth(), budget));
  }

  private static long backdoorAllowance(Component component) {
    return BACKDOOR_STEPS + BACKDOOR_STEPS_PER_LITERAL * component.formula().literalCount();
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

  private record Priced(Computation computation, double steps) {}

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
