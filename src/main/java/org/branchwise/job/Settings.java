package org.branchwise.job;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Column;
import org.branchwise.analysis.Status;
import org.branchwise.table.ResultRow;
import org.branchwise.table.View;
import org.jspecify.annotations.Nullable;

/**
 * The options under which a row was computed, as the row stores them, and the rule for whether
 * other options could give another row.
 *
 * @param memory what one formula could have had on the executor, running alone
 */
record Settings(AnalysisOptions options, long memory) {
  /** Two starts of one JVM report heaps that differ a little. */
  private static final double NOTABLY_MORE = 1.1;

  /** The settings that a row stores; empty if they cannot be read. */
  static Optional<Settings> of(ResultRow row) {
    Map<String, String> values = new HashMap<>();
    for (String pair : row.settings().split(" ", -1)) {
      int equals = pair.indexOf('=');
      values.put(pair.substring(0, Math.max(equals, 0)), pair.substring(equals + 1));
    }
    try {
      AnalysisOptions options =
          AnalysisOptions.defaults()
              .withTimeout(Duration.parse(values.getOrDefault("timeout", "")))
              .withAttempt(Duration.parse(values.getOrDefault("attempt", "")))
              .withMaxLiterals(number(values, "max-literals"))
              .withMaxVariables(number(values, "max-variables"))
              .withMaxBytes(number(values, "max-bytes"))
              .withMaxDigits(number(values, "max-digits"))
              .withMaxWidth((int) number(values, "max-width"))
              .withStrict(Boolean.parseBoolean(values.get("strict")))
              .withCount(Boolean.parseBoolean(values.get("count")))
              .withCertify(Boolean.parseBoolean(values.get("certify")));
      return Optional.of(new Settings(options, number(values, "memory")));
    } catch (IllegalArgumentException | DateTimeParseException e) {
      return Optional.empty();
    }
  }

  static String describe(AnalysisOptions options) {
    return String.join(
        " ",
        "timeout=" + options.timeout(),
        "attempt=" + options.attempt(),
        "max-literals=" + options.maxLiterals(),
        "max-variables=" + options.maxVariables(),
        "max-bytes=" + options.maxBytes(),
        "max-digits=" + options.maxDigits(),
        "max-width=" + options.maxWidth(),
        "strict=" + options.strict(),
        "count=" + options.count() + (options.certify() ? " certify=true" : ""));
  }

  String text() {
    return describe(options) + " memory=" + memory;
  }

  /**
   * Tells whether an earlier row of an unchanged file stands under these settings. It is for one
   * thread, and reads each distinct text of settings once.
   */
  Predicate<ResultRow> acceptor() {
    String own = text();
    Map<String, Optional<Settings>> known = new HashMap<>();
    return row -> {
      if (row.is(Column.STATUS, Status.ERROR)
          || !Analyzer.VERSION.equals(row.get(Column.ANALYZER_VERSION))) {
        return false;
      }
      if (!options.variables() && lacksVariables(row)) {
        return false;
      }
      String stored = row.settings();
      return stored.equals(own)
          || known
              .computeIfAbsent(stored, text -> of(row))
              .filter(
                  then ->
                      !readsOtherwise(then, row)
                          && !countsOtherwise(then, row)
                          && !provesOtherwise(then, row)
                          && !mayFindFeatures(then, row)
                          && !mayFindVariables(then, row))
              .isPresent();
    };
  }

  private boolean readsOtherwise(Settings then, ResultRow row) {
    AnalysisOptions old = then.options;
    if (options.strict() != old.strict() || options.maxBytes() < old.maxBytes()) {
      return true;
    }
    if (row.is(Column.STATUS, Status.OK)) {
      return exceeds(row, Column.NUM_LITERALS, options.maxLiterals())
          || exceeds(row, Column.NUM_VARIABLES, options.maxVariables());
    }
    if (row.is(Column.STATUS, Status.TOO_LARGE)) {
      return hasMoreMemory(then)
          || options.maxLiterals() != old.maxLiterals()
          || options.maxVariables() != old.maxVariables()
          || options.maxBytes() != old.maxBytes();
    }
    return options.maxLiterals() < old.maxLiterals()
        || options.maxVariables() < old.maxVariables()
        || (row.is(Column.STATUS, Status.TIMEOUT) && hasMoreTime(then));
  }

  private boolean countsOtherwise(Settings then, ResultRow row) {
    AnalysisOptions old = then.options;
    if (!row.is(Column.STATUS, Status.OK) || (!options.count() && !old.count())) {
      return false;
    }
    if (options.count() != old.count() || options.maxDigits() < old.maxDigits()) {
      return true;
    }
    boolean mayBeSearched =
        !Objects.equals(row.get(Column.BETA_ACYCLIC), true)
            || row.get(Column.NUM_SHOWN_VARIABLES) != null;
    return (mayBeSearched && options.maxWidth() != old.maxWidth())
        || mayGoFurther(then, row.text(Column.COUNT_STATUS))
        || mayGoFurther(then, row.text(Column.ANSWER_STATUS));
  }

  private boolean provesOtherwise(Settings then, ResultRow row) {
    if (row.get(Column.MODEL_COUNT) == null) {
      return false;
    }
    return options.certify() != then.options.certify()
        || (options.certify() && row.get(Column.COUNT_CERTIFIED) == null && mayWorkLonger(then));
  }

  private boolean mayFindVariables(Settings then, ResultRow row) {
    return lacksVariables(row)
        && (mayWorkLonger(then) || options.maxDigits() > then.options.maxDigits());
  }

  /** Its warning says so, and has no place in a run that asks for none. */
  private static boolean lacksVariables(ResultRow row) {
    return row.get(Column.WARNINGS) instanceof String[] warnings
        && Stream.of(warnings).anyMatch(warning -> warning.startsWith(Analysis.VARIABLES_WARNING));
  }

  private boolean mayWorkLonger(Settings then) {
    return hasMoreTime(then) || hasMoreMemory(then) || attempt().compareTo(then.attempt()) > 0;
  }

  /** The view has no row of a formula for which time or memory ran out. */
  private boolean mayFindFeatures(Settings then, ResultRow row) {
    return options.features()
        && (hasMoreTime(then) || hasMoreMemory(then))
        && row.is(Column.STATUS, Status.OK)
        && row.get(Column.GBD_HASH) != null
        && Stream.ofNullable(row.seals().get(View.FEATURES)).anyMatch(seal -> seal.rows() == 0);
  }

  private boolean mayGoFurther(Settings then, @Nullable String status) {
    return switch (String.valueOf(status)) {
      case "timeout" -> hasMoreTime(then);
      case "intractable" -> attempt().compareTo(then.attempt()) > 0;
      case "too_large" -> hasMoreMemory(then) || options.maxDigits() > then.options.maxDigits();
      default -> false;
    };
  }

  private boolean hasMoreTime(Settings then) {
    return options.timeout().compareTo(then.options.timeout()) > 0;
  }

  private boolean hasMoreMemory(Settings then) {
    return (double) memory > NOTABLY_MORE * (double) then.memory;
  }

  private Duration attempt() {
    return Collections.min(List.of(options.attempt(), options.timeout()));
  }

  private static boolean exceeds(ResultRow row, Column column, long limit) {
    Number value = row.number(column);
    return value == null || value.longValue() > limit;
  }

  private static long number(Map<String, String> values, String name) {
    return Long.parseLong(values.getOrDefault(name, ""));
  }
}
