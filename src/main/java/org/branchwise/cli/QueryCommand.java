package org.branchwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.branchwise.job.SparkRuntime;
import org.branchwise.sql.Answer;
import org.branchwise.sql.Query;
import org.branchwise.table.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code query}: prints the answer to SQL over a table. */
@Command(
    name = "query",
    description = {
      "Run Spark SQL over the table, which is the view 'results'.",
      "classify --features and --variables each add a view of that name.",
      "Only statements that read are run."
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  branchwise query out 'describe results'",
      "  branchwise query out 'select family, count(*) from results group by all'",
      "  branchwise query out 'select * from results' --format csv > results.csv"
    })
final class QueryCommand implements Callable<Integer> {
  private enum Format {
    TABLE,
    CSV,
    JSONL
  }

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(index = "0", paramLabel = "DIR", description = "The output folder of classify.")
  private String folder = "";

  @Parameters(index = "1", paramLabel = "SQL", description = "One SELECT, DESCRIBE or SHOW.")
  private String sql = "";

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or jsonl.")
  private Format format = Format.TABLE;

  @Mixin private SparkFlags spark = new SparkFlags();

  @Override
  public Integer call() throws IOException {
    SparkFlags.requireSpark();
    // Spark's serializer keeps this many rows alive, and as text they are larger than when stored.
    System.getProperties().putIfAbsent("spark.serializer.objectStreamReset", "2");
    OutputFolder output = OutputFolder.existing(SparkRuntime.hadoopConfiguration(), folder);
    return spark.read(
        "query", spec.commandLine().getErr(), output, running -> query(running, output));
  }

  private int query(SparkFlags.Running running, OutputFolder output) throws IOException {
    running.progress().begin("querying");
    Answer answer =
        Query.run(
            running.spark(),
            output,
            sql,
            format == Format.JSONL ? Query.Form.JSON : Query.Form.CELLS);
    running.progress().close();
    PrintWriter out = spec.commandLine().getOut();
    AnswerFormat lines =
        switch (format) {
          case TABLE -> new AlignedTable(answer.columns(), answer.size());
          case CSV -> new Csv(answer.columns());
          case JSONL -> row -> JsonLine.inAscii(String.valueOf(row[0]));
        };
    lines.print(answer.rows(), out);
    return ExitCode.OK;
  }
}
