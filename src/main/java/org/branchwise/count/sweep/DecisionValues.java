package org.branchwise.count.sweep;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Goes up a sweep's tree, and gives each state the value of the assignments to the subtree that
 * satisfy it. A node's values are listed by moving state, and within that by waiting state.
 */
final class DecisionValues<T> {
  private static final int STEPS_PER_VALUE = 8;

  /** A shorter path does not repay the conversion of its numbers for {@link PlainPath}. */
  private static final int SHORTEST_PLAIN_PATH = 12;

  private static final int MEMORY_CHECK_PERIOD = 16;

  /** A decision holds its outcomes, their products by the two weights, and its sums. */
  private static final int COPIES = 3;

  private final VariableTree tree;
  private final Automaton moving;
  private final Automaton waiting;
  private final Arithmetic<T> arithmetic;
  private final Budget budget;

  /** The values of the subtrees whose parents are still to come, the first child on top. */
  private final Deque<List<T>> finished = new ArrayDeque<>();

  DecisionValues(DecisionSweep sweep, Arithmetic<T> arithmetic, Budget budget) {
    tree = sweep.tree;
    moving = sweep.moving;
    waiting = sweep.waiting;
    this.arithmetic = arithmetic;
    this.budget = budget;
  }

  T value() {
    int node = tree.size() - 1;
    while (node >= 0) {
      List<T> values = join(node);
      int top = node;
      while (top > 0 && tree.hasOneChild(top - 1)) {
        top--;
      }
      finished.push(climb(node, top, values));
      node = top - 1;
    }
    return arithmetic.product(finished.stream().map(root -> root.get(0)).toList());
  }

  /** From the outcomes at the bottom of a path to the states at its top. */
  @SuppressWarnings("unchecked") // The values of an IntegerArithmetic are ScaledIntegers.
  private List<T> climb(int bottom, int top, List<T> outcomes) {
    if (bottom - top >= SHORTEST_PLAIN_PATH
        && arithmetic instanceof IntegerArithmetic integers
        && weighsOne(integers, top, bottom)
        && PlainPath.accepts((List<ScaledInteger>) outcomes)) {
      return (List<T>)
          new PlainPath(moving, waiting, budget).climb(bottom, top, (List<ScaledInteger>) outcomes);
    }
    List<T> values = outcomes;
    for (int node = bottom; node >= top; node--) {
      values = decide(node, values);
      if (node % MEMORY_CHECK_PERIOD == 0) {
        budget.requireMemory(
            COPIES * values.stream().mapToLong(arithmetic::bytes).sum(), "a sweep");
      }
    }
    return values;
  }

  private boolean weighsOne(IntegerArithmetic integers, int top, int bottom) {
    for (int node = top; node <= bottom; node++) {
      int variable = tree.variableAt(node) + 1;
      if (!isOne(integers.literal(variable)) || !isOne(integers.literal(-variable))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isOne(ScaledInteger weight) {
    return weight.bitLength() <= 2 && weight.toBigInteger().equals(BigInteger.ONE);
  }

  /** The values of a node's outcomes: products over its children. */
  private List<T> join(int node) {
    List<List<T>> children = new ArrayList<>();
    for (int child = node + 1; child < tree.end(node); child = tree.end(child)) {
      children.add(finished.pop());
    }
    List<T> values = new ArrayList<>();
    for (int row = 0; row < moving.outcomes()[node]; row++) {
      for (int column = 0; column < waiting.outcomes()[node]; column++) {
        List<T> factors = new ArrayList<>(children.size());
        int child = node + 1;
        for (List<T> states : children) {
          int first = moving.shares()[child][row] * waiting.states(child);
          factors.add(states.get(first + waiting.shares()[child][column]));
          child = tree.end(child);
        }
        values.add(arithmetic.product(factors));
        budget.spend((long) STEPS_PER_VALUE * children.size());
      }
    }
    return values;
  }

  /** The values of a node's states: sums over the two values of its variable. */
  private List<T> decide(int node, List<T> outcomes) {
    int variable = tree.variableAt(node) + 1;
    List<T> weights = List.of(arithmetic.literal(-variable), arithmetic.literal(variable));
    List<@Nullable T> weighted = new ArrayList<>(Collections.nCopies(2 * outcomes.size(), null));
    int[] rows = moving.moves()[node];
    int[] columns = waiting.moves()[node];
    int stride = waiting.outcomes()[node];
    List<T> values = new ArrayList<>(rows.length / 2 * (columns.length / 2));
    for (int row = 0; row < rows.length; row += 2) {
      for (int column = 0; column < columns.length; column += 2) {
        T sum = null;
        for (int value = 0; value < 2; value++) {
          if (rows[row + value] != Automaton.FALSIFIED
              && columns[column + value] != Automaton.FALSIFIED) {
            int outcome = rows[row + value] * stride + columns[column + value];
            T term = weighted.get(2 * outcome + value);
            if (term == null) {
              term = arithmetic.multiply(weights.get(value), outcomes.get(outcome));
              weighted.set(2 * outcome + value, term);
            }
            sum = sum == null ? term : arithmetic.add(sum, term);
          }
        }
        values.add(sum == null ? arithmetic.zero() : sum);
      }
      budget.spend((long) STEPS_PER_VALUE * columns.length / 2);
    }
    return values;
  }
}
