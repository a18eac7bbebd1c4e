package org.branchwise.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.branchwise.analysis.AnswerStatus;
import org.branchwise.analysis.Column;
import org.branchwise.analysis.VariableCounts;
import org.branchwise.formula.Budget;
import org.branchwise.report.Printable;
import org.branchwise.sql.Answer;
import org.branchwise.variables.Variable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code variables}: prints a row for each variable of one file. */
@Command(
    name = "variables",
    description = "Print every variable's count, and whether it is core or dead.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  branchwise variables data/dialects/weighted.cnf",
      "  branchwise variables model.dimacs --format csv > variables.csv",
      "",
      "Without the counts it prints no row, says why, and exits with status 1."
    })
final class VariablesCommand implements Callable<Integer> {
  private static final List<String> COLUMNS =
      List.of("variable", "name", "models", "probability", "kind");

  private enum Format {
    TABLE,
    CSV,
    JSONL
  }

  @Parameters(paramLabel = "FILE", description = InputFile.FORMULA_HELP)
  private String name = "";

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or jsonl.")
  private Format format = Format.TABLE;

  @Mixin private CountFlags flags = new CountFlags();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    InputFile file = InputFile.named(name);
    VariableCounts counts = count(file);
    if (counts.status() != AnswerStatus.COUNTED) {
      String status = "not counted (" + Column.label(counts.status()) + "): ";
      throw new Failure(
          file.about(
              (counts.status() == AnswerStatus.UNSUPPORTED ? "" : status) + counts.reason()));
    }
    for (String warning : counts.warnings()) {
      spec.commandLine().getErr().println(Printable.of("warning: " + file.about(warning)));
    }
    PrintWriter out = spec.commandLine().getOut();
    List<Variable> rows = counts.variables();
    if (format == Format.JSONL) {
      printJson(rows, out);
    } else {
      List<Answer.Column> columns = columns(rows);
      AnswerFormat lines =
          format == Format.CSV ? new Csv(columns) : new AlignedTable(columns, rows.size());
      lines.print(rows.stream().map(VariablesCommand::cells).iterator(), out);
    }
    return ExitCode.OK;
  }

  private VariableCounts count(InputFile file) {
    try (InputStream in = file.open()) {
      return VariableCounts.read(in, file.name(), flags.options());
    } catch (IOException | Budget.TooLarge | Budget.OutOfTime fault) {
      throw file.failure(fault);
    }
  }

  private static @Nullable Object[] values(Variable row) {
    return new @Nullable Object[] {
      row.variable(),
      row.name(),
      row.models(),
      row.probability(),
      row.kind() == null ? null : row.kind().label()
    };
  }

  private static @Nullable String[] cells(Variable row) {
    @Nullable Object[] values = values(row);
    @Nullable String[] cells = new String[values.length];
    for (int column = 0; column < cells.length; column++) {
      cells[column] = Objects.toString(values[column], null);
    }
    return cells;
  }

  private static List<Answer.Column> columns(List<Variable> rows) {
    int[] longest = new int[COLUMNS.size()];
    for (Variable row : rows) {
      @Nullable String[] cells = cells(row);
      for (int column = 0; column < longest.length; column++) {
        String shown = Printable.of(Objects.requireNonNullElse(cells[column], ""));
        longest[column] = Math.max(longest[column], shown.codePointCount(0, shown.length()));
      }
    }
    List<Answer.Column> columns = new ArrayList<>();
    for (String column : COLUMNS) {
      boolean numeric = !column.equals("name") && !column.equals("kind");
      columns.add(new Answer.Column(column, numeric, longest[columns.size()]));
    }
    return columns;
  }

  private static void printJson(List<Variable> rows, PrintWriter out) throws IOException {
    for (Variable row : rows) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      for (Object value : values(row)) {
        fields.put(COLUMNS.get(fields.size()), value);
      }
      JsonLine.print(fields, out);
      if (row.variable() % AnswerFormat.ROWS_BETWEEN_CHECKS == 0 && out.checkError()) {
        return;
      }
    }
  }
}
