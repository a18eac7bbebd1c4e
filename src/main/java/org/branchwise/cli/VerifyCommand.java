package org.branchwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.branchwise.job.SparkRuntime;
import org.branchwise.job.VerifyJob;
import org.branchwise.report.Printable;
import org.branchwise.table.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code verify}: checks a table against its files. */
@Command(
    name = "verify",
    description = {
      "Reread the files of a table and check its rows.",
      "It checks every certificate, the sizes, the hash and the classes, repeats the counts that took at most a second, and compares the whole table with its run's checksum."
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Examples:", "  branchwise verify out", "  branchwise verify out --recount"})
final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "The output folder of classify.")
  private String folder = "";

  @Option(names = "--recount", description = "Repeat every count, however long it took.")
  private boolean recount;

  @Mixin private SparkFlags spark = new SparkFlags();

  @Override
  public Integer call() throws IOException {
    SparkFlags.requireSpark();
    OutputFolder output = OutputFolder.existing(SparkRuntime.hadoopConfiguration(), folder);
    VerifyJob.Findings findings =
        spark.read(
            "verify",
            spec.commandLine().getErr(),
            output,
            running -> VerifyJob.run(running.spark(), output, recount, running.progress()));
    PrintWriter out = spec.commandLine().getOut();
    findings.faults().forEach(fault -> out.println(Printable.of(fault)));
    out.printf(
        Locale.ROOT,
        "%,d rows: %,d certificates hold, %,d counts repeated, %,d rows not checked, %,d wrong%n",
        findings.rows(),
        findings.certificates(),
        findings.recounted(),
        findings.unchecked(),
        findings.faulty());
    if (!findings.faults().isEmpty()) {
      throw new Failure(
          "the table in "
              + output
              + " was altered, or its files have changed; classify --full rebuilds it");
    }
    return ExitCode.OK;
  }
}
