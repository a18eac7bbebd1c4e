package org.branchwise.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.branchwise.analysis.Column;

/**
 * A column of a {@link View} or of the stored table. The latter is one of {@link Column}, or one
 * that later runs need for reuse.
 *
 * <p>A row's checksum covers its fields in this order, up to the last that has a value. So that
 * stored checksums hold, the fields keep the order in which they were added, and a new column goes
 * at the end of {@link Column}.
 */
record Field(int index, String name, Column.Type type) {
  private static final List<Field> FIELDS = new ArrayList<>();
  private static final Map<Column, Integer> PLACES = new EnumMap<>(Column.class);

  static {
    EnumSet.range(Column.PATH, Column.ANALYZER_VERSION).forEach(Field::add);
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

  static {
    EnumSet.range(Column.ANSWER_STATUS, Column.SIGNED_CLIQUE_WIDTH).forEach(Field::add);
  }

  static final Field VIEWS = add("source_views", Column.Type.STRING);
  static final Field ISOHASH = add("source_isohash", Column.Type.STRING);

  static {
    Stream.of(Column.values()).filter(column -> !PLACES.containsKey(column)).forEach(Field::add);
  }

  /** In the table's order; a field's index is its place here. */
  static final List<Field> ALL = List.copyOf(FIELDS);

  /** The place of a column. */
  static int index(Column column) {
    return requireNonNull(PLACES.get(column));
  }

  private static void add(Column column) {
    PLACES.put(column, add(column.columnName(), column.type()).index());
  }

  private static Field add(String name, Column.Type type) {
    Field field = new Field(FIELDS.size(), name, type);
    FIELDS.add(field);
    return field;
  }
}
