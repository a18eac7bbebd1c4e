package org.branchwise.report;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.branchwise.table.Change;
import org.branchwise.table.Groups;
import org.branchwise.table.OutputFolder;
import org.branchwise.table.RunSummary;
import org.jspecify.annotations.Nullable;

/**
 * The run that wrote the table.
 *
 * @param changes the first of its changes of rows; none if it was the first run
 */
record LastRun(RunSummary summary, List<Change> changes) {
  static final int MOST_CHANGES = 200;

  /** The run whose summary has this checksum, or null if the table is no run's own. */
  static @Nullable LastRun of(OutputFolder output, long checksum) throws IOException {
    for (RunSummary summary : output.currentSummaries()) {
      if (summary.text("table_checksum").equals(HexFormat.of().toHexDigits(checksum))) {
        boolean first = summary.text("previous_run_id").isEmpty();
        List<Change> changes = first ? List.of() : output.changes(summary.runId(), MOST_CHANGES);
        return new LastRun(summary, changes.stream().filter(each -> each.name() == null).toList());
      }
    }
    return null;
  }

  /** The groups that its summary names; none in format 1. */
  Map<Groups.Kind, Groups> groups() {
    Map<Groups.Kind, Groups> groups = new EnumMap<>(Groups.Kind.class);
    for (Groups.Kind kind : Groups.Kind.values()) {
      Groups.in(summary, kind).ifPresent(found -> groups.put(kind, found));
    }
    return groups;
  }

  String id() {
    return summary.runId();
  }

  String previous() {
    return summary.text("previous_run_id");
  }

  String started() {
    return summary.text("started").replace('T', ' ').replace("Z", " UTC");
  }

  String time() {
    return Phrases.time(1000 * summary.seconds("seconds"));
  }

  String version() {
    return summary.text("analyzer_version");
  }

  String analyzed() {
    return Phrases.number(summary.count("analyzed"));
  }

  String reused() {
    return Phrases.number(summary.count("reused"));
  }

  Amount passedOver() {
    return new Amount(summary.count("passed_over"), summary.count("passed_over"));
  }

  Amount added() {
    return changed("added");
  }

  Amount removed() {
    return changed("removed");
  }

  Amount reclassified() {
    return changed("class");
  }

  Amount recounted() {
    return changed("count");
  }

  Amount changed() {
    long all = summary.counts("changes").values().stream().mapToLong(Long::longValue).sum();
    return new Amount(all, all);
  }

  boolean cut() {
    return changes.size() < changed().value();
  }

  private Amount changed(String kind) {
    return new Amount(summary.counts("changes").getOrDefault(kind, 0L), changed().value());
  }
}
