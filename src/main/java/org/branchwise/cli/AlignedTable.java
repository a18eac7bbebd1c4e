package org.branchwise.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.branchwise.report.Printable;
import org.branchwise.sql.Answer;
import org.jspecify.annotations.Nullable;

/** An answer in columns, for a terminal. */
final class AlignedTable implements AnswerFormat {
  /** A count can have millions of digits. */
  private static final int WIDEST = 200;

  private static final String NULL = "NULL";

  private final List<Answer.Column> columns;
  private final long rows;
  private final int[] widths;

  AlignedTable(List<Answer.Column> columns, long rows) {
    this.columns = columns;
    this.rows = rows;
    this.widths = new int[columns.size()];
    Arrays.setAll(widths, i -> width(columns.get(i)));
  }

  @Override
  public List<String> header() {
    return List.of(
        line(columns.stream().map(Answer.Column::name).toArray(String[]::new)),
        line(Arrays.stream(widths).mapToObj("-"::repeat).toArray(String[]::new)));
  }

  @Override
  public String line(@Nullable String[] row) {
    StringJoiner line = new StringJoiner("  ");
    for (int i = 0; i < widths.length; i++) {
      String value = row[i];
      String cell = value == null ? NULL : shown(value);
      String padding = " ".repeat(Math.max(0, widths[i] - cell.codePointCount(0, cell.length())));
      if (columns.get(i).numeric()) {
        line.add(padding + cell);
      } else {
        line.add(i == widths.length - 1 ? cell : cell + padding);
      }
    }
    return line.toString();
  }

  @Override
  public List<String> footer() {
    List<String> facts = new ArrayList<>(List.of(Wording.counted(rows, "row")));
    if (columns.stream().anyMatch(column -> column.longest() > WIDEST)) {
      facts.add("values past " + WIDEST + " characters are cut at …, but not in csv or jsonl");
    }
    return List.of("(" + String.join("; ", facts) + ")");
  }

  private static int width(Answer.Column column) {
    int widest = Math.max(shown(column.name()).length(), column.longest());
    return Math.min(WIDEST, Math.max(widest, NULL.length()));
  }

  private static String shown(String value) {
    return Printable.clipped(Printable.of(value), WIDEST);
  }
}
