package org.branchwise.table;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.branchwise.analysis.Column;

/**
 * A column of the stored table: one of {@link Column}, or one that later runs need for reuse.
 *
 * <p>A row's checksum covers its fields in this order, up to the last that has a value. So that
 * stored checksums hold, the fields of format 1 come first, and a new column goes at the end of
 * {@link Column}.
 */
record Field(int index, String name, Column.Type type) {
  private static final List<Field> FIELDS = new ArrayList<>();
  private static final Set<Column> FIRST_COLUMNS =
      EnumSet.range(Column.PATH, Column.ANALYZER_VERSION);

  static {
    FIRST_COLUMNS.forEach(column -> add(column.columnName(), column.type()));
  }

  static final Field LOCATION = add("source_location", Column.Type.STRING);
  static final Field STAMP = add("source_stamp", Column.Type.STRING);
  static final Field MEMBER = add("archive_member", Column.Type.STRING);
  static final Field FORMAT = add("archive_format", Column.Type.STRING);
  static final Field OFFSET = add("archive_offset", Column.Type.LONG);
  static final Field ARCHIVE_STAMP = add("archive_stamp", Column.Type.STRING);
  static final Field PASSED_OVER = add("archive_passed_over", Column.Type.LONG);
  static final Field SETTINGS = add("analysis_settings", Column.Type.STRING);

  /** How many fields format 1 has. */
  static final int IN_FORMAT_1 = FIELDS.size();

  private static final int FIRST_COUNT = FIRST_COLUMNS.size();

  static {
    for (Column column : Column.values()) {
      if (!FIRST_COLUMNS.contains(column)) {
        add(column.columnName(), column.type());
      }
    }
  }

  /** In the table's order; a field's index is its place here. */
  static final List<Field> ALL = List.copyOf(FIELDS);

  /** The place of a column. */
  @SuppressWarnings("EnumOrdinal")
  static int index(Column column) {
    int declared = column.ordinal();
    return declared < FIRST_COUNT ? declared : declared - FIRST_COUNT + IN_FORMAT_1;
  }

  private static Field add(String name, Column.Type type) {
    Field field = new Field(FIELDS.size(), name, type);
    FIELDS.add(field);
    return field;
  }
}
