package org.branchwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Column;
import org.branchwise.analysis.Origin;
import org.branchwise.report.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints each file's row, in words or as JSON. */
@Command(
    name = "inspect",
    description = "Explain what a formula is, whether it is tractable, and its count.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  branchwise inspect data/classes/disjoint-branches.cnf",
      "  branchwise inspect --json --no-count *.cnf.xz > rows.jsonl"
    })
final class InspectCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "DIMACS files or HyperBench hypergraphs, compressed or not; - is standard input.")
  private List<String> names = List.of();

  @Option(names = "--json", description = "Print the table's row as one JSON object a line.")
  private boolean json;

  @Mixin private AnalysisFlags flags = new AnalysisFlags();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    List<InputFile> files = names.stream().map(InputFile::named).toList();
    Analyzer analyzer = new Analyzer(flags.options());
    PrintWriter out = spec.commandLine().getOut();
    for (int i = 0; i < files.size() && !out.checkError(); i++) {
      InputFile file = files.get(i);
      Analysis analysis = file.analyze(analyzer);
      if (json) {
        JsonLine.print(row(file.origin(), analysis), out);
      } else {
        out.println((i == 0 ? "" : System.lineSeparator()) + Printable.of(file.name()));
        Explanation.of(analysis).forEach(out::println);
      }
    }
    return ExitCode.OK;
  }

  private static Map<String, @Nullable Object> row(Origin origin, Analysis analysis) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    for (Column column : Column.values()) {
      row.put(column.columnName(), column.value(origin, analysis));
    }
    return row;
  }
}
