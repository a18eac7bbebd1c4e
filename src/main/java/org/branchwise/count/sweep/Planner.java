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
  private static final long FIRST_STEPS = 400_000;
  private static final long FIRST_STEPS_PER_LITERAL = 100;

  /**
   * No other method suits long clauses, so a literal gets more for each other one in its clause.
   */
  private static final double STEPS_PER_NEIGHBOUR = 16;

  private static final double MOST_STEPS_FOR_LENGTH = 400e6;

  /** About the steps, for each literal, of making an order and its tree. */
  private static final int GREEDY_STEPS = 12;

  private static final int ELIMINATION_STEPS = 400;

  /** With clauses shorter than this on average, small clique-width adds little to treewidth. */
  private static final int DENSE_LENGTH = 6;

  /** The steps that a sweep may take for each one of the allowance, if clauses are long. */
  private static final int SWEEP_STEPS_PER_STEP = 16;

  /** No search for states gets more than one of so many parts of the allowance. */
  private static final int CANDIDATE_SHARE = 4;

  /** Within this, the values of one cut can be numbered by an int. */
  private static final long MOST_BYTES = 8L << 30;

  /** The steps of the best sweep for each one spent on a better. */
  private static final int SWEEP_SHARE = 8;

  private final Columns columns;
  private final long allowance;
  private final long start;
  private final Budget budget;
  private @Nullable Sweep best;
  private long end;

  Planner(Formula formula, long allowance, Budget budget) {
    start = budget.spent();
    columns = new Columns(formula, budget);
    this.allowance = Math.min(allowance, Long.MAX_VALUE / (2 * SWEEP_STEPS_PER_STEP));
    this.budget = budget;
    end = start + this.allowance;
  }

  static long firstAllowance(Formula formula) {
    double literals = formula.literalCount();
    double forLength =
        STEPS_PER_NEIGHBOUR * literals * literals / Math.max(1, formula.clauseCount());
    return FIRST_STEPS
        + FIRST_STEPS_PER_LITERAL * formula.literalCount()
        + (isDense(formula) ? (long) Math.min(forLength, MOST_STEPS_FOR_LENGTH) : 0);
  }

  Optional<Sweep> plan() {
    int first =
        IntStream.range(0, columns.variableCount())
            .boxed()
            .min(Comparator.comparingInt(columns::degree))
            .orElseThrow();
    for (Front.Pull rule : Front.Pull.values()) {
      if (affords(0)) {
        int[] order = Front.order(columns, rule, first, budget);
        first = order[order.length - 1];
        decideAlong(order);
        if (rule == Front.Pull.ONWARD && affords(0)) {
          mergeTwins();
        }
        if (isDense(columns.formula) && affords(0)) {
          joinOver(Clustering.of(columns, order, budget));
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static boolean isDense(Formula formula) {
    return formula.literalCount() >= (long) DENSE_LENGTH * formula.clauseCount();
  }

  private void mergeTwins() {
    Twins twins = new Twins(columns, budget);
    long elimination = (long) ELIMINATION_STEPS * twins.merged.literalCount();
    if (affords(elimination)) {
      joinOver(twins.decompose(EliminationOrder.incidence(twins.merged, budget)));
    }
    if (affords(elimination)) {
      decideAlong(twins.expand(EliminationOrder.primal(twins.merged, budget)));
    }
  }

  /** Whether these steps are left, and those of one more candidate. */
  private boolean affords(long steps) {
    return end - budget.spent() > steps + (long) GREEDY_STEPS * columns.formula.literalCount();
  }

  private long share() {
    return Math.min(end - budget.spent(), allowance / CANDIDATE_SHARE);
  }

  /** Clauses that wait get an automaton of their own: the pairs of states then need no search. */
  private void decideAlong(int[] order) {
    VariableTree tree = new VariableTree(columns, order, budget);
    BitSet waiting = tree.waitingClauses(columns, budget);
    BitSet all = new BitSet();
    all.set(0, columns.formula.clauseCount());
    if (!waiting.isEmpty()) {
      BitSet others = (BitSet) all.clone();
      others.andNot(waiting);
      Automaton moving = StateSearch.run(columns, tree, others, share(), budget);
      if (moving == null) {
        return;
      }
      offer(pair(tree, moving, StateSearch.run(columns, tree, waiting, share(), budget)));
    }
    if (best == null || affords(0)) {
      Automaton whole = StateSearch.run(columns, tree, all, share(), budget);
      offer(pair(tree, whole, Automaton.trivial(tree.size())));
    }
  }

  private @Nullable Sweep pair(
      VariableTree tree, @Nullable Automaton moving, @Nullable Automaton waiting) {
    return moving == null || waiting == null
        ? null
        : new DecisionSweep(tree, moving, waiting, budget);
  }

  private void joinOver(BranchTree tree) {
    offer(JoinSearch.run(columns, tree, share(), budget));
  }

  private void offer(@Nullable Sweep sweep) {
    long most = isDense(columns.formula) ? SWEEP_STEPS_PER_STEP * allowance : allowance;
    if (sweep != null
        && sweep.steps() < (best == null ? most : best.steps())
        && sweep.bytes() <= Math.min(budget.memoryBytes() / 2, MOST_BYTES)) {
      best = sweep;
      end = Math.min(start + allowance, budget.spent() + sweep.steps() / SWEEP_SHARE);
    }
  }
}
