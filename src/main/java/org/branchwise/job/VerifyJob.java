package org.branchwise.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.StorageLevels;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.branchwise.table.OutputFolder;
import org.branchwise.table.ResultRow;
import org.branchwise.table.RunSummary;
import org.branchwise.table.ViewFiles;

/**
 * Checks a table against its files, and against the checksum in its run's summary; and its views
 * against it.
 */
public final class VerifyJob {
  private static final int FAULTS_NAMED = 20;
  private static final String EXTENT = "extent";
  private static final String CERTIFIED = "certified";

  private VerifyJob() {}

  /**
   * What was found.
   *
   * @param unchecked rows that claim nothing about their file, or whose file did not fit here
   * @param faults the first of the faulty rows by path, then any fault of the table as a whole
   */
  public record Findings(
      long rows,
      long certificates,
      long recounted,
      long unchecked,
      long faulty,
      List<String> faults) {}

  /**
   * Runs the job.
   *
   * @param recountAll whether to repeat slow counts as well as quick ones
   */
  public static Findings run(
      JavaSparkContext spark, OutputFolder output, boolean recountAll, Progress progress)
      throws IOException {
    progress.begin("reading");
    JavaRDD<ResultRow> rows = output.rows(spark).persist(StorageLevels.DISK_ONLY);
    Totals table = Totals.of(rows, VerifyJob::weigh);
    JavaRDD<RowVerifier.Verdict> verdicts =
        verify(
            spark,
            rows,
            new Batches(table, spark.defaultParallelism()),
            output,
            recountAll,
            progress);
    Totals found = Totals.of(verdicts, VerifyJob::count);
    long faulty = found.get(EXTENT, RowVerifier.Extent.FAULTY);
    List<String> faults = new ArrayList<>(faulty == 0 ? List.of() : firstFaults(verdicts));
    tableFault(table, output.currentSummaries()).ifPresent(faults::add);
    faults.addAll(ViewFiles.faults(spark, output, rows));
    return new Findings(
        table.get(RunTotals.FILES),
        found.get(CERTIFIED),
        found.get(EXTENT, RowVerifier.Extent.RECOUNTED),
        found.get(EXTENT, RowVerifier.Extent.UNCHECKED),
        faulty,
        faults);
  }

  private static JavaRDD<RowVerifier.Verdict> verify(
      JavaSparkContext spark,
      JavaRDD<ResultRow> rows,
      Batches batches,
      OutputFolder output,
      boolean recountAll,
      Progress progress) {
    if (batches.files() == 0) {
      return spark.emptyRDD();
    }
    Broadcast<SerializableConfiguration> hadoop =
        spark.broadcast(new SerializableConfiguration(output.hadoop()));
    int slots = MemoryGate.slots(spark);
    LongAccumulator done = spark.sc().longAccumulator();
    progress.begin("verifying", done::value, batches.files());
    return batches
        .deal(rows, ResultRow::source)
        .<RowVerifier.Verdict>mapPartitions(
            batch -> {
              RowVerifier verifier =
                  new RowVerifier(recountAll, MemoryGate.ofExecutor(slots), hadoop.value().value());
              return Tasks.map(
                  batch,
                  verifier,
                  row -> {
                    done.add(1);
                    return verifier.verify(row);
                  });
            })
        .persist(StorageLevels.DISK_ONLY);
  }

  private static List<String> firstFaults(JavaRDD<RowVerifier.Verdict> verdicts) {
    return verdicts
        .filter(verdict -> verdict.extent() == RowVerifier.Extent.FAULTY)
        .map(verdict -> verdict.path() + ": " + verdict.fault())
        .takeOrdered(FAULTS_NAMED);
  }

  private static Optional<String> tableFault(Totals table, List<RunSummary> summaries) {
    if (summaries.isEmpty()) {
      return Optional.of("summary.json is missing or damaged, and with it the table's checksum");
    }

    for (RunSummary summary : summaries) {
      if (summary.text(RunTotals.CHECKSUM).equals(RunTotals.checksum(table))) {
        return Optional.empty();
      }
    }
    return Optional.of(
        "the table's "
            + table.get(RunTotals.FILES)
            + " rows do not match the checksum of the "
            + summaries.get(0).count(RunTotals.FILES)
            + " that its run wrote: rows were edited, added or removed");
  }

  private static void weigh(ResultRow row, Totals totals) {
    totals.add(RunTotals.FILES, 1);
    totals.add(RunTotals.CHECKSUM, row.checksum());
    Batches.weigh(row.source(), totals);
  }

  private static void count(RowVerifier.Verdict verdict, Totals totals) {
    totals.count(EXTENT, verdict.extent());
    totals.add(CERTIFIED, verdict.certified() ? 1 : 0);
  }
}
