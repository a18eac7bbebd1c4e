package org.branchwise.count.arithmetic;

import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Projection;
import org.branchwise.formula.Rational;
import org.branchwise.formula.VariableIndex;
import org.branchwise.formula.Weights;
import org.jspecify.annotations.Nullable;

/**
 * The weights of a formula's occurring variables, in two forms: as {@link Ball}s, which are fast
 * but lose precision when terms cancel, and as exact integers, each variable's two weights scaled
 * by their common denominator.
 */
public final class LiteralWeights {
  private static final int LONGEST_GCD_BITS = 4096;

  private final VariableIndex occurring;
  private final Entry[] entries;
  private final Ball absent;
  private final Budget budget;

  /** One variable's weights. */
  private record Entry(
      Forms<ScaledInteger> integers, Forms<Ball> balls, BigInteger denominator, boolean even) {}

  /** The values of a variable's two literals and of both together. */
  private record Forms<T>(T positive, T negative, T either) {
    T of(int literal) {
      return literal > 0 ? positive : negative;
    }
  }

  public LiteralWeights(
      Weights weights, int variableCount, VariableIndex occurring, Budget budget) {
    this(weights, variableCount, null, occurring, budget);
  }

  /** The same where only some variables are shown. The literals of the others weigh 1. */
  public LiteralWeights(
      Weights weights,
      int variableCount,
      @Nullable Projection projection,
      VariableIndex occurring,
      Budget budget) {
    budget.requireMemory(500L * weights.byVariable().size(), "the weights");
    this.occurring = occurring;
    this.budget = budget;
    IdentityHashMap<Weights.Pair, Entry> known = new IdentityHashMap<>();
    IntPredicate shown = variable -> projection == null || projection.shows(variable);
    IntFunction<Entry> entryOf =
        variable ->
            known.computeIfAbsent(
                (shown.test(variable) ? weights : Weights.NONE).of(variable), this::entry);
    entries = new Entry[occurring.size()];
    int unlisted = projection == null ? variableCount : projection.size();
    for (int index = 0; index < entries.length; index++) {
      entries[index] = entryOf.apply(occurring.variableAt(index));
      unlisted -= shown.test(occurring.variableAt(index)) ? 1 : 0;
    }
    Ball product = Ball.ONE;
    for (int variable : weights.byVariable().keySet()) {
      boolean exists = variable >= 1 && variable <= variableCount;
      if (exists && shown.test(variable) && occurring.indexOf(variable) < 0) {
        product = product.times(entryOf.apply(variable).balls.either);
        unlisted--;
      }
    }
    absent = product.times(entry(weights.fallback()).balls.either.power(unlisted));
  }

  private Entry entry(Weights.Pair pair) {
    Rational whenTrue = pair.positive();
    Rational whenFalse = pair.negative();
    BigInteger shared = commonFactor(whenTrue.denominator(), whenFalse.denominator());
    BigInteger trueScale = whenFalse.denominator().divide(shared);
    BigInteger positive = whenTrue.numerator().multiply(trueScale);
    BigInteger negative = whenFalse.numerator().multiply(whenTrue.denominator().divide(shared));
    BigInteger either = positive.add(negative);
    BigInteger denominator = whenTrue.denominator().multiply(trueScale);
    budget.spend(100 + 16L * denominator.bitLength());
    return new Entry(
        new Forms<>(
            ScaledInteger.of(positive), ScaledInteger.of(negative), ScaledInteger.of(either)),
        new Forms<>(
            Ball.of(positive, denominator),
            Ball.of(negative, denominator),
            Ball.of(either, denominator)),
        denominator,
        positive.equals(negative));
  }

  /** The greatest one, unless finding it would take long; any will do. */
  private static BigInteger commonFactor(BigInteger left, BigInteger right) {
    if (left.equals(right)) {
      return left;
    }
    return Math.min(left.bitLength(), right.bitLength()) <= LONGEST_GCD_BITS
        ? left.divide(new Rational(left, right).numerator())
        : BigInteger.ONE;
  }

  private Entry entryOf(int literal) {
    return entries[occurring.indexOf(Math.abs(literal))];
  }

  /** Whether the two literals of an occurring variable weigh the same. */
  public boolean isEven(int variable) {
    return entryOf(variable).even;
  }

  /** The total weight of the assignments to the shown variables that do not occur. */
  public Ball ofAbsentVariables() {
    return absent;
  }

  public Measure<Ball> approximate() {
    return new BallArithmetic(
        literal -> entryOf(literal).balls.of(literal), variable -> entryOf(variable).balls.either);
  }

  /** Exact arithmetic on the scaled weights; {@link #unscale} finishes its result. */
  public Measure<ScaledInteger> scaled() {
    long bits = 0;
    for (Entry entry : entries) {
      bits += Math.max(entry.integers.positive.bitLength(), entry.integers.negative.bitLength());
    }
    if (bits > Math.min(Integer.MAX_VALUE / 2, budget.memoryBytes() / 4)) {
      throw new Budget.TooLarge(
          "the weights cancel, and their exact sum would have about " + bits + " bits");
    }
    return new IntegerArithmetic(
        literal -> entryOf(literal).integers.of(literal),
        variable -> entryOf(variable).integers.either,
        (int) (1 + bits / Math.max(1, entries.length)),
        budget);
  }

  /** The weight of a set of assignments to all occurring variables, from its scaled weight. */
  public Ball unscale(ScaledInteger scaled) {
    Ball result = Ball.of(scaled);
    for (Entry entry : entries) {
      result = result.times(Ball.of(BigInteger.ONE, entry.denominator));
      budget.spend(100);
    }
    return result;
  }
}
