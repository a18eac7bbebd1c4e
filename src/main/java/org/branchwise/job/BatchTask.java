package org.branchwise.job;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Column;
import org.branchwise.analysis.Status;
import org.branchwise.corpus.Source;
import org.branchwise.table.Journal;
import org.branchwise.table.ResultRow;
import org.branchwise.table.View;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a batch. It takes over the rows that earlier attempts finished. A file that was
 * open when an executor was lost is analyzed with no other beside it, so that a further loss can be
 * laid to it alone; with enough of those it gets an {@code error} row and is not opened again in
 * this run. {@link Losses} decides which losses count.
 */
final class BatchTask implements Closeable {
  private static final int CRASHES_TO_BLAME = 2;

  /** The kernel's kill for lack of memory looks like any other, so only persistence tells. */
  private static final int LOSSES_TO_BLAME = 8;

  private static final String ADVICE =
      "; see its log, and raise spark.executor.memory or spark.executor.memoryOverhead";

  private final String runId;
  private final AnalysisOptions options;
  private final Set<View> views;
  private final String settings;
  private final MemoryGate gate;
  private final Map<String, ResultRow> finished = new HashMap<>();
  private final Map<String, Integer> deaths;
  private final List<Journal.Loss> losses;
  private final Journal journal;
  private final SourceAnalyzer analyzer;

  BatchTask(
      String runId,
      AnalysisOptions options,
      MemoryGate gate,
      String journalFolder,
      long attempt,
      Configuration hadoop)
      throws IOException {
    this.runId = runId;
    this.options = options;
    this.settings = new Settings(options, MemoryGate.pool()).text();
    this.views = View.of(options);
    this.gate = gate;
    Journal.Remains remains = Journal.read(journalFolder, hadoop);
    remains.rows().forEach(row -> finished.put(row.source().key(), row));
    this.deaths = remains.deaths();
    this.losses = remains.losses();
    this.journal = new Journal(journalFolder, attempt, hadoop);
    this.analyzer = new SourceAnalyzer(hadoop);
  }

  ResultRow row(Source source) throws IOException {
    return row(source, null);
  }

  /**
   * The row of a source.
   *
   * @param kept an earlier row that stands, and lacks only views
   */
  ResultRow row(Source source, @Nullable ResultRow kept) throws IOException {
    ResultRow row = finished.remove(source.key());
    if (row != null && row.source().stamp().equals(source.stamp())) {
      return row;
    }
    if (!deaths.containsKey(source.key())) {
      if (kept != null && !needsCounting(kept)) {
        Analysis uncounted = analyze(source, options.withCount(false));
        if (isOf(kept, uncounted)) {
          return journal.finish(kept.at(source), views, uncounted);
        }
      }
      return finish(source, analyze(source, options));
    }
    String blame = blame(source);
    if (blame != null) {
      return finish(source, Analysis.failed(Status.ERROR, blame + ADVICE));
    }
    return gate.runAlone(memory -> trial(source, memory));
  }

  @Override
  public void close() throws IOException {
    try (journal) {
      analyzer.close();
    }
  }

  /** A formula that could not be counted has no rows in a view that needs the count. */
  private boolean needsCounting(ResultRow kept) {
    return views.stream().anyMatch(View::needsCount)
        && (kept.get(Column.MODEL_COUNT) != null || kept.get(Column.ANSWER) != null);
  }

  /** The file may have changed since it was listed, or this reading of it may have failed. */
  private static boolean isOf(ResultRow row, Analysis analysis) {
    Analysis.Content content = analysis.content();
    return row.is(Column.STATUS, analysis.status())
        && Objects.equals(row.get(Column.GBD_HASH), content == null ? null : content.gbdHash());
  }

  private Analysis analyze(Source source, AnalysisOptions chosen) throws IOException {
    return gate.run(work(source, chosen), SourceAnalyzer.Result::lackedMemory).analysis();
  }

  /** On an object store a trace costs a request, which only a batch with a loss pays. */
  private MemoryGate.Work<SourceAnalyzer.Result> work(Source source, AnalysisOptions chosen) {
    return memory -> {
      if (losses.isEmpty()) {
        journal.begin(source);
      } else {
        journal.trace(source, false);
      }
      return analyzer.analyze(source, chosen.withMemoryBytes(memory));
    };
  }

  /** The row is saved before any other file may begin, and end the executor. */
  private ResultRow trial(Source source, long memory) throws IOException {
    journal.trace(source, true);
    ResultRow row =
        finish(source, analyzer.analyze(source, options.withMemoryBytes(memory)).analysis());
    journal.save();
    return row;
  }

  private ResultRow finish(Source source, Analysis analysis) throws IOException {
    return journal.finish(ResultRow.of(source, analysis, runId, settings), views, analysis);
  }

  private @Nullable String blame(Source source) {
    List<Journal.Loss> own = losses.stream().filter(it -> source.key().equals(it.key())).toList();
    List<Journal.Loss> crashes = own.stream().filter(Journal.Loss::crashed).toList();
    if (crashes.size() >= CRASHES_TO_BLAME && crashes.stream().anyMatch(Journal.Loss::alone)) {
      return "the executor died twice while it analyzed this file";
    }
    if (own.stream().filter(Journal.Loss::alone).count() >= LOSSES_TO_BLAME) {
      return "the executor died "
          + LOSSES_TO_BLAME
          + " times, with no cause given, while it analyzed only this file";
    }
    return null;
  }
}
