package org.branchwise.count.elimination;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.LimbArithmetic;
import org.branchwise.count.arithmetic.Limbs;
import org.branchwise.count.arithmetic.Recycler;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.width.EliminationOrder;
import org.jspecify.annotations.Nullable;

/**
 * Counts along an elimination order with one table for each bag (Samer, Szeider), in at most about
 * 2^(w+1) operations for each vertex at width w. A table has only the rows that its clauses allow.
 *
 * <p>On the incidence graph a clause in a bag is a flag, set once an eliminated variable satisfies
 * it. That only adds and multiplies, but joining two tables that share k flags costs up to 4^k.
 * Where that is too much, a clause is 1 minus the product of its negated literals instead: a
 * variable whose true value weighs -1 and makes each of those literals false.
 *
 * <p>The formula's variables must be dense, and its clauses not empty and hold no variable twice.
 */
public final class TableCounter implements Computation {
  /** The greatest width of an order that tables can follow. */
  public static final int WIDEST = Bags.LARGEST - 1;

  private static final int BYTES_PER_LITERAL = 32;
  private static final int BYTES_PER_MEMBER = 12;

  /** Flags give fewer rows than their bound, and keep a weight accurate. */
  private static final double SUBTRACTION_GAIN = 8;

  /** What a weight may cost without subtraction, as a multiple of the cost with it. */
  private static final double COST_OF_ACCURACY = 256;

  private static final int MANY_BAGS = 100;
  private static final int FEWEST_SHARES = 2000;

  private final Bags bags;
  private final boolean subtracts;
  private final TableCost cost;
  private final double rowStepsByFlags;
  private final Budget budget;
  private @Nullable Bags reversed;

  /** Prepares to count along an order of the formula's primal graph or of its incidence graph. */
  public TableCounter(Formula formula, EliminationOrder order, Budget budget) {
    budget.requireMemory(bytesToPlan(formula, order), "counting by tables");
    this.budget = budget;
    int[] parents = new int[order.size()];
    Arrays.setAll(parents, order::parent);
    bags = new Bags(formula, Postorder.of(parents), budget);
    TableCost byFlags = new TableCost(bags, false, 1, budget);
    rowStepsByFlags = byFlags.rowSteps;
    TableCost other = bags.hasClauseVertices() ? new TableCost(bags, true, 1, budget) : byFlags;
    subtracts = SUBTRACTION_GAIN * other.rowSteps < byFlags.rowSteps;
    cost = subtracts ? other : byFlags;
  }

  /** The memory that the constructor needs. */
  public static long bytesToPlan(Formula formula, EliminationOrder order) {
    long members = IntStream.range(0, order.size()).mapToLong(order::bagSize).sum();
    return (long) BYTES_PER_LITERAL * formula.literalCount() + BYTES_PER_MEMBER * members;
  }

  /** An estimate of the steps of a plain count, long numbers included. It errs on the high side. */
  public double steps() {
    return cost.steps();
  }

  /** The part of {@link #steps} that does not depend on the length of the numbers. */
  public double rowSteps() {
    return cost.rowSteps;
  }

  /** Whether the work is spread over many bags, as along a strip, and not in a few wide ones. */
  public boolean isSpread() {
    return cost.rowSteps > MANY_BAGS * cost.dearestBag;
  }

  /** An estimate of the memory of the largest table. */
  public double bytes() {
    return cost.bytes;
  }

  /**
   * Runs the tables without numbers, from either end, and gives them if they finish in about so
   * many steps. Where variables determine each other, as in a counter, few rows occur at any width,
   * though perhaps in one direction only. A run stops at the first table far above its share.
   */
  public Optional<Computation> ifSparse(long steps) {
    long rows = steps / Math.max(FEWEST_SHARES, bags.size());
    if (staysWithin(bags, steps, rows)) {
      return Optional.of(new Sparse(bags, budget));
    }
    if (reversed == null) {
      reversed = bags.reversed(budget);
    }
    return staysWithin(reversed, steps, rows)
        ? Optional.of(new Sparse(reversed, budget))
        : Optional.empty();
  }

  private boolean staysWithin(Bags along, long steps, long rows) {
    return new BucketElimination<>(along, false, new Possibility(), Recycler.none(), budget)
        .staysWithin(steps, rows);
  }

  /** Tables that are small only along these very bags. */
  private record Sparse(Bags bags, Budget budget) implements Computation {
    @Override
    public <T> T in(Arithmetic<T> arithmetic) {
      return new BucketElimination<>(bags, false, arithmetic, Recycler.none(), budget).count();
    }

    @Override
    public Optional<ScaledInteger> directly(IntegerArithmetic integers) {
      return Optional.of(inLimbs(bags, false, integers, budget));
    }
  }

  /** The value of the models. */
  @Override
  public <T> T in(Arithmetic<T> arithmetic) {
    return run(subtracts, arithmetic);
  }

  private <T> T run(boolean subtracting, Arithmetic<T> arithmetic) {
    return new BucketElimination<>(bags, subtracting, arithmetic, Recycler.none(), budget).count();
  }

  @Override
  public Optional<Computation> withoutSubtraction() {
    if (!subtracts || rowStepsByFlags > COST_OF_ACCURACY * cost.rowSteps) {
      return Optional.empty();
    }
    return Optional.of(
        new Computation() {
          @Override
          public <T> T in(Arithmetic<T> arithmetic) {
            return run(false, arithmetic);
          }
        });
  }

  /** Sums of {@link Limbs}, from both ends of a long path, unless a circuit would be faster. */
  @Override
  public Optional<ScaledInteger> directly(IntegerArithmetic integers) {
    double bits = integers.bitsPerVariable();
    TableCost weighted = bits == 1 ? cost : new TableCost(bags, subtracts, bits, budget);
    if (weighted.circuitSteps < weighted.limbSteps / 2) {
      return Optional.empty();
    }
    Bags along = bags;
    if (weighted.limbSteps > weighted.rowSteps) {
      Bags centred = bags.centred(budget);
      TableCost other = new TableCost(centred, subtracts, bits, budget);
      if (other.rowSteps + other.limbSteps < weighted.rowSteps + weighted.limbSteps) {
        along = centred;
        weighted = other;
      }
    }
    if (weighted.circuitSteps < weighted.limbSteps) {
      return Optional.empty();
    }
    return Optional.of(inLimbs(along, subtracts, integers, budget));
  }

  private static ScaledInteger inLimbs(
      Bags bags, boolean subtracts, IntegerArithmetic integers, Budget budget) {
    LimbArithmetic limbs = new LimbArithmetic(integers, budget);
    Limbs count = new BucketElimination<>(bags, subtracts, limbs, limbs, budget).count();
    return ScaledInteger.of(count.toBigInteger());
  }
}
