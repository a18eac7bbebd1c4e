package org.branchwise.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.branchwise.count.arithmetic.Measure;
import org.branchwise.count.elimination.BetaAcyclicCounter;
import org.branchwise.count.simplify.Simplification;
import org.branchwise.count.simplify.Simplifier;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * Counts a cyclic component by deciding k variables without which it is beta-acyclic.
 *
 * <p>A decision and its propagation only delete clauses and variables, so after k decisions at most
 * a polynomial counter applies. That makes at most 2^k runs of one, and fewer where a branch fails,
 * splits or is acyclic early. The branches are joined by sums and products alone.
 */
final class BackdoorCounter implements Task {
  /** About the steps of simplifying and classifying a branch, with its share of those above. */
  private static final double STEPS_PER_LITERAL = 100;

  private final Component component;
  private final int[] backdoor;
  private final Function<Component, Task> acyclic;
  private final int maxWidth;
  private final Budget budget;

  /**
   * Prepares to count a component without hidden variables.
   *
   * @param acyclic gives the task for a beta-acyclic part
   */
  BackdoorCounter(
      Component component,
      int[] backdoor,
      Function<Component, Task> acyclic,
      int maxWidth,
      Budget budget) {
    this.component = component;
    this.backdoor = backdoor;
    this.acyclic = acyclic;
    this.maxWidth = maxWidth;
    this.budget = budget;
  }

  /** About the steps for one assignment to the backdoor. */
  static double stepsPerRun(Formula formula) {
    return BetaAcyclicCounter.estimatedSteps(formula) + STEPS_PER_LITERAL * formula.literalCount();
  }

  double steps() {
    return Math.scalb(stepsPerRun(component.formula()), backdoor.length);
  }

  /** It branches as the search does, and so has the same name. */
  @Override
  public CountMethod method() {
    return component.isWithin(maxWidth, budget) ? CountMethod.BOUNDED_WIDTH : CountMethod.SEARCH;
  }

  @Override
  public int priority() {
    return 2;
  }

  @Override
  public <T> T count(Measure<T> measure) {
    T whenTrue = decide(backdoor[0], measure);
    return measure.add(whenTrue, decide(-backdoor[0], measure));
  }

  /** The decided literal is the first factor, as in all {@link Decisions}. */
  private <T> T decide(int decided, Measure<T> measure) {
    Measure<T> others =
        measure.reweighted(
            literal -> literal == decided ? measure.one() : measure.literal(literal),
            measure::either);
    return measure.multiply(measure.literal(decided), branch(decided).count(others));
  }

  /** The models in which the literal is true. */
  private Task branch(int literal) {
    Simplification rest = Simplifier.propagate(withUnit(literal), budget);
    List<Product.Part> parts = new ArrayList<>();
    if (!rest.unsatisfiable()) {
      for (Splitter.Piece piece : Splitter.components(rest.formula(), budget)) {
        Component part = Component.classify(piece, rest.roles(), component.onlyDecides(), budget);
        Task task =
            part.classification().betaAcyclic()
                ? acyclic.apply(part)
                : new BackdoorCounter(part, backdoorOf(part, rest), acyclic, maxWidth, budget);
        parts.add(new Product.Part(task, part));
      }
    }
    return new Product(rest, parts);
  }

  /** What is left of the backdoor in a cyclic part, in the part's numbers. */
  private int[] backdoorOf(Component part, Simplification rest) {
    BitSet open = new BitSet();
    Arrays.stream(backdoor).forEach(open::set);
    int[] variables = part.variables();
    int[] left =
        IntStream.rangeClosed(1, variables.length)
            .filter(variable -> open.get(rest.originals()[variables[variable - 1] - 1]))
            .toArray();
    if (left.length == 0) {
      throw new IllegalStateException("a cycle is left outside the backdoor");
    }
    return left;
  }

  private Formula withUnit(int literal) {
    Formula formula = component.formula();
    int clauses = formula.clauseCount();
    int size = formula.literalCount();
    int[] starts = new int[clauses + 2];
    Arrays.setAll(starts, clause -> clause <= clauses ? formula.start(clause) : size + 1);
    int[] literals = new int[size + 1];
    Arrays.setAll(literals, at -> at < size ? formula.literalAt(at) : literal);
    budget.spend(size);
    return Formula.adopt(formula.variableCount(), clauses + 1, starts, literals);
  }
}
