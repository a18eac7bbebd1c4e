package org.branchwise.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.branchwise.report.Printable;
import org.branchwise.table.ChangedVariables;
import org.branchwise.table.Groups;
import org.branchwise.table.RunSummary;

/** A run's totals in a few lines, for a terminal or a scheduler's mail. */
final class SummaryText {
  private static final List<String> CLASSES =
      List.of("gamma", "disjoint_branches", "beta", "alpha", "cyclic");

  private static final List<String> METHODS =
      List.of("simplification", "disjoint_branches", "beta_acyclic", "bounded_width", "search");

  private static final int GROUPS_NAMED = 3;
  private static final int PATHS_NAMED = 2;
  private static final int LISTINGS_NAMED = 6;
  private static final int VARIABLES_NAMED = 5;

  private SummaryText() {}

  static void print(RunSummary summary, String folder, PrintWriter out) {
    line(
        out,
        "Files",
        "%,d (%,d analyzed, %,d reused); %s passed over",
        summary.count("files"),
        summary.count("analyzed"),
        summary.count("reused"),
        Wording.counted(summary.count("passed_over"), "other file"));
    line(out, "Status", "%s", list(summary.counts("status"), List.of("ok")));
    line(out, "Disjoint branches", "%,d", summary.count("disjoint_branches"));
    line(out, "Narrowest class", "%s", list(summary.counts("structure_class"), CLASSES));
    line(out, "Counts", "%s", list(summary.counts("count_status"), List.of("counted")));
    line(out, "Counted by", "%s", list(summary.counts("counted_by"), METHODS));
    line(out, "Answers", "%s", list(summary.counts("answer_status"), List.of("counted")));
    Map<String, Long> proofs = summary.counts("proofs");
    if (!proofs.isEmpty()) {
      line(out, "Proofs", "%s", list(proofs, List.of()));
    }
    Groups.in(summary, Groups.Kind.IDENTICAL)
        .ifPresent(groups -> print("Identical clauses", groups, out));
    Groups.in(summary, Groups.Kind.RENAMED)
        .ifPresent(groups -> print("Likely renamings", groups, out));
    summary
        .viewRows()
        .forEach((view, rows) -> line(out, "View", "%s, %s", view, Wording.counted(rows, "row")));
    if (!summary.text("previous_run_id").isEmpty()) {
      Map<String, Long> changes = summary.counts("changes");
      line(
          out,
          "Changes",
          "%,d added, %,d removed, %,d in class, %,d in count",
          changes.getOrDefault("added", 0L),
          changes.getOrDefault("removed", 0L),
          changes.getOrDefault("class", 0L),
          changes.getOrDefault("count", 0L));
    }
    ChangedVariables.in(summary)
        .filter(changed -> changed.all() > 0)
        .ifPresent(changed -> print(changed, out));
    line(out, "Run", "%s, %.1f s", summary.runId(), summary.seconds("seconds"));
    line(out, "Output", "%s", Printable.of(folder));
  }

  static void printReport(String page, PrintWriter out) {
    line(out, "Report", "%s", Printable.of(page));
  }

  private static void print(String label, Groups groups, PrintWriter out) {
    if (groups.groups() == 0) {
      return;
    }
    line(out, label, "%,d files in %s", groups.files(), Wording.counted(groups.groups(), "group"));
    for (Groups.Group group : groups.largest().stream().limit(GROUPS_NAMED).toList()) {
      line(out, "", "%s", some(group.paths(), PATHS_NAMED, group.files()));
    }
  }

  private static void print(ChangedVariables changed, PrintWriter out) {
    line(out, "Named variables", "%,d became dead, %,d core", changed.dead(), changed.core());
    for (ChangedVariables.Listing each : changed.first().stream().limit(LISTINGS_NAMED).toList()) {
      String names = some(each.names(), VARIABLES_NAMED, each.variables());
      line(out, "", "%s", Printable.of(each.kind() + " in " + each.path()) + ": " + names);
    }
  }

  /** The first few of so many names. */
  private static String some(List<String> names, int limit, long all) {
    List<String> named = names.stream().limit(limit).map(Printable::of).toList();
    long others = all - named.size();
    return String.join(", ", named)
        + (others == 0 ? "" : String.format(Locale.ROOT, " and %,d more", others));
  }

  /** The items in {@code first} in that order, then the others. */
  private static String list(Map<String, Long> counts, List<String> first) {
    String items =
        Stream.concat(first.stream(), counts.keySet().stream())
            .distinct()
            .filter(counts::containsKey)
            .map(item -> String.format(Locale.ROOT, "%,d %s", counts.get(item), item))
            .collect(Collectors.joining(", "));
    return items.isEmpty() ? "none" : items;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path of users.
  private static void line(PrintWriter out, String label, String format, Object... values) {
    out.printf(Locale.ROOT, "%-19s%s%n", label, String.format(Locale.ROOT, format, values));
  }
}
