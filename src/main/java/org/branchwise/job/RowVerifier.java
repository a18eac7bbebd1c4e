package org.branchwise.job;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Column;
import org.branchwise.analysis.Figure;
import org.branchwise.analysis.Origin;
import org.branchwise.analysis.Status;
import org.branchwise.corpus.Fault;
import org.branchwise.corpus.SourceReader;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.table.ResultRow;
import org.jspecify.annotations.Nullable;

/**
 * Sets rows against their files. Stored certificates go to the checkers, which share no code with
 * the recognizers; the other values are computed again.
 */
final class RowVerifier implements Closeable {
  /** Without {@code recountAll}, only counts that took no longer than this are repeated. */
  static final double QUICK_COUNT_MILLIS = 1000;

  private static final int TIME_FACTOR = 4;
  private static final double TOLERANCE = 1e-11;
  private static final int LONGEST_VALUE = 40;
  private static final Set<Column> STRUCTURE =
      EnumSet.range(Column.GBD_HASH, Column.STRUCTURE_CLASS);
  private static final Set<Column> FURTHER =
      EnumSet.of(Column.CYCLIC_CORE_VARIABLES, Column.NUM_SHOWN_VARIABLES, Column.UNDIRECTED_PATH);

  private static final Set<Object> SETTLED = Set.of("counted", "unsupported");

  private final boolean recountAll;
  private final MemoryGate gate;
  private final SourceAnalyzer analyzer;
  private final SourceReader reader;

  /** How far a row was confirmed. */
  enum Extent {
    /** It claims nothing about its file, a limit was passed here, or a "no" got no refutation. */
    UNCHECKED,
    CHECKED,
    RECOUNTED,
    FAULTY
  }

  /** The outcome for one row; {@code fault} is empty unless it is faulty. */
  record Verdict(String path, Extent extent, boolean certified, String fault)
      implements Serializable {}

  RowVerifier(boolean recountAll, MemoryGate gate, Configuration hadoop) {
    this.recountAll = recountAll;
    this.gate = gate;
    this.analyzer = new SourceAnalyzer(hadoop);
    this.reader = new SourceReader(hadoop);
  }

  Verdict verify(ResultRow row) throws IOException {
    Optional<Settings> settings = Settings.of(row);
    if (settings.isEmpty()) {
      return faulty(row, "the row does not say how it was computed");
    }
    boolean claimsSomething =
        Stream.of(Status.OK, Status.INVALID, Status.UNSUPPORTED)
            .anyMatch(status -> row.is(Column.STATUS, status));
    if (!claimsSomething || row.source().fault() != null) {
      return new Verdict(row.path(), Extent.UNCHECKED, false, "");
    }
    AnalysisOptions stored = settings.get().options();
    AnalysisOptions options =
        stored
            .withCount(isWorthRecounting(row))
            .withCertify(recountAll && row.get(Column.COUNT_CERTIFIED) != null)
            .withTimeout(stored.timeout().multipliedBy(TIME_FACTOR))
            .withAttempt(stored.timeout().multipliedBy(TIME_FACTOR));
    return gate.run(
        memory -> verifyWithin(row, options.withMemoryBytes(memory)),
        verdict -> verdict.extent() == Extent.UNCHECKED);
  }

  private Verdict verifyWithin(ResultRow row, AnalysisOptions options) {
    try {
      return verify(row, options);
    } catch (Budget.OutOfTime | Budget.TooLarge | OutOfMemoryError e) {
      return new Verdict(row.path(), Extent.UNCHECKED, false, "");
    }
  }

  private Verdict verify(ResultRow row, AnalysisOptions options) {
    Analysis again = analyzer.analyze(row.source(), options).analysis();
    if (again.status() == Status.TIMEOUT || (again.lackedMemory() && again.status() != Status.OK)) {
      return new Verdict(row.path(), Extent.UNCHECKED, false, "");
    }
    if (!row.is(Column.STATUS, again.status())) {
      String reason = again.message() == null ? "" : ": " + again.message();
      return faulty(
          row,
          "status is "
              + row.text(Column.STATUS)
              + ", but the file gives "
              + Column.label(again.status())
              + reason);
    }
    Set<Column> figures = EnumSet.of(Column.MODEL_COUNT, Column.ANSWER);
    figures.removeIf(column -> isOpen(column, row, again));
    boolean recounted = figures.stream().anyMatch(column -> row.get(column) != null);
    Extent extent = recounted ? Extent.RECOUNTED : Extent.CHECKED;
    StoredCertificates certificates = new StoredCertificates(row);
    Optional<String> fault =
        difference(row, again, STRUCTURE)
            .or(() -> difference(row, again, FURTHER))
            .or(() -> difference(row, again, figures))
            .or(() -> certificates.misplaced(isFromAnotherRelease(row)));
    if (fault.isPresent()) {
      return faulty(row, fault.get());
    }
    return again.status() == Status.OK
        ? certify(row, certificates, extent, options)
        : new Verdict(row.path(), extent, false, "");
  }

  /** Whether a limit kept the figure from one of the two runs, so that they cannot be compared. */
  private static boolean isOpen(Column figure, ResultRow row, Analysis again) {
    Column status = figure == Column.ANSWER ? Column.ANSWER_STATUS : Column.COUNT_STATUS;
    return Stream.of(row.get(status), status.value(Origin.NONE, again))
        .anyMatch(value -> value != null && !SETTLED.contains(value));
  }

  private boolean isWorthRecounting(ResultRow row) {
    Number millis = row.number(Column.COUNT_MS);
    return (row.get(Column.MODEL_COUNT) != null || row.get(Column.ANSWER) != null)
        && (recountAll || millis == null || millis.doubleValue() <= QUICK_COUNT_MILLIS);
  }

  private static Optional<String> difference(ResultRow row, Analysis again, Set<Column> columns) {
    for (Column column : columns) {
      Object stored = row.get(column);
      if (stored == null && isFromAnotherRelease(row)) {
        continue;
      }
      Object found = column.value(Origin.NONE, again);
      boolean rounded = column == Column.ANSWER && isRounded(again);
      if (!Objects.equals(stored, found) && !(rounded && isClose(stored, found))) {
        return Optional.of(
            column.columnName()
                + " is "
                + shortened(stored)
                + ", but the file gives "
                + shortened(found));
      }
    }
    return Optional.empty();
  }

  private static boolean isRounded(Analysis analysis) {
    Figure answer = analysis.count() == null ? null : analysis.count().answer();
    return answer != null && !answer.isExact();
  }

  /** A weighted answer is rounded, and another method may round it otherwise. */
  private static boolean isClose(@Nullable Object stored, @Nullable Object found) {
    if (!(stored instanceof String a && found instanceof String b)) {
      return false;
    }
    try {
      BigDecimal exact = new BigDecimal(b);
      BigDecimal error = new BigDecimal(a).subtract(exact, MathContext.DECIMAL128).abs();
      return error.compareTo(exact.abs().multiply(BigDecimal.valueOf(TOLERANCE))) <= 0;
    } catch (NumberFormatException | ArithmeticException e) {
      return false;
    }
  }

  private Verdict certify(
      ResultRow row, StoredCertificates certificates, Extent extent, AnalysisOptions options) {
    Formula formula;
    try (InputStream in = reader.open(row.source())) {
      formula = new Analyzer(options).read(in, row.path()).problem().formula();
    } catch (IOException e) {
      return faulty(row, "cannot read the file: " + Fault.cause(e));
    }
    Budget budget = Budget.of(options.timeout(), options.memoryBytes());
    Optional<String> fault = certificates.fault(formula, budget);
    if (fault.isPresent()) {
      return faulty(row, fault.get());
    }
    boolean refuted = certificates.refutesEveryNo(formula, budget);
    return new Verdict(row.path(), refuted ? extent : Extent.UNCHECKED, refuted, "");
  }

  private static String shortened(@Nullable Object value) {
    String text = String.valueOf(value);
    return text.length() <= LONGEST_VALUE ? text : text.substring(0, LONGEST_VALUE) + "...";
  }

  private static Verdict faulty(ResultRow row, String fault) {
    String age =
        isFromAnotherRelease(row)
            ? " (version "
                + row.text(Column.ANALYZER_VERSION)
                + " made this row; classify renews it)"
            : "";
    return new Verdict(row.path(), Extent.FAULTY, false, fault + age);
  }

  /** Such a row may be null in a column that its release did not have. */
  private static boolean isFromAnotherRelease(ResultRow row) {
    return !Analyzer.VERSION.equals(row.get(Column.ANALYZER_VERSION));
  }

  @Override
  public void close() throws IOException {
    try (reader) {
      analyzer.close();
    }
  }
}
