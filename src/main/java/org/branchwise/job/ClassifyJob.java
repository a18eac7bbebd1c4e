package org.branchwise.job;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Column;
import org.branchwise.corpus.Corpus;
import org.branchwise.table.Change;
import org.branchwise.table.ChangedVariables;
import org.branchwise.table.Claim;
import org.branchwise.table.Groups;
import org.branchwise.table.Journal;
import org.branchwise.table.KindChanges;
import org.branchwise.table.OutputFolder;
import org.branchwise.table.Publisher;
import org.branchwise.table.ResultRow;
import org.branchwise.table.RunLock;
import org.branchwise.table.RunSummary;
import org.branchwise.table.Seal;
import org.branchwise.table.View;
import org.branchwise.table.ViewFiles;
import org.jspecify.annotations.Nullable;

/** The main job: list, plan, analyze, publish. No step brings files or rows to the driver. */
public final class ClassifyJob {
  /**
   * What to do.
   *
   * @param full whether to ignore earlier rows
   * @param keptRuns how many runs' summaries and changes to keep
   */
  public record Request(
      String runId, Corpus corpus, AnalysisOptions options, boolean full, int keptRuns) {}

  /** So few that a task's rows fit in memory, and are garbage before they grow old. */
  private static final int ENTRIES_IN_JOIN = 20_000;

  private static final int TRIES_TO_STAGE = 3;

  private final JavaSparkContext spark;
  private final OutputFolder output;
  private final Request request;
  private final Set<View> views;
  private final Progress progress;
  private final Broadcast<Shared> shared;
  private final Instant started = Instant.now();
  private @Nullable JavaRDD<ResultRow> written;

  /** A run on an output folder whose lock the caller holds. */
  public ClassifyJob(
      JavaSparkContext spark, OutputFolder output, Request request, Progress progress) {
    this.spark = spark;
    this.output = output;
    this.request = request;
    this.views = View.of(request.options());
    this.progress = progress;
    this.shared =
        spark.broadcast(
            new Shared(
                request.runId(),
                request.corpus(),
                request.options(),
                new SerializableConfiguration(output.hadoop())));
  }

  public RunSummary run(RunLock lock) throws IOException {
    Publisher publisher = new Publisher(output, request.runId(), views);
    publisher.repair();
    publisher.checkRoomForViews();

    progress.begin("listing");
    JavaRDD<ResultRow> previous = output.trustedRows(spark);
    Listing listing = Listing.of(spark, shared, request.full() ? spark.emptyRDD() : previous);
    Map<String, Long> inputs =
        InputCheck.check(request.corpus(), listing.census(), output.summary());

    progress.begin("comparing");
    boolean viewsStored = !request.full() && areWhole(views, previous);
    JavaRDD<Step> planned = fix(plan(listing, previous, viewsStored), publisher.scratchFolder());
    Totals totals = Totals.of(planned, RunTotals::add);

    int cores = Batches.expectedCores(spark.getConf(), spark.defaultParallelism());
    JavaRDD<Step> analyzed = analyze(planned, new Batches(totals, cores));
    Losses losses = Losses.watch(spark, journals(), output.hadoop());
    try (losses) {
      totals.merge(Totals.of(analyzed, RunTotals::add));
    }

    progress.begin("writing");
    JavaRDD<Step> steps = planned.union(analyzed.coalesce(planned.getNumPartitions()));
    Publisher.Staged staged = stage(publisher, steps, totals.get(RunTotals.FILES));
    long checksum = staged.checksum();
    if (checksum != totals.get(RunTotals.CHECKSUM)) {
      // A lost batch came back from its journal with the rows of a twin attempt.
      totals = Totals.of(steps, RunTotals::add);
      totals.add(RunTotals.CHECKSUM, checksum - totals.get(RunTotals.CHECKSUM));
    }
    Seal variables = staged.views().get(View.VARIABLES);
    JavaRDD<Change> changes = changes(steps);
    ChangedVariables changed = null;
    if (variables != null && (viewsStored || areWhole(Set.of(View.VARIABLES), previous))) {
      JavaRDD<ResultRow> fresh =
          done(steps).filter(step -> step.how() != Step.How.REUSED).map(Step.Done::row);
      JavaRDD<Change> named = KindChanges.between(output, previous, fresh, variables.rows());
      changed = ChangedVariables.of(named);
      changes = changes.union(named);
    }
    publisher.stageChanges(
        changes, totals.get(RunTotals.CHANGES) + (changed == null ? 0 : changed.all()));
    RunSummary summary =
        summarize(
            totals,
            inputs,
            staged.views(),
            Groups.of(rows(steps), totals.get(RunTotals.FILES)),
            changed);
    lock.checkHeld();
    publisher.commit(summary, request.keptRuns());
    written = spark.isLocal() ? rows(steps) : null;
    return summary;
  }

  /**
   * The rows of the published table, in any order. They come from Spark's own disk, which is faster
   * than Parquet, where no executor can be lost.
   */
  public JavaRDD<ResultRow> publishedRows() throws IOException {
    return written != null ? written : output.rows(spark);
  }

  private Packed<Step> plan(Listing listing, JavaRDD<ResultRow> previous, boolean viewsStored)
      throws IOException {
    long entries =
        listing.census().get(Listing.ENTRIES)
            + output.summary().map(last -> last.count(RunTotals.FILES)).orElse(0L);
    JavaRDD<ResultRow> unpublished =
        request.full() ? spark.emptyRDD() : Journal.unpublishedRows(spark, output);
    int partitions =
        (int) Math.max(Listing.partitions(spark, entries, 1), entries / ENTRIES_IN_JOIN + 1);
    return Packed.of(
        Planner.plan(
            listing.found(),
            previous,
            unpublished,
            request.options(),
            request.full(),
            viewsStored,
            partitions),
        Codecs.STEP);
  }

  private boolean areWhole(Set<View> stored, JavaRDD<ResultRow> previous) throws IOException {
    for (View view : stored) {
      if (!ViewFiles.isWhole(spark, output, view, previous)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Writes the table and the views that it promises. They disagree if, in between, a lost batch
   * came back with the rows of a twin attempt, or the journal could not be read.
   */
  private Publisher.Staged stage(Publisher publisher, JavaRDD<Step> steps, long files)
      throws IOException {
    for (int tries = 0; tries < TRIES_TO_STAGE; tries++) {
      Publisher.Staged staged = publisher.stageTable(rows(steps), files);
      Map<View, Seal> seals = new EnumMap<>(View.class);
      for (Map.Entry<View, Seal> promised : staged.views().entrySet()) {
        View view = promised.getKey();
        JavaRDD<Claim> claims =
            done(steps).map(step -> Claim.of(view, step.row(), step.storedAs()));
        seals.put(view, publisher.stageView(view, claims, promised.getValue().rows()));
      }
      if (seals.equals(staged.views())) {
        return staged;
      }
      publisher.unstage();
    }
    throw new IOException(
        "rows of a view were lost from "
            + output
            + " during the run; nothing was published, so run it again, if need be with --full");
  }

  /**
   * Saves the plan where no executor's death can take it. Spark would make up for a lost part by
   * listing again, and if the corpus had changed meanwhile, deal the files out differently.
   */
  private JavaRDD<Step> fix(Packed<Step> planned, String folder) {
    if (!spark.isLocal()) {
      spark.setCheckpointDir(folder);
      planned.blocks().checkpoint();
      planned.blocks().count();
    }
    return planned.items();
  }

  private String journals() {
    return Journal.folder(output, request.runId());
  }

  private JavaRDD<Step> analyze(JavaRDD<Step> planned, Batches batches) {
    if (batches.files() == 0) {
      return spark.emptyRDD();
    }
    Broadcast<Shared> run = shared;
    String journals = journals();
    int slots = MemoryGate.slots(spark);
    LongAccumulator done = spark.sc().longAccumulator();
    progress.begin("analyzing", () -> Math.min(done.value(), batches.files()), batches.files());
    JavaRDD<byte[]> pending =
        planned.filter(step -> step instanceof Step.Pending).map(Codecs.STEP::encode);
    JavaRDD<Step> analyzed =
        batches
            .deal(pending, bytes -> pending(bytes).source())
            .mapPartitionsWithIndex(
                (index, batch) ->
                    analyzeBatch(batch, run.value(), Losses.folder(journals, index), slots, done),
                false);
    return Packed.of(analyzed, Codecs.STEP).items();
  }

  private static Step.Pending pending(byte[] bytes) {
    return (Step.Pending) Codecs.STEP.decode(bytes);
  }

  private static Iterator<Step> analyzeBatch(
      Iterator<byte[]> batch, Shared run, String journal, int slots, LongAccumulator done)
      throws IOException, InterruptedException {
    if (!batch.hasNext()) {
      return Collections.emptyIterator();
    }
    Losses.awaitNote();
    long attempt = TaskContext.get().taskAttemptId();
    BatchTask task =
        new BatchTask(
            run.runId(),
            run.options(),
            MemoryGate.ofExecutor(slots),
            journal,
            attempt,
            run.hadoop());
    return Tasks.map(
        batch,
        task,
        bytes -> {
          Step.Pending pending = pending(bytes);
          ResultRow row = task.row(pending.source(), pending.kept());
          done.add(1);
          return new Step.Done(row, Step.How.ANALYZED, Change.between(pending.before(), row));
        });
  }

  private static JavaRDD<ResultRow> rows(JavaRDD<Step> steps) {
    return done(steps).map(Step.Done::row);
  }

  private static JavaRDD<Step.Done> done(JavaRDD<Step> steps) {
    return steps.filter(step -> step instanceof Step.Done).map(step -> (Step.Done) step);
  }

  private static JavaRDD<Change> changes(JavaRDD<Step> steps) {
    return steps.flatMap(step -> Stream.ofNullable(step.change()).iterator());
  }

  private RunSummary summarize(
      Totals totals,
      Map<String, Long> inputs,
      Map<View, Seal> seals,
      Map<Groups.Kind, Groups> groups,
      @Nullable ChangedVariables changed) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("format_version", RunSummary.FORMAT_VERSION);
    fields.put("run_id", request.runId());
    output.summary().ifPresent(last -> fields.put("previous_run_id", last.runId()));
    fields.put("started", started.truncatedTo(ChronoUnit.SECONDS).toString());
    fields.put("seconds", (double) Duration.between(started, Instant.now()).toMillis() / 1000);
    fields.put("analyzer_version", Analyzer.VERSION);
    fields.put("spark_version", spark.version());
    fields.put("options", Settings.describe(request.options()));
    fields.put(RunTotals.INPUTS, inputs);
    fields.putAll(RunTotals.fields(totals));
    if (request.options().certify()) {
      fields.put("proofs", RunTotals.proofs(totals));
    }
    if (changed != null) {
      fields.put(ChangedVariables.KEY, changed.fields());
    }
    fields.put("views", RunTotals.views(seals));
    groups.forEach(
        (kind, found) -> {
          if (kind == Groups.Kind.IDENTICAL || views.contains(View.FEATURES)) {
            fields.put(Column.label(kind), found.fields());
          }
        });
    return new RunSummary(fields);
  }
}
