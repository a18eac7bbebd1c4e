package org.branchwise.count;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.count.arithmetic.Measure;
import org.branchwise.count.diagram.DiagramCounter;
import org.branchwise.count.elimination.TableCounter;
import org.branchwise.count.search.ComponentSearch;
import org.branchwise.count.search.Guide;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.width.EliminationOrder;
import org.branchwise.width.Widths;
import org.jspecify.annotations.Nullable;

/**
 * Counts a cyclic component whose cost cannot be told in advance.
 *
 * <p>The search runs in stages that double in length. After each, a fraction of its steps goes into
 * better elimination orders, so an easy component pays little for them and a hard one gets good
 * ones. The search starts again along a much better order, and gives way to the tables once it has
 * cost a fair share of what they will. A projected component's stages are shared with the {@link
 * DiagramCounter} too. Stages are measured in steps, so a component always takes the same course.
 */
final class StagedSearch implements Task {
  private static final long FIRST_STAGE = 2_000_000;
  private static final long FIRST_STAGE_PER_LITERAL = 200;
  private static final long LONGEST_STAGE = 1L << 50;

  /** The steps of the search for each one spent on orders. */
  private static final int SEARCH_SHARE = 8;

  /** The steps that the search gets for each entry of the tables, before they take over. */
  private static final double STEPS_PER_ENTRY = 4;

  private static final double BYTES_PER_ENTRY = 400;

  /** A new start must bring the logarithm of the cost down by so much, and to such a share. */
  private static final double RESTART_GAIN = 1.5;

  private static final double RESTART_SHARE = 0.9;

  /** Up to a stage this long, or with this share of their tables left, diagrams get a full turn. */
  private static final long EARLY_STAGE = 50_000_000;

  private static final double FEW_TABLES = 0.03;

  private final Component component;
  private final int maxWidth;
  private final Attempt attempt;
  private final Budget budget;
  private @Nullable DiagramCounter diagrams;
  private boolean diagramsFailed;

  StagedSearch(Component component, int maxWidth, Attempt attempt, Budget budget) {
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

  /** Past the width limit the time is the attempt's, until an order within the limit is found. */
  @Override
  public <T> T count(Measure<T> measure) {
    Optional<T> attempted =
        isBounded()
            ? Optional.empty()
            : attempt.run(limited -> runStages(measure, this::isBounded, limited));
    return attempted.or(() -> runStages(measure, () -> false, budget)).orElseThrow();
  }

  private boolean isBounded() {
    return component.widths(budget).narrowest().orElse(Integer.MAX_VALUE) <= maxWidth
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
      if (areTablesDue(widths.cheapest(), 2 * stage)) {
        return Optional.of(countByTables(measure, time));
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
    if (component.hides()) {
      return new Guide(formula, formula.variableCount(), widths.primal());
    }
    return known == null
        ? Guide.of(formula, widths, time)
        : known.improved(formula, widths, steps, time);
  }

  /** An entry costs many steps, and one less in width halves the entries: so look once more. */
  private <T> T countByTables(Measure<T> measure, Budget time) {
    EliminationOrder known = component.widths(time).cheapest();
    long entries = (long) Math.pow(2, known.log2Cost());
    EliminationOrder better = component.improveWidths(entries, time).cheapest();
    EliminationOrder order = fitsTables(better) ? better : known;
    return new TableCounter(component.formula(), order, time).in(measure);
  }

  private static boolean isWorthARestart(double log2Before, double log2After) {
    return log2After < Math.min(log2Before - RESTART_GAIN, RESTART_SHARE * log2Before);
  }

  private boolean areTablesDue(EliminationOrder order, long stepsSoFar) {
    return fitsTables(order) && STEPS_PER_ENTRY * Math.pow(2, order.log2Cost()) <= stepsSoFar;
  }

  /** The search's cache may still hold the other half of the memory. */
  private boolean fitsTables(EliminationOrder order) {
    int width = order.width().orElse(Integer.MAX_VALUE);
    double entryBytes = BYTES_PER_ENTRY + component.formula().variableCount() / 4.0;
    return !component.hides()
        && width <= Math.min(maxWidth, Methods.WIDEST_TABLE)
        && entryBytes * Math.pow(2, width) <= budget.memoryBytes() / 2.0;
  }
}
