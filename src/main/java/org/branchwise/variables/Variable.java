package org.branchwise.variables;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the models say about one variable. The last three are null for a variable that a projection
 * hides.
 *
 * @param variable its number in the file
 * @param name from the file's comments, as raw text that may hold control characters
 * @param models every digit of the number of models in which it is true; with a projection, of the
 *     assignments to the shown variables
 * @param probability their share of all models, by weight if there are weights, to 15 significant
 *     digits; null if the total is zero, or the weights are in doubt
 */
public record Variable(
    int variable,
    @Nullable String name,
    @Nullable String models,
    @Nullable BigDecimal probability,
    @Nullable Kind kind) {

  /** Which values the variable takes in the models, whatever they weigh. */
  public enum Kind {
    /** True in every model, and there is one. */
    CORE,
    /** True in no model. */
    DEAD,
    /** True in some models, and false in others. */
    OPEN;

    /** The name in the table. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
