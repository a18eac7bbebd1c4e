package org.branchwise.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Column;
import org.branchwise.corpus.Corpus;
import org.branchwise.corpus.Glob;
import org.branchwise.corpus.Input;
import org.branchwise.corpus.Selection;
import org.branchwise.job.ClassifyJob;
import org.branchwise.job.SparkRuntime;
import org.branchwise.report.Printable;
import org.branchwise.report.Report;
import org.branchwise.table.OutputFolder;
import org.branchwise.table.RunIds;
import org.branchwise.table.RunLock;
import org.branchwise.table.RunSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code classify}: the main job. */
@Command(
    name = "classify",
    customSynopsis = "branchwise classify [OPTIONS] INPUT... --output DIR",
    sortOptions = false,
    description = {
      "Classify and count a corpus, and write the table and its report.",
      "Run again on the same output, it analyzes only what has changed."
    },
    footer = {
      "",
      "Examples:",
      "  branchwise classify data --output out",
      "  branchwise classify 'sets/202?' track1.tar.xz --output out --timeout 5",
      "  branchwise classify models --output out --variables --certify",
      "  branchwise classify --input-list paths.txt --output out --fail-on error"
    })
final class ClassifyCommand implements Callable<Integer> {
  /** The rows that {@code --fail-on} can name. */
  enum BadRow {
    INVALID,
    UNSUPPORTED,
    TOO_LARGE,
    TIMEOUT,
    ERROR,
    ANY,
    WARNING,
    UNCOUNTED;

    long countIn(RunSummary summary) {
      Map<String, Long> statuses = summary.counts("status");
      return switch (this) {
        case ANY -> summary.count("files") - statuses.getOrDefault("ok", 0L);
        case WARNING -> summary.count("warned");
        case UNCOUNTED -> summary.count("files") - summary.count("counted");
        default -> statuses.getOrDefault(Column.label(this), 0L);
      };
    }
  }

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "INPUT",
      arity = "0..*",
      description = "A file, folder, glob or archive, on any Hadoop file system.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "Where the table goes: a new or empty folder, or an earlier run's.")
  private String output = "";

  @Option(
      names = "--input-list",
      paramLabel = "FILE",
      description = "Also read the files, folders and archives that FILE names, one a line.")
  private List<String> lists = new ArrayList<>();

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description =
          "In folders and archives, read the files that match instead of *.*cnf and *.*dimacs. May be repeated.")
  private List<String> includes = new ArrayList<>();

  @Option(
      names = "--features",
      description =
          "Add the view 'features': the Global Benchmark Database's base features and isohash.")
  private boolean features;

  @Option(
      names = "--variables",
      description =
          "Add the view 'variables': each variable's count, and whether it is dead or core.")
  private boolean variables;

  @Option(names = "--full", description = "Ignore earlier rows and analyze every file.")
  private boolean full;

  @Option(
      names = "--keep-runs",
      paramLabel = "N",
      converter = Converters.PositiveCount.class,
      description = "Keep the summary and changes of the last N runs (default: 30).")
  private long keptRuns = 30;

  @Option(
      names = "--fail-on",
      paramLabel = "KIND",
      split = ",",
      description =
          "Exit with 1, after writing the table, if a row is invalid, unsupported, too_large, timeout or error; any of these; has a warning; or is uncounted.")
  private List<BadRow> failOn = new ArrayList<>();

  @Mixin private AnalysisFlags analysis = new AnalysisFlags();
  @Mixin private SparkFlags spark = new SparkFlags();

  private boolean reported;

  @Override
  public Integer call() throws IOException {
    Selection selection = selection();
    analysis.requireCount(variables, "--variables");
    AnalysisOptions options = analysis.options().withFeatures(features).withVariables(variables);
    SparkFlags.requireSpark();
    Configuration hadoop = SparkRuntime.hadoopConfiguration();
    List<Input> found = Corpus.findInputs(inputs, lists, hadoop);
    OutputFolder folder = OutputFolder.claim(hadoop, output);
    Corpus corpus = Corpus.of(found, selection, output, hadoop);
    int kept = (int) Math.min(keptRuns, Integer.MAX_VALUE);
    RunSummary summary =
        run(folder, new ClassifyJob.Request(RunIds.next(), corpus, options, full, kept));
    SummaryText.print(summary, folder.toString(), spec.commandLine().getOut());
    if (reported) {
      SummaryText.printReport(folder + "/" + Report.FILE, spec.commandLine().getOut());
    }
    checkRows(summary);
    return ExitCode.OK;
  }

  private RunSummary run(OutputFolder folder, ClassifyJob.Request request) throws IOException {
    try (RunLock lock = RunLock.acquire(folder, request.runId())) {
      return spark.run(
          "classify",
          spec.commandLine().getErr(),
          running -> {
            ClassifyJob job = new ClassifyJob(running.spark(), folder, request, running.progress());
            RunSummary summary = job.run(lock);
            writeReport(running, folder, job);
            return summary;
          });
    }
  }

  /** The table is published by now, so a report that fails costs only a warning. */
  private void writeReport(SparkFlags.Running running, OutputFolder folder, ClassifyJob job) {
    try {
      running.progress().begin("reporting");
      Report.write(folder, job.publishedRows());
      reported = true;
    } catch (Exception | OutOfMemoryError | LinkageError fault) {
      running.progress().close();
      String cause = SparkRuntime.explain(fault);
      spec.commandLine()
          .getErr()
          .println(Printable.of("warning: the table was written, but not the report: " + cause));
    }
  }

  private Selection selection() {
    if (inputs.isEmpty() && lists.isEmpty()) {
      throw new ParameterException(spec.commandLine(), "Missing an INPUT or --input-list");
    }
    try {
      return new Selection(includes.stream().map(Glob::new).toList());
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), "--include: " + e.getMessage(), e);
    }
  }

  private void checkRows(RunSummary summary) {
    String found =
        failOn.stream()
            .filter(kind -> kind.countIn(summary) > 0)
            .map(kind -> Column.label(kind) + ": " + kind.countIn(summary))
            .collect(Collectors.joining(", "));
    if (!found.isEmpty()) {
      throw new Failure("the table was written, and has rows that --fail-on names (" + found + ")");
    }
  }
}
