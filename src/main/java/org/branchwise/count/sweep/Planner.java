package org.branchwise.count.sweep;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.width.EliminationOrder;
import org.jspecify.annotations.Nullable;

/**
 * Tries orders that come from the formula's structure, and judges each by the states that really
 * occur. It stops once looking on would cost a fair share of the best sweep so far.
 */
final class Planner {
  /** About the steps, for each literal, of making an order and its tree. */
  private static final int GREEDY_STEPS = 12;

  private static final int ELIMINATION_STEPS = 400;

  /** The operations that a sweep may have for each step of the allowance. */
  private static final int OPERATIONS_PER_STEP = 4;

  /** The steps of the best sweep for each one spent on a better. */
  private static final int SWEEP_SHARE = 4;

  private final Columns columns;
  private final long allowance;
  private final long start;
  private final Budget budget;
  private @Nullable Sweep best;
  private long end;

  Planner(Formula formula, long allowance, Budget budget) {
    start = budget.spent();
    columns = new Columns(formula, budget);
    this.allowance = Math.min(allowance, Long.MAX_VALUE / (2 * OPERATIONS_PER_STEP));
    this.budget = budget;
    end = start + this.allowance;
  }

  Optional<Sweep> plan() {
    long greedy = (long) GREEDY_STEPS * columns.formula.literalCount();
    int first =
        IntStream.range(0, columns.variableCount())
            .boxed()
            .min(Comparator.comparingInt(columns::degree))
            .orElseThrow();
    for (Front.Pull rule : Front.Pull.values()) {
      if (stepsLeft() > greedy) {
        int[] order = Front.order(columns, rule, first, budget);
        consider(order);
        first = order[order.length - 1];
      }
    }
    if (stepsLeft() > greedy) {
      Twins twins = new Twins(columns, budget);
      long elimination = greedy + (long) ELIMINATION_STEPS * twins.merged.literalCount();
      if (stepsLeft() > elimination) {
        consider(twins.expand(EliminationOrder.primal(twins.merged, budget)));
      }
      if (stepsLeft() > elimination) {
        consider(twins.expand(EliminationOrder.incidence(twins.merged, budget)));
      }
    }
    return Optional.ofNullable(best);
  }

  private long stepsLeft() {
    return end - budget.spent();
  }

  /** Clauses that wait get an automaton of their own: the pairs of states then need no search. */
  private void consider(int[] order) {
    VariableTree tree = new VariableTree(columns, order, budget);
    BitSet waiting = tree.waitingClauses(columns, budget);
    BitSet all = new BitSet();
    all.set(0, columns.formula.clauseCount());
    if (!waiting.isEmpty()) {
      BitSet others = (BitSet) all.clone();
      others.andNot(waiting);
      Automaton moving = StateSearch.run(columns, tree, others, stepsLeft(), budget);
      if (moving == null) {
        return;
      }
      offer(tree, moving, StateSearch.run(columns, tree, waiting, stepsLeft(), budget));
    }
    if (stepsLeft() > columns.formula.literalCount()) {
      Automaton whole = StateSearch.run(columns, tree, all, stepsLeft(), budget);
      offer(tree, whole, Automaton.trivial(tree.size()));
    }
  }

  private void offer(VariableTree tree, @Nullable Automaton moving, @Nullable Automaton waiting) {
    if (moving == null || waiting == null) {
      return;
    }
    Sweep sweep = new Sweep(tree, moving, waiting, budget);
    long most = best == null ? OPERATIONS_PER_STEP * allowance : best.operations() - 1;
    if (sweep.operations() <= most && sweep.fits()) {
      best = sweep;
      end = Math.min(start + allowance, budget.spent() + sweep.steps() / SWEEP_SHARE);
    }
  }
}
