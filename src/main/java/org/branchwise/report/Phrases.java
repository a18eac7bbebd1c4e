package org.branchwise.report;

import java.util.Locale;
import java.util.stream.Stream;
import org.branchwise.acyclicity.StructureClass;
import org.jspecify.annotations.Nullable;

/** Numbers, times and classes as the page words them. */
final class Phrases {
  private Phrases() {}

  /** With commas between the thousands. A formatter would take most of a page's time. */
  static String number(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Such as "1 file" or "1,024 files". */
  static String counted(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** A share that reads 0% or 100% only when it is. */
  static String percent(long part, long whole) {
    if (part == 0 || part == whole) {
      return part == 0 ? "0%" : "100%";
    }
    long rounded = Math.round(100.0 * part / whole);
    if (rounded == 0 || rounded == 100) {
      return rounded == 0 ? "<1%" : ">99%";
    }
    return rounded + "%";
  }

  static String time(double millis) {
    if (millis < 999.5) {
      return millis < 0.5 ? "<1 ms" : Math.round(millis) + " ms";
    }
    if (millis < 120e3) {
      return rounded(millis / 1e3) + " s";
    }
    return millis < 7200e3
        ? Math.round(millis / 60e3) + " min"
        : String.format(Locale.ROOT, "%,.1f h", millis / 3600e3);
  }

  /** To one decimal place, and never a negative zero. */
  static double rounded(double value) {
    return Math.round(value * 10) / 10.0;
  }

  static String of(@Nullable StructureClass narrowest) {
    return Stream.of(Level.values())
        .filter(level -> narrowest != null && level.link() == narrowest)
        .map(Level::words)
        .findFirst()
        .orElse("not known");
  }
}
