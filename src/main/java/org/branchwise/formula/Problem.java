package org.branchwise.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A formula, and what is asked about it.
 *
 * @param weights null if the problem is not weighted, or its weights are in doubt
 * @param showsEveryVariable false if the count is projected on a part of the variables
 * @param multiplier what the count is multiplied by to give the answer
 * @param answerable false if the question is in doubt, so that no answer may be given
 * @param projection the shown variables; null if the problem names none
 * @param unweighed literals whose weight is not known, so that there is an answer only if each is
 *     false in every model
 */
public record Problem(
    Formula formula,
    Type type,
    @Nullable Weights weights,
    boolean showsEveryVariable,
    Multiplier multiplier,
    boolean answerable,
    @Nullable Projection projection,
    List<Integer> unweighed) {

  public Problem {
    unweighed = List.copyOf(unweighed);
  }

  /** A problem that names no shown variables; unless it shows all, it has no answer. */
  public Problem(
      Formula formula,
      Type type,
      @Nullable Weights weights,
      boolean showsEveryVariable,
      Multiplier multiplier,
      boolean answerable) {
    this(formula, type, weights, showsEveryVariable, multiplier, answerable, null, List.of());
  }

  /** Asks for the number of models. */
  public static Problem of(Formula formula) {
    return new Problem(formula, Type.MC, null, true, Multiplier.ONE, true);
  }

  /** Asks for the sum, over all models, of the product of their literals' weights. */
  public static Problem of(Formula formula, Weights weights) {
    return new Problem(formula, Type.WMC, weights, true, Multiplier.ONE, true);
  }

  /**
   * The same question about the assignments to some variables that can be extended to a model. Only
   * their weights count.
   *
   * @throws IllegalArgumentException if the formula lacks one of the variables
   */
  public Problem projectedOn(int... variables) {
    Projection shown = Projection.of(variables);
    if (shown.highest() > formula.variableCount()) {
      throw new IllegalArgumentException("the formula has no variable " + shown.highest());
    }
    return new Problem(
        formula,
        Type.of(type.isWeighted(), true),
        weights,
        shown.size() == formula.variableCount(),
        multiplier,
        answerable,
        shown,
        unweighed);
  }

  /** The Model Counting Competition's names: plain, weighted, projected, or both. */
  public enum Type {
    MC,
    WMC,
    PMC,
    PWMC;

    public static Type of(boolean weighted, boolean projected) {
      if (projected) {
        return weighted ? PWMC : PMC;
      }
      return weighted ? WMC : MC;
    }

    public boolean isWeighted() {
      return this == WMC || this == PWMC;
    }

    public boolean isProjected() {
      return this == PMC || this == PWMC;
    }
  }

  /** The number {@code factor * 2^powerOfTwo}, which may be too large to write out. */
  public record Multiplier(Rational factor, long powerOfTwo) {
    public static final Multiplier ONE = new Multiplier(Rational.ONE, 0);
  }
}
