package org.branchwise.count.sweep;

import java.util.Optional;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;

/**
 * A sweep down a {@link VariableTree}. With at most k states at a node, a count takes O(k n) sums
 * and products, each a decision on one variable or a join of components.
 */
final class DecisionSweep implements Sweep {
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

  DecisionSweep(VariableTree tree, Automaton moving, Automaton waiting, Budget budget) {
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

  @Override
  public long operations() {
    return operations;
  }

  @Override
  public long width() {
    return width;
  }

  @Override
  public long steps() {
    return (long) (operations * (1 + tree.size() / VARIABLES_PER_STEP));
  }

  @Override
  public long bytes() {
    return (long) bytes;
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
    return new DecisionValues<>(this, arithmetic, budget).value();
  }
}
