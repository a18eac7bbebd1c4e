package org.branchwise.report;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.branchwise.analysis.Column;
import org.jspecify.annotations.Nullable;

/** One formula of the list, as the template reads it. */
record Line(String name, Entry entry) {
  /** The ranks of all its classes, for the page's filter. */
  @SuppressWarnings("EnumOrdinal") // As in Census.Members.
  String ranks() {
    return joined(levels(true).mapToInt(Level::ordinal).toArray(), " ");
  }

  /** All its classes; empty for a file that failed. */
  String classes() {
    return levels(true).map(Level::words).collect(Collectors.joining(", "));
  }

  /** The classes of which it is not known whether they hold it. */
  String openClasses() {
    return levels(null).map(Level::words).collect(Collectors.joining(", "));
  }

  String backdoor() {
    return Printable.of(entry.backdoor());
  }

  boolean hypergraph() {
    return entry.outcome() == Outcome.HYPERGRAPH;
  }

  String written() {
    return Phrases.of(entry.written());
  }

  String group() {
    return Column.label(entry.outcome().group());
  }

  String outcome() {
    Outcome outcome = entry.outcome();
    boolean counted = outcome.group() == Outcome.Group.COUNTED;
    return outcome.group().words() + (counted ? " " : ": ") + outcome.words();
  }

  @Nullable String simplified() {
    return entry.simplified() == null ? null : Phrases.of(entry.simplified());
  }

  String variables() {
    return number(entry.variables());
  }

  String clauses() {
    return number(entry.clauses());
  }

  String literals() {
    return number(entry.literals());
  }

  String time() {
    return entry.millis() == 0 ? "" : Phrases.time(entry.millis());
  }

  long micros() {
    return Math.round(entry.millis() * 1000);
  }

  @Nullable String message() {
    String message = entry.message();
    return message == null ? null : Printable.of(message);
  }

  List<String> warnings() {
    return entry.warnings().stream().map(Printable::of).toList();
  }

  boolean certified() {
    return Boolean.TRUE.equals(entry.certified());
  }

  boolean warned() {
    return !entry.warnings().isEmpty();
  }

  /** The parents, for the page's script to draw; null or empty if there is nothing to draw. */
  @Nullable String tree() {
    int[] tree = entry.tree();
    return tree == null ? null : joined(tree, " ");
  }

  @Nullable String cycle() {
    int[] cycle = entry.cycle();
    if (cycle == null) {
      return null;
    }
    boolean cut = cycle.length < entry.cycleLength();
    return joined(cycle, ", ")
        + (cut ? ", … (" + Phrases.number(entry.cycleLength()) + " in all)" : "");
  }

  private Stream<Level> levels(@Nullable Boolean member) {
    return Stream.of(Level.values()).filter(level -> Objects.equals(member, level.holds(entry)));
  }

  private static String number(@Nullable Long value) {
    return value == null ? "" : Phrases.number(value);
  }

  private static String joined(int[] numbers, String separator) {
    return Arrays.stream(numbers)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(separator));
  }
}
