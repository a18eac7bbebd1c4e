package org.branchwise.job;

import java.util.EnumSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.branchwise.analysis.Column;
import org.branchwise.corpus.Member;
import org.branchwise.table.Change;
import org.branchwise.table.ResultRow;
import org.branchwise.table.Seal;
import org.branchwise.table.View;

/** What a run's steps add up to, and the summary made of that. */
final class RunTotals {
  static final String FILES = "files";
  static final String CHECKSUM = "table_checksum";
  static final String CHANGES = "changes";
  static final String INPUTS = "inputs";

  private static final String HOW = "how";
  private static final String COUNTED_BY = "counted_by";
  private static final String PASSED_OVER = "passed_over";
  private static final List<Column> BREAKDOWNS =
      List.of(Column.STATUS, Column.STRUCTURE_CLASS, Column.COUNT_STATUS, Column.ANSWER_STATUS);

  private RunTotals() {}

  static void add(Step step, Totals totals) {
    Change change = step.change();
    if (change != null) {
      totals.add(CHANGES, 1);
      totals.count(CHANGES, change.kind());
    }
    if (step instanceof Step.Pending pending) {
      Batches.weigh(pending.source(), totals);
    } else if (step instanceof Step.Done done) {
      totals.count(HOW, done.how());
      addRow(done.row(), totals);
    } else if (step instanceof Step.Dropped dropped && dropped.passedOver()) {
      totals.add(PASSED_OVER, 1);
    }
  }

  private static void addRow(ResultRow row, Totals totals) {
    totals.add(FILES, 1);
    totals.add(CHECKSUM, row.checksum());
    totals.count(Column.DISJOINT_BRANCHES.name(), row.get(Column.DISJOINT_BRANCHES));
    totals.count(Column.COUNT_CERTIFIED.name(), row.get(Column.COUNT_CERTIFIED));
    BREAKDOWNS.forEach(column -> totals.count(column.name(), row.get(column)));
    if (row.get(Column.COUNT_METHOD) != null) {
      totals.count(
          COUNTED_BY,
          row.isSolvedBySimplification() ? "simplification" : row.get(Column.COUNT_METHOD));
    }
    if (row.get(Column.WARNINGS) instanceof String[] warnings && warnings.length > 0) {
      totals.add(Column.WARNINGS.name(), 1);
    }
    Member member = row.member();
    if (member != null) {
      totals.add(PASSED_OVER, member.passedOver());
    }
  }

  static String checksum(Totals totals) {
    return HexFormat.of().toHexDigits(totals.get(CHECKSUM));
  }

  /** The views as {@code summary.json} has them. */
  static Map<String, Object> views(Map<View, Seal> seals) {
    Map<String, Object> views = new LinkedHashMap<>();
    seals.forEach(
        (view, seal) ->
            views.put(
                view.label(),
                new TreeMap<>(Map.of("rows", seal.rows(), "checksum", seal.checksumText()))));
    return views;
  }

  /** How the proofs fared, as {@code summary.json} has it. */
  static Map<String, Long> proofs(Totals totals) {
    long certified = totals.get(Column.COUNT_CERTIFIED.name(), true);
    Map<String, Long> proofs = new LinkedHashMap<>();
    proofs.put("certified", certified);
    proofs.put("unproved", totals.get(Column.COUNT_STATUS.name(), "counted") - certified);
    proofs.put("failed", totals.get(Column.COUNT_CERTIFIED.name(), false));
    return proofs;
  }

  /** The totals by their names in {@code summary.json}. */
  static Map<String, Object> fields(Totals totals) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(FILES, totals.get(FILES));
    fields.put("analyzed", totals.get(HOW, Step.How.ANALYZED));
    fields.put("reused", totals.get(HOW, Step.How.REUSED) + totals.get(HOW, Step.How.RESUMED));
    fields.put("resumed", totals.get(HOW, Step.How.RESUMED));
    fields.put(PASSED_OVER, totals.get(PASSED_OVER));
    fields.put("disjoint_branches", totals.get(Column.DISJOINT_BRANCHES.name(), true));
    fields.put("counted", totals.get(Column.COUNT_STATUS.name(), "counted"));
    fields.put("answered", totals.get(Column.ANSWER_STATUS.name(), "counted"));
    fields.put("warned", totals.get(Column.WARNINGS.name()));
    BREAKDOWNS.forEach(column -> fields.put(column.columnName(), totals.group(column.name())));
    fields.put(COUNTED_BY, totals.group(COUNTED_BY));
    Map<String, Long> changes = new LinkedHashMap<>();
    for (Change.Kind kind : EnumSet.range(Change.Kind.ADDED, Change.Kind.COUNT)) {
      changes.put(Column.label(kind), totals.get(CHANGES, kind));
    }
    fields.put(CHANGES, changes);
    fields.put(CHECKSUM, checksum(totals));
    return fields;
  }
}
