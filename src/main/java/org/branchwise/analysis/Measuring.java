package org.branchwise.analysis;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.branchwise.backdoor.Backdoors;
import org.branchwise.count.Outcome;
import org.branchwise.formula.Budget;
import org.branchwise.width.clique.IncidenceWidths;
import org.jspecify.annotations.Nullable;

/**
 * Adds the widths that counting has no use for, and the backdoor. It runs once the count and the
 * answer are settled, so that it can cost them neither time nor memory.
 */
final class Measuring {
  /** A count that used all its time leaves each of the two one of so many shares more. */
  private static final int TIME_SHARES = 20;

  private static final Duration LONGEST_OVERTIME = Duration.ofMillis(500);

  private Measuring() {}

  static Analysis.Simplified of(Outcome.Rest rest, AnalysisOptions options, Budget budget) {
    List<IncidenceWidths.Part> parts = rest.parts();
    IncidenceWidths widths =
        parts == null || options.answerOnly()
            ? IncidenceWidths.UNKNOWN
            : widths(parts, extended(options, budget));
    return new Analysis.Simplified(
        rest.variables(), rest.clauses(), widths.modular(), widths.clique(), widths.signedClique());
  }

  /** Null if none was found, whatever the reason. */
  static int @Nullable [] backdoor(Certificates found, AnalysisOptions options, Budget budget) {
    if (options.answerOnly()) {
      return null;
    }
    Budget time = extended(options, budget);
    return optional(
        () -> Backdoors.find(found.hypergraph(), found.classification(), time).orElse(null));
  }

  private static Budget extended(AnalysisOptions options, Budget budget) {
    Duration share = options.timeout().dividedBy(TIME_SHARES);
    Duration overtime = Collections.min(List.of(share, LONGEST_OVERTIME));
    return Budget.of(Collections.max(List.of(budget.remaining(), overtime)), budget.memoryBytes());
  }

  private static IncidenceWidths widths(List<IncidenceWidths.Part> parts, Budget budget) {
    return requireNonNullElse(
        optional(() -> IncidenceWidths.of(parts, budget)), IncidenceWidths.UNKNOWN);
  }

  /** The result of work that the rest of the row can do without, or null if it fails. */
  static <T> @Nullable T optional(Supplier<@Nullable T> work) {
    try {
      return work.get();
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException | OutOfMemoryError failure) {
      return null;
    }
  }
}
