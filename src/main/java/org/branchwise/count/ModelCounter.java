package org.branchwise.count;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.branchwise.acyclicity.Classification;
import org.branchwise.count.arithmetic.Ball;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.LiteralWeights;
import org.branchwise.count.arithmetic.PairedArithmetic;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.count.simplify.Role;
import org.branchwise.count.simplify.Simplification;
import org.branchwise.count.simplify.Simplifier;
import org.branchwise.count.tape.Recorder;
import org.branchwise.count.tape.Tape;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Projection;
import org.branchwise.formula.Weights;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.width.EliminationOrder;
import org.jspecify.annotations.Nullable;

/**
 * Counts the models of a formula exactly, and weighs them: simplify, split into components, give
 * each to the cheapest method that fits, multiply.
 */
public final class ModelCounter {
  private final Formula formula;
  private final @Nullable Projection projection;
  private final Hypergraph hypergraph;
  private final Classification classification;
  private final Budget budget;
  private final Attempt attempt;
  private final Methods methods;
  private final Findings findings = new Findings();

  /** Whether no step so far has joined models that differ in hidden variables alone. */
  private boolean oneToOne = true;

  private boolean onlyDecides;

  private ModelCounter(
      Formula formula,
      @Nullable Projection projection,
      Hypergraph hypergraph,
      Classification classification,
      CountOptions options,
      Budget budget) {
    this.formula = formula;
    this.hypergraph = hypergraph;
    this.classification = classification;
    this.projection = projection;
    this.budget = budget;
    attempt = new Attempt(options, budget);
    methods = new Methods(options, attempt, budget);
  }

  /**
   * Counts a formula, given its hypergraph and that hypergraph's classes. A spent budget is a
   * status, not an exception, and the result keeps what was known by then.
   */
  public static CountResult count(
      Formula formula,
      @Nullable Weights weights,
      Hypergraph hypergraph,
      Classification classification,
      CountOptions options,
      Budget budget) {
    Outcome outcome =
        run(formula, null, weights, true, hypergraph, classification, options, budget);
    return CountResult.of(outcome, options, budget);
  }

  /**
   * The same for the assignments to the shown variables, or to all without a projection.
   *
   * @param wantsModels false if a weight that is not zero is all that is needed
   */
  public static Outcome run(
      Formula formula,
      @Nullable Projection projection,
      @Nullable Weights weights,
      boolean wantsModels,
      Hypergraph hypergraph,
      Classification classification,
      CountOptions options,
      Budget budget) {
    ModelCounter counter =
        new ModelCounter(formula, projection, hypergraph, classification, options, budget);
    try {
      if (weights == null) {
        counter.count();
      } else {
        counter.countAndWeigh(
            new LiteralWeights(
                weights, formula.variableCount(), projection, hypergraph.variables(), budget),
            wantsModels);
      }
      return counter.findings.outcome(CountStatus.COUNTED, null);
    } catch (Intractable e) {
      return counter.findings.outcome(CountStatus.INTRACTABLE, e.getMessage());
    } catch (Budget.OutOfTime e) {
      return counter.findings.outcome(CountStatus.TIMEOUT, e.getMessage());
    } catch (Budget.TooLarge e) {
      return counter.findings.outcome(CountStatus.TOO_LARGE, e.getMessage());
    }
  }

  /**
   * Records the sums and products of a count, with each shown variable's literals in them. So no
   * variable may be left out for being determined by others, which can make the count slower.
   *
   * @throws Intractable if the attempt at a wide formula fails
   */
  public static Tape tape(
      Formula formula,
      @Nullable Projection projection,
      Hypergraph hypergraph,
      Classification classification,
      CountOptions options,
      Budget budget) {
    ModelCounter counter =
        new ModelCounter(formula, projection, hypergraph, classification, options, budget);
    return counter.tapeOf(counter.plan(variable -> false));
  }

  /**
   * The same without a projection, and only by the methods whose sums are decisions.
   *
   * @throws Intractable if the attempt at a wide formula fails
   */
  public static Decisions decisions(
      Formula formula,
      Hypergraph hypergraph,
      Classification classification,
      CountOptions options,
      Budget budget) {
    ModelCounter counter =
        new ModelCounter(formula, null, hypergraph, classification, options, budget);
    counter.onlyDecides = true;
    Product task = counter.plan(variable -> false);
    Formula.Builder simplified = new Formula.Builder();
    task.writeClauses(literal -> literal, simplified);
    return new Decisions(counter.tapeOf(task), simplified.build(formula.variableCount()));
  }

  private Tape tapeOf(Task task) {
    Recorder recorder = Recorder.of(formula.variableCount(), this::shows, budget);
    List<Integer> factors = new ArrayList<>(List.of(task.count(recorder)));
    for (int variable = 1; variable <= formula.variableCount(); variable++) {
      if (shows(variable) && hypergraph.variables().indexOf(variable) < 0) {
        factors.add(recorder.either(variable));
      }
    }
    return recorder.finish(recorder.product(factors));
  }

  /** The pipeline, given the variables whose two literals weigh the same. */
  private Product plan(IntPredicate even) {
    Simplification simplified =
        Simplifier.propagate(formula, variable -> role(variable, even), budget);
    oneToOne &= simplified.oneToOne();
    List<Component> components = split(simplified);
    findings.simplifiedTo(components);
    components.forEach(
        component -> component.measureWidths(methods.firstWidthLimit(component), budget));
    List<Product.Part> parts = new ArrayList<>();
    for (Component component : components) {
      Task task =
          methods.isWorthReducing(component, components.size())
              ? reduce(component)
              : methods.cheapest(component);
      parts.add(new Product.Part(task, component));
    }
    return new Product(simplified, parts);
  }

  private boolean shows(int variable) {
    return projection == null || projection.shows(variable);
  }

  private Role role(int variable, IntPredicate even) {
    if (!shows(variable)) {
      return Role.HIDDEN;
    }
    return even.test(variable) ? Role.EVEN : Role.WEIGHTED;
  }

  /** The same steps once more for a cyclic or projected component, with stronger simplification. */
  private Task reduce(Component component) {
    Simplification reduced =
        Simplifier.reduceWithRoles(component.formula(), component::role, budget);
    List<Component> components = classify(pieces(reduced), reduced);
    components.forEach(part -> part.measureWidths(EliminationOrder.CAP, budget));
    if (methods.isSpoiled(component, components)) {
      return methods.cheapest(component);
    }
    oneToOne &= reduced.oneToOne();
    findings.replace(component, components);
    return new Product(
        reduced, components.stream().map(c -> new Product.Part(methods.cheapest(c), c)).toList());
  }

  /** Disjoint branches survive propagation, and one forest serves all components at once. */
  private List<Component> split(Simplification simplified) {
    Formula rest = simplified.formula();
    boolean inOnePiece =
        classification.disjointBranches()
            && rest.literalCount() > 0
            && !Arrays.asList(simplified.roles()).contains(Role.HIDDEN);
    List<Splitter.Piece> pieces =
        inOnePiece ? List.of(Splitter.Piece.whole(rest)) : pieces(simplified);
    boolean unchanged =
        rest.variableCount() == formula.variableCount()
            && rest.clauseCount() == formula.clauseCount()
            && rest.literalCount() == formula.literalCount();
    return unchanged && pieces.size() == 1
        ? List.of(
            new Component(
                Splitter.Piece.whole(formula),
                simplified.roles(),
                onlyDecides,
                hypergraph,
                classification))
        : classify(pieces, simplified);
  }

  private List<Splitter.Piece> pieces(Simplification simplified) {
    return simplified.unsatisfiable()
        ? List.of()
        : Splitter.components(simplified.formula(), budget);
  }

  private List<Component> classify(List<Splitter.Piece> pieces, Simplification simplified) {
    return pieces.stream()
        .map(piece -> Component.classify(piece, simplified.roles(), onlyDecides, budget))
        .toList();
  }

  private void count() {
    Task task = plan(variable -> true);
    keepCount(task, task.count(IntegerArithmetic.counting(budget)));
  }

  /** Weighs with an error bound, and again exactly if too much has cancelled. */
  private void countAndWeigh(LiteralWeights weights, boolean wantsModels) {
    Task task = plan(weights::isEven);
    if (!wantsModels || !countsAllModels()) {
      Ball weight = task.count(weights.approximate()).times(weights.ofAbsentVariables());
      if (weight.isAccurate() && !weight.isZero()) {
        findings.weighed(weight.toBigDecimal());
        return;
      }
      attempt.restart();
    }
    PairedArithmetic.Pair both =
        task.count(PairedArithmetic.of(IntegerArithmetic.counting(budget), weights.approximate()));
    keepCount(task, both.models());
    Ball weight = both.weight().times(weights.ofAbsentVariables());
    if (!both.models().isZero() && !weight.isAccurate()) {
      attempt.restart();
      weight = weights.unscale(task.count(weights.scaled())).times(weights.ofAbsentVariables());
    }
    findings.weighed(both.models().isZero() ? BigDecimal.ZERO : weight.toBigDecimal());
  }

  /** Where the shown variables determine the others that occur, the count is that of all models. */
  private void keepCount(Task task, ScaledInteger ofOccurringVariables) {
    int absent = formula.variableCount() - hypergraph.vertexCount();
    ScaledInteger models = ofOccurringVariables.times(ScaledInteger.powerOfTwo(absent), budget);
    ScaledInteger count = models;
    if (projection != null) {
      long absentShown =
          Arrays.stream(projection.variables())
              .filter(variable -> hypergraph.variables().indexOf(variable) < 0)
              .count();
      count = ofOccurringVariables.times(ScaledInteger.powerOfTwo(absentShown), budget);
    }
    boolean all = count.isZero() || countsAllModels();
    findings.counted(task.method(), count, all ? models : null);
  }

  private boolean countsAllModels() {
    return oneToOne && !findings.leavesHiddenVariables();
  }
}
