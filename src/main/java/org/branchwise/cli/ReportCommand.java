package org.branchwise.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.branchwise.job.SparkRuntime;
import org.branchwise.report.Printable;
import org.branchwise.report.Report;
import org.branchwise.table.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code report}: writes a table's page again. */
@Command(
    name = "report",
    description = {
      "Write DIR/report.html, a page about the table that works offline.",
      "classify does so too. This prints where the page is."
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  branchwise report out",
      "  xdg-open \"$(branchwise report out)\""
    })
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "The output folder of classify.")
  private String folder = "";

  @Mixin private SparkFlags spark = new SparkFlags();

  @Override
  public Integer call() throws IOException {
    SparkFlags.requireSpark();
    OutputFolder output = OutputFolder.existing(SparkRuntime.hadoopConfiguration(), folder);
    String page =
        spark.read(
            "report",
            spec.commandLine().getErr(),
            output,
            running -> {
              running.progress().begin("reporting");
              Report.write(running.spark(), output);
              return output + "/" + Report.FILE;
            });
    spec.commandLine().getOut().println(Printable.of(page));
    return ExitCode.OK;
  }
}
