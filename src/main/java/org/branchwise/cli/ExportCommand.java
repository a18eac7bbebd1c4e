package org.branchwise.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.branchwise.job.SparkRuntime;
import org.branchwise.sql.Answer;
import org.branchwise.sql.Query;
import org.branchwise.table.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code export}: prints the view {@code features} for the Global Benchmark Database's tool. */
@Command(
    name = "export",
    description = {
      "Print the features as a CSV file that gbd opens.",
      "It has one row for each gbd_hash. Run classify with --features first."
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  branchwise export out > cnf_mine.csv",
      "  gbd --db cnf_mine.csv get 'horn > 100' -r clauses isohash"
    })
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "The output folder of classify.")
  private String folder = "";

  @Mixin private SparkFlags spark = new SparkFlags();

  @Override
  public Integer call() throws IOException {
    SparkFlags.requireSpark();
    OutputFolder output = OutputFolder.existing(SparkRuntime.hadoopConfiguration(), folder);
    return spark.read(
        "export", spec.commandLine().getErr(), output, running -> export(running, output));
  }

  private int export(SparkFlags.Running running, OutputFolder output) throws IOException {
    running.progress().begin("exporting");
    Answer answer = Query.run(running.spark(), output, GbdCsv.QUERY, Query.Form.CELLS);
    running.progress().close();
    new GbdCsv().print(answer.rows(), spec.commandLine().getOut());
    return ExitCode.OK;
  }
}
