package org.branchwise.count.arithmetic;

import java.util.function.IntFunction;
import org.branchwise.formula.Budget;

/** Exact counting with integer weights, each operation done at once. */
public final class IntegerArithmetic implements Measure<ScaledInteger> {
  private final IntFunction<ScaledInteger> literals;
  private final IntFunction<ScaledInteger> totals;
  private final int bitsPerVariable;
  private final Budget budget;

  /** One weight for all, which no renaming changes. */
  private record Uniform(ScaledInteger weight) implements IntFunction<ScaledInteger> {
    @Override
    public ScaledInteger apply(int literal) {
      return weight;
    }
  }

  IntegerArithmetic(
      IntFunction<ScaledInteger> literals,
      IntFunction<ScaledInteger> totals,
      int bitsPerVariable,
      Budget budget) {
    this.literals = literals;
    this.totals = totals;
    this.bitsPerVariable = bitsPerVariable;
    this.budget = budget;
  }

  /** Counts assignments to Boolean variables. */
  public static IntegerArithmetic counting(Budget budget) {
    return counting(2, budget);
  }

  /** Counts assignments to variables that each have {@code domainSize} values. */
  public static IntegerArithmetic counting(int domainSize, Budget budget) {
    ScaledInteger total = ScaledInteger.of(domainSize);
    int bits = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(domainSize - 1));
    return new IntegerArithmetic(new Uniform(ScaledInteger.ONE), new Uniform(total), bits, budget);
  }

  /** About how much each variable lengthens a value. */
  public int bitsPerVariable() {
    return bitsPerVariable;
  }

  @Override
  public Measure<ScaledInteger> reweighted(
      IntFunction<ScaledInteger> literal, IntFunction<ScaledInteger> either) {
    return new IntegerArithmetic(literal, either, bitsPerVariable, budget);
  }

  @Override
  public Measure<ScaledInteger> renamed(int[] originals) {
    return literals instanceof Uniform ? this : Measure.super.renamed(originals);
  }

  @Override
  public ScaledInteger balanced(Computation computation) {
    Circuit circuit = new Circuit(this, budget);
    return computation.directly(this).orElseGet(() -> circuit.evaluate(computation.in(circuit)));
  }

  @Override
  public ScaledInteger zero() {
    return ScaledInteger.ZERO;
  }

  @Override
  public ScaledInteger one() {
    return ScaledInteger.ONE;
  }

  @Override
  public ScaledInteger literal(int literal) {
    return literals.apply(literal);
  }

  @Override
  public ScaledInteger either(int variable) {
    return totals.apply(variable);
  }

  @Override
  public ScaledInteger add(ScaledInteger left, ScaledInteger right) {
    return left.plus(right, budget);
  }

  @Override
  public ScaledInteger subtract(ScaledInteger left, ScaledInteger right) {
    return left.minus(right, budget);
  }

  @Override
  public ScaledInteger multiply(ScaledInteger left, ScaledInteger right) {
    return left.times(right, budget);
  }

  @Override
  public boolean isZero(ScaledInteger value) {
    return value.isZero();
  }

  @Override
  public long bytes(ScaledInteger value) {
    return value.bytes();
  }
}
