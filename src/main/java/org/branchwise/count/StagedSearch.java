package org.branchwise.count;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.count.arithmetic.Measure;
import org.branchwise.count.diagram.DiagramCounter;
import org.branchwise.count.elimination.TableCounter;
import org.branchwise.count.search.ComponentSearch;
import org.branchwise.count.search.Guide;
import org.branchwise.count.sweep.Sweep;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.width.Widths;
import org.jspecify.annotations.Nullable;

/**
 * Counts a cyclic component whose cost cannot be told in advance.
 *
 * <p>The search runs in stages that double in length. After each, a fraction of its steps goes into
 * better elimination orders, so an easy component pays little for them and a hard one gets good
 * ones. The search starts again along a much better order. It gives way to the tables or a {@link
 * BackdoorCounter} once it has cost a fair share of what they will, and to a {@link Sweep} as soon
 * as one is found. A projected component's stages are shared with the {@link DiagramCounter} too.
 * Stages are measured in steps, so a component always takes the same course.
 */
final class StagedSearch implements Task {
  private static final long FIRST_STAGE = 2_000_000;
  private static final long FIRST_STAGE_PER_LITERAL = 200;
  private static final long LONGEST_STAGE = 1L << 50;

  /** The steps of the search for each one spent on orders. */
  private static final int SEARCH_SHARE = 8;

  /**
   * The search gets about as many steps as the tables will take, but only this share of them on a
   * long strip. There it keeps a front on both sides of a component, and the tables on one.
   */
  private static final double SHARE_ON_A_STRIP = 1.0 / 16;

  /** The same for a sweep, unless the component is dense, and for trials of the tables. */
  private static final int LONG_SHOT_SHARE = 32;

  /**
   * The share of a backdoor's runs that the search may cost; their estimate is on the high side.
   */
  private static final double SHARE_OF_RUNS = 1.0 / 16;

  /** A new start must bring the logarithm of the cost down by so much, and to such a share. */
  private static final double RESTART_GAIN = 1.5;

  private static final double RESTART_SHARE = 0.9;

  /** Up to a stage this long, or with this share of their tables left, diagrams get a full turn. */
  private static final long EARLY_STAGE = 50_000_000;

  private static final double FEW_TABLES = 0.03;

  private final Component component;
  private final Supplier<Optional<BackdoorCounter>> backdoor;
  private final int maxWidth;
  private final Attempt attempt;
  private final Budget budget;
  private @Nullable DiagramCounter diagrams;
  private boolean diagramsFailed;
  private long stepsOnTrials;

  /** The method that has taken over from the search. */
  private @Nullable Computation successor;

  /** The same, where that is a count over a backdoor. */
  private @Nullable BackdoorCounter runs;

  StagedSearch(
      Component component,
      Supplier<Optional<BackdoorCounter>> backdoor,
      int maxWidth,
      Attempt attempt,
      Budget budget) {
    this.backdoor = backdoor;
    this.component = component;
    this.maxWidth = maxWidth;
    this.attempt = attempt;
    this.budget = budget;
  }

  @Override
  public CountMethod method() {
    return isBounded() ? CountMethod.BOUNDED_WIDTH : CountMethod.SEARCH;
  }

  /** A failed attempt is known within seconds, and makes the longer searches pointless. */
  @Override
  public int priority() {
    return isBounded() ? 2 : 1;
  }

  /** Past the width limit the time is the attempt's, until some bound on the cost is found. */
  @Override
  public <T> T count(Measure<T> measure) {
    Optional<T> value =
        willFinish()
            ? Optional.empty()
            : attempt.run(limited -> runStages(measure, this::willFinish, limited));
    if (value.isEmpty() && !hasGivenWay()) {
      value = runStages(measure, this::hasGivenWay, budget);
    }
    return value.orElseGet(
        () ->
            runs != null
                ? runs.count(measure)
                : measure.balanced(Objects.requireNonNull(successor)));
  }

  private boolean hasGivenWay() {
    return successor != null || runs != null;
  }

  private boolean willFinish() {
    return isBounded() || (component.hasBackdoor() && backdoor.get().isPresent());
  }

  private boolean isBounded() {
    return successor != null
        || component.isWithin(maxWidth, budget)
        || (component.hides() && component.shown() <= maxWidth);
  }

  private <T> Optional<T> runStages(Measure<T> measure, BooleanSupplier stop, Budget time) {
    Guide guide = improved(null, component.widths(time), 0, time);
    Guide best = guide;
    diagrams = null;
    diagramsFailed = !component.isProjected() || !DiagramCounter.fits(component.formula());
    ComponentSearch<T> search = null;
    long stage = FIRST_STAGE + FIRST_STAGE_PER_LITERAL * component.formula().literalCount();
    for (; !stop.getAsBoolean(); stage = Math.min(2 * stage, LONGEST_STAGE)) {
      if (search == null) {
        search = ComponentSearch.along(guide, component::role, measure, time);
      }
      Optional<T> value = search.advance(stage);
      if (value.isPresent()) {
        return value;
      }
      Optional<T> byDiagrams = tryDiagrams(stage, time).map(way -> way.in(measure));
      if (byDiagrams.isPresent()) {
        return byDiagrams;
      }
      long forOrders = stage / SEARCH_SHARE;
      Widths widths = component.improveWidths(forOrders, time);
      chooseSuccessor(stage);
      if (hasGivenWay()) {
        break;
      }
      best = improved(best, widths, forOrders, time);
      if (isWorthARestart(guide.order().log2Cost(), best.order().log2Cost())) {
        guide = best;
        search = null;
      }
    }
    return Optional.empty();
  }

  /** The diagrams get a share of a stage that is large only if few of their tables are left. */
  private Optional<Computation> tryDiagrams(long stage, Budget time) {
    if (diagramsFailed) {
      return Optional.empty();
    }
    if (diagrams == null) {
      diagrams =
          new DiagramCounter(
              component.formula(),
              component.widths(time).primal(),
              component::shows,
              time.memoryBytes() / 4,
              time);
    }
    boolean early = stage < EARLY_STAGE;
    long steps =
        diagrams.shareLeft() < FEW_TABLES ? 2 * stage : early ? stage : stage / SEARCH_SHARE;
    Optional<Computation> way = diagrams.advance(steps);
    diagramsFailed = diagrams.isStuck();
    if (diagramsFailed || way.isPresent()) {
      diagrams = null;
    }
    return way;
  }

  /** Gates over hidden variables would be hidden too, and no help to the search. */
  private Guide improved(@Nullable Guide known, Widths widths, long steps, Budget time) {
    Formula formula = component.formula();
    if (component.hides() || component.onlyDecides()) {
      return new Guide(formula, formula.variableCount(), widths.primal());
    }
    return known == null
        ? Guide.of(formula, widths, time)
        : known.improved(formula, widths, steps, time);
  }

  private void chooseSuccessor(long stage) {
    successor = tablesIfDue(2 * stage).or(() -> sparseTables(stage)).orElse(null);
    if (successor == null) {
      Optional<Sweep> sweep = sweepAfter(stage);
      double due = sweep.map(plan -> (double) plan.steps()).orElse(2 * stage / SHARE_OF_RUNS);
      boolean worthALook = due > 2 * BackdoorCounter.stepsPerRun(component.formula());
      runs = worthALook ? backdoor.get().filter(way -> way.steps() < due).orElse(null) : null;
      successor = runs == null ? sweep.orElse(null) : null;
    }
  }

  /** A trial may take half a stage, but those that failed must have cost only a small share. */
  private Optional<Computation> sparseTables(long stage) {
    if (stepsOnTrials > stage / LONG_SHOT_SHARE) {
      return Optional.empty();
    }
    long before = budget.spent();
    Optional<Computation> sparse =
        component.anyTables(maxWidth, budget).flatMap(tables -> tables.ifSparse(stage / 2));
    stepsOnTrials += budget.spent() - before;
    return sparse;
  }

  /** One less in width halves the tables, so before they start it pays to look once more. */
  private Optional<Computation> tablesIfDue(long stepsSoFar) {
    Optional<TableCounter> tables = component.tables(maxWidth, budget);
    if (tables.isEmpty()) {
      return Optional.empty();
    }
    TableCounter known = tables.get();
    if (known.rowSteps() * (known.isSpread() ? SHARE_ON_A_STRIP : 1) > stepsSoFar) {
      return Optional.empty();
    }
    component.improveWidths((long) known.rowSteps() / SEARCH_SHARE, budget);
    return Optional.of(
        component.tables(maxWidth, budget).filter(t -> t.steps() < known.steps()).orElse(known));
  }

  private Optional<Sweep> sweepAfter(long stage) {
    long steps = stage / (component.isDense() ? SEARCH_SHARE : LONG_SHOT_SHARE);
    long first = Sweep.firstAllowance(component.formula());
    return component.sweep(steps < 2 * first ? first : steps, maxWidth, budget);
  }

  private static boolean isWorthARestart(double log2Before, double log2After) {
    return log2After < Math.min(log2Before - RESTART_GAIN, RESTART_SHARE * log2Before);
  }
}
