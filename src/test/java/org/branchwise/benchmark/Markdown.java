package org.branchwise.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Prints tables row by row, so that a long run shows its progress. */
final class Markdown {
  private Markdown() {}

  static void begin(String title, String method, List<String> columns) {
    System.out.printf("%n### %s%n%n%s%n%n", title, method);
    row(columns);
    System.out.println("|---|" + String.join("", Collections.nCopies(columns.size() - 1, "--:|")));
  }

  /** Prints a fractional number to three digits, and anything else as text. */
  static void row(List<?> cells) {
    System.out.println(
        cells.stream()
            .map(cell -> cell instanceof Double value ? number(value) : text(cell.toString()))
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static void paragraph(String format, Object... values) {
    System.out.printf("%n" + format + "%n", values);
  }

  static String text(String raw) {
    return raw.replaceAll("\\p{Cc}", "?").replaceAll("[|<`\\\\]", "\\\\$0");
  }

  static String list(List<String> names) {
    return names.isEmpty() ? "none" : text(String.join(", ", names));
  }

  static String number(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(3));
    return value >= 1000 ? String.format("%,d", rounded.longValue()) : rounded.toPlainString();
  }

  /** A size, as a power of ten where it is one. */
  static String size(int literals) {
    String digits = Integer.toString(literals);
    return digits.matches("10+") ? "10^" + (digits.length() - 1) : digits;
  }
}
