package org.branchwise.count.sweep;

import java.util.Optional;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * Counts by ps-width, after Sæther, Telle and Vatshelle (arXiv 1402.6485): at each cut it keeps one
 * value for each set of clauses across the cut that an assignment can leave unsatisfied.
 *
 * <p>The cuts are those of a {@link VariableTree}. With at most k states at a cut, a count takes
 * O(k n) sums and products, each a decision on one variable or a join of components, and finding
 * the states takes O(N + k n m) steps.
 */
public final class Sweep implements Computation {
  private static final long FIRST_STEPS = 1_000_000;
  private static final long FIRST_STEPS_PER_LITERAL = 200;
  private static final int BYTES_PER_VALUE = 200;

  /** The variables that lengthen a number by as much as one step can add. */
  private static final double VARIABLES_PER_STEP = 1024;

  /**
   * Balanced evaluation cubes the width, so it pays on so many variables for each pair of states.
   */
  private static final int BALANCED_VARIABLES = 500;

  final VariableTree tree;

  /** A state of the sweep is a pair: one of each of these, which share the clauses between them. */
  final Automaton moving;

  final Automaton waiting;
  private final Budget budget;
  private final long operations;
  private final long width;
  private final double bytes;

  Sweep(VariableTree tree, Automaton moving, Automaton waiting, Budget budget) {
    this.tree = tree;
    this.moving = moving;
    this.waiting = waiting;
    this.budget = budget;
    double total = 0;
    long widest = 0;
    double largest = 0;
    for (int node = 0; node < tree.size(); node++) {
      long states = (long) moving.states(node) * waiting.states(node);
      long outcomes = (long) moving.outcomes()[node] * waiting.outcomes()[node];
      double values = (double) states + outcomes;
      total += states;
      if (!tree.hasOneChild(node)) {
        for (int child = node + 1; child < tree.end(node); child = tree.end(child)) {
          total += outcomes;
          values += (double) moving.states(child) * waiting.states(child) / 2;
        }
      }
      widest = Math.max(widest, Math.max(states, outcomes));
      largest = Math.max(largest, values * (BYTES_PER_VALUE + (tree.end(node) - node) / 7.0));
    }
    operations = (long) total;
    width = widest;
    bytes = largest;
  }

  /**
   * Looks for a cheap sweep for about so many steps, and far fewer where states multiply quickly.
   * The formula's variables must be dense, and its clauses not empty and hold no variable twice.
   */
  public static Optional<Sweep> plan(Formula formula, long steps, Budget budget) {
    return formula.variableCount() == 0 || Columns.bytes(formula) > budget.memoryBytes() / 2
        ? Optional.empty()
        : new Planner(formula, steps, budget).plan();
  }

  /** The steps for a first try, in proportion to the formula. */
  public static long firstAllowance(Formula formula) {
    return FIRST_STEPS + FIRST_STEPS_PER_LITERAL * formula.literalCount();
  }

  /** The number of decisions and joins. A decision is one sum, and two products by a weight. */
  public long operations() {
    return operations;
  }

  /** The most states at any cut. */
  public int width() {
    return (int) width;
  }

  /** About the steps of a plain count, with the length of its numbers. */
  public long steps() {
    return (long) (operations * (1 + tree.size() / VARIABLES_PER_STEP));
  }

  boolean fits() {
    return bytes <= Math.min(budget.memoryBytes() / 2.0, Integer.MAX_VALUE * 4.0);
  }

  /** A circuit pays only where the sweep is very long and narrow. */
  @Override
  public Optional<ScaledInteger> directly(IntegerArithmetic integers) {
    return tree.size() / BALANCED_VARIABLES > width * width
        ? Optional.empty()
        : Optional.of(in(integers));
  }

  @Override
  public <T> T in(Arithmetic<T> arithmetic) {
    return new Evaluation<>(this, arithmetic, budget).value();
  }
}
