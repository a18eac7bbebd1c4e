package org.branchwise.count;

import java.math.BigDecimal;
import java.util.List;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.width.clique.IncidenceWidths;
import org.jspecify.annotations.Nullable;

/**
 * What one run of the {@link ModelCounter} found out. Null means not known.
 *
 * @param status why the run ended; either of count and weight may be known without the other
 * @param method the most general method that was needed, when counted
 * @param count the assignments to the shown variables that can be extended to a model
 * @param models the assignments to all variables that are models, where the same run tells
 * @param weight of the assignments in {@code count}, with a relative error under 1e-15
 * @param message why the run ended early
 */
public record Outcome(
    CountStatus status,
    @Nullable CountMethod method,
    @Nullable ScaledInteger count,
    @Nullable ScaledInteger models,
    @Nullable BigDecimal weight,
    @Nullable Rest rest,
    @Nullable String message) {

  /**
   * What simplification left, with upper bounds on its widths.
   *
   * @param parts what {@link IncidenceWidths} needs; null if the formula is too large for that
   */
  public record Rest(
      long variables,
      long clauses,
      StructureClass structureClass,
      @Nullable Integer primalWidth,
      @Nullable Integer incidenceWidth,
      @Nullable List<IncidenceWidths.Part> parts) {}
}
