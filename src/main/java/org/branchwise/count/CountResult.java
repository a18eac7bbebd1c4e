package org.branchwise.count;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;
import org.jspecify.annotations.Nullable;

/**
 * What counting found out about one formula. Null means not known.
 *
 * @param method the most general method that was needed, when counted
 * @param models the number of satisfying assignments to all variables, when counted
 * @param weighted the total weight of the models, with a relative error under 1e-15; null without
 *     weights, and when the budget sufficed for {@code models} only
 * @param simplifiedClass the narrowest class of the simplified formula
 * @param primalWidth an upper bound on the simplified formula's primal treewidth
 * @param incidenceWidth an upper bound on the simplified formula's incidence treewidth
 * @param message why {@code models} or {@code weighted} is missing
 */
public record CountResult(
    CountStatus status,
    @Nullable CountMethod method,
    @Nullable BigInteger models,
    @Nullable BigDecimal weighted,
    @Nullable StructureClass simplifiedClass,
    @Nullable Integer primalWidth,
    @Nullable Integer incidenceWidth,
    @Nullable String message) {

  /** Writes the count of a run out, within the limit on digits. */
  static CountResult of(Outcome outcome, CountOptions options, Budget budget) {
    ScaledInteger count = outcome.models();
    try {
      return count == null
          ? of(outcome, outcome.status(), null, outcome.message())
          : of(
              outcome, CountStatus.COUNTED, options.withinDigits(count, budget), outcome.message());
    } catch (Budget.OutOfTime e) {
      return of(outcome, CountStatus.TIMEOUT, null, e.getMessage());
    } catch (Budget.TooLarge e) {
      return of(outcome, CountStatus.TOO_LARGE, null, e.getMessage());
    }
  }

  private static CountResult of(
      Outcome outcome, CountStatus status, @Nullable BigInteger models, @Nullable String message) {
    Outcome.Rest rest = outcome.rest();
    return new CountResult(
        status,
        models == null ? null : outcome.method(),
        models,
        outcome.weight(),
        rest == null ? null : rest.structureClass(),
        rest == null ? null : rest.primalWidth(),
        rest == null ? null : rest.incidenceWidth(),
        message);
  }
}
