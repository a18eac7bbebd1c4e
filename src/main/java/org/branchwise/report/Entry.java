package org.branchwise.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.analysis.Column;
import org.branchwise.analysis.Status;
import org.branchwise.table.ResultRow;
import org.jspecify.annotations.Nullable;

/**
 * As much of a row as the page shows. Its size is bounded, whatever the row holds.
 *
 * @param backdoor the backdoor's variables or vertices, cut to a line
 * @param width the smaller of the primal and the incidence width
 * @param answer null unless it is known and differs from the count
 * @param unanswered the status of an answer that is not known, unless the count shares it
 * @param certified whether a proof of the count passed the checker; null if none was made
 * @param tree the decomposition, if it is small enough to draw
 * @param cycle the first clauses of the beta-cycle, which has {@code cycleLength}
 */
record Entry(
    String path,
    String family,
    Outcome outcome,
    @Nullable String message,
    List<String> warnings,
    @Nullable Long variables,
    @Nullable Long clauses,
    @Nullable Long literals,
    @Nullable StructureClass written,
    @Nullable Boolean joinPath,
    @Nullable Boolean undirectedPath,
    @Nullable Integer backdoorSize,
    String backdoor,
    @Nullable StructureClass simplified,
    @Nullable Integer width,
    @Nullable Digits models,
    @Nullable Digits answer,
    @Nullable String unanswered,
    @Nullable Boolean certified,
    double millis,
    int @Nullable [] tree,
    int @Nullable [] cycle,
    int cycleLength)
    implements Serializable {

  static final int MOST_DRAWN_CLAUSES = 60;

  private static final int LONGEST_PATH = 1000;
  private static final int LONGEST_MESSAGE = 400;
  private static final int LONGEST_BACKDOOR = 120;
  private static final int MOST_WARNINGS = 32;
  private static final int MOST_CYCLE_CLAUSES = 12;
  private static final StructureClass[] CLASSES = StructureClass.values();

  static Entry of(ResultRow row) {
    String message = row.text(Column.MESSAGE);
    String models = row.text(Column.MODEL_COUNT);
    String answer = row.text(Column.ANSWER);
    String answerStatus = row.text(Column.ANSWER_STATUS);
    int[] tree = (int[]) row.get(Column.DECOMPOSITION);
    int[] cycle = (int[]) row.get(Column.CYCLE);
    int[] backdoor = (int[]) row.get(Column.BACKDOOR);
    return new Entry(
        Printable.clipped(row.path(), LONGEST_PATH),
        family(row),
        Outcome.of(row),
        message == null ? null : Printable.clipped(message, LONGEST_MESSAGE),
        warnings(row),
        (Long) row.get(Column.NUM_VARIABLES),
        (Long) row.get(Column.NUM_CLAUSES),
        (Long) row.get(Column.NUM_LITERALS),
        structureClass(row.text(Column.STRUCTURE_CLASS)),
        (Boolean) row.get(Column.JOIN_PATH),
        (Boolean) row.get(Column.UNDIRECTED_PATH),
        backdoor == null ? null : backdoor.length,
        backdoor == null || backdoor.length == 0 ? "" : named(backdoor, row),
        structureClass(row.text(Column.SIMPLIFIED_CLASS)),
        width(row),
        models == null ? null : Digits.of(models),
        answer == null || answer.equals(models) ? null : Digits.of(answer),
        answer != null || Objects.equals(answerStatus, row.text(Column.COUNT_STATUS))
            ? null
            : answerStatus,
        (Boolean) row.get(Column.COUNT_CERTIFIED),
        millis(row, Column.PARSE_MS)
            + millis(row, Column.STRUCTURE_MS)
            + millis(row, Column.COUNT_MS),
        tree == null || tree.length > MOST_DRAWN_CLAUSES ? null : tree,
        cycle == null ? null : Arrays.copyOf(cycle, Math.min(cycle.length, MOST_CYCLE_CLAUSES)),
        cycle == null ? 0 : cycle.length);
  }

  /** Whether the status is other than {@link Status#OK}. */
  boolean failed() {
    return outcome.group() == Outcome.Group.FAILED;
  }

  /** The place of its narrowest class from gamma to cyclic, with not known last. */
  @SuppressWarnings("EnumOrdinal") // The constants are in the order of the chain.
  int rank() {
    return written == null ? CLASSES.length : written.ordinal();
  }

  private static String named(int[] variables, ResultRow row) {
    String[] names = (String[]) row.get(Column.VERTEX_NAMES);
    StringJoiner text = new StringJoiner(", ");
    for (int variable : variables) {
      text.add(names == null ? Integer.toString(variable) : names[variable - 1]);
    }
    return Printable.clipped(text.toString(), LONGEST_BACKDOOR);
  }

  private static String family(ResultRow row) {
    return Printable.clipped(Objects.toString(row.text(Column.FAMILY), "."), LONGEST_PATH);
  }

  private static List<String> warnings(ResultRow row) {
    if (row.get(Column.WARNINGS) instanceof String[] warnings && warnings.length > 0) {
      return Arrays.stream(warnings)
          .limit(MOST_WARNINGS)
          .map(warning -> Printable.clipped(warning, LONGEST_MESSAGE))
          .toList();
    }
    return List.of();
  }

  private static @Nullable StructureClass structureClass(@Nullable String label) {
    for (StructureClass each : CLASSES) {
      if (each.name().equalsIgnoreCase(label)) {
        return each;
      }
    }
    return null;
  }

  private static @Nullable Integer width(ResultRow row) {
    Integer primal = (Integer) row.get(Column.PRIMAL_WIDTH);
    Integer incidence = (Integer) row.get(Column.INCIDENCE_WIDTH);
    return primal == null || (incidence != null && incidence < primal) ? incidence : primal;
  }

  private static double millis(ResultRow row, Column column) {
    return row.get(column) instanceof Double millis ? millis : 0;
  }
}
