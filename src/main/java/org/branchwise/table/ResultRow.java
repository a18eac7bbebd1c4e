package org.branchwise.table;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.Column;
import org.branchwise.analysis.Origin;
import org.branchwise.analysis.Status;
import org.branchwise.corpus.Fault;
import org.branchwise.corpus.Member;
import org.branchwise.corpus.Source;
import org.branchwise.features.Features;
import org.jspecify.annotations.Nullable;

/**
 * One row of the table. It travels through Spark as a single byte array and a value is decoded only
 * where it is looked at, which keeps a run that reuses nearly every row cheap.
 */
public final class ResultRow implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] bytes;
  private transient int @Nullable [] starts;

  /** The row with these {@link #bytes}. */
  public ResultRow(byte[] bytes) {
    this.bytes = bytes;
  }

  /** The row of a source, with the text of the settings under which it was analyzed. */
  public static ResultRow of(Source source, Analysis analysis, String runId, String settings) {
    Origin origin = new Origin(source.path(), source.family(), source.size(), runId);
    @Nullable Object[] values = new Object[Field.ALL.size()];
    for (Column column : Column.values()) {
      values[Field.index(column)] = column.value(origin, analysis);
    }
    values[Field.SETTINGS.index()] = settings;
    return placed(values, source);
  }

  /** The same results, for the same content under another name or at another offset. */
  public ResultRow at(Source source) {
    return source.equals(source()) ? this : placed(values(), source);
  }

  /** The same row with these views and no others, as this analysis gave them. */
  ResultRow sealed(Map<View, Seal> seals, Analysis analysis) {
    Features features = analysis.features();
    return sealed(seals, features == null ? null : features.isohash());
  }

  /** The same row without the views that are not among these. */
  public ResultRow keeping(Set<View> views) {
    Map<View, Seal> seals = seals();
    return seals.keySet().retainAll(views) ? sealed(seals, isohash()) : this;
  }

  ResultRow sealed(Map<View, Seal> seals, @Nullable String isohash) {
    @Nullable Object[] values = values();
    values[Field.VIEWS.index()] = seals.isEmpty() ? null : Seal.text(seals);
    values[Field.ISOHASH.index()] = seals.containsKey(View.FEATURES) ? isohash : null;
    return new ResultRow(RowCodec.encode(values));
  }

  /** What each view that was computed for this row's file holds of it, which may be no row. */
  public Map<View, Seal> seals() {
    return Seal.parse(stored(Field.VIEWS));
  }

  /** That of the view {@code features}; null if the row has none. */
  public @Nullable String isohash() {
    return (String) value(Field.ISOHASH);
  }

  /** A value of the class that the column's type names, or null if it is not known. */
  public @Nullable Object get(Column column) {
    return value(Field.ALL.get(Field.index(column)));
  }

  public @Nullable String text(Column column) {
    return (String) get(column);
  }

  public @Nullable Number number(Column column) {
    return (Number) get(column);
  }

  /** Whether a column holds this constant, such as {@link Status#OK}. */
  public boolean is(Column column, Enum<?> constant) {
    return Column.label(constant).equals(get(column));
  }

  /** Whether simplification left nothing for the method in {@code count_method} to do. */
  public boolean isSolvedBySimplification() {
    return get(Column.SIMPLIFIED_CLAUSES) instanceof Long clauses && clauses == 0;
  }

  public String path() {
    return String.valueOf(text(Column.PATH));
  }

  public String settings() {
    return stored(Field.SETTINGS);
  }

  /** Where the row came from, as the listing gave it. */
  public Source source() {
    Member member = member();
    Fault fault = null;
    if (member != null && member.offset() == Member.NOWHERE) {
      Status status = Status.valueOf(String.valueOf(text(Column.STATUS)).toUpperCase(Locale.ROOT));
      fault = new Fault(status, String.valueOf(text(Column.MESSAGE)));
    }
    return new Source(
        path(),
        String.valueOf(text(Column.FAMILY)),
        stored(Field.LOCATION),
        (Long) get(Column.FILE_BYTES),
        stored(Field.STAMP),
        member,
        fault);
  }

  /** A checksum of all values. The sum over a table does not depend on the order of its rows. */
  public long checksum() {
    return RowCodec.checksum(bytes);
  }

  /** All values in one array, which is not to be changed. */
  public byte[] bytes() {
    return bytes;
  }

  /** Where the row's formula lies in its archive, or null for a file. */
  public @Nullable Member member() {
    if (value(Field.OFFSET) instanceof Long offset
        && value(Field.PASSED_OVER) instanceof Long passedOver) {
      Member.Format format = Member.Format.valueOf(stored(Field.FORMAT).toUpperCase(Locale.ROOT));
      return new Member(
          stored(Field.MEMBER), format, offset, stored(Field.ARCHIVE_STAMP), passedOver);
    }
    return null;
  }

  @Nullable Object[] values() {
    @Nullable Object[] values = new Object[Field.ALL.size()];
    Field.ALL.forEach(field -> values[field.index()] = value(field));
    return values;
  }

  private String stored(Field field) {
    return value(field) instanceof String text ? text : "";
  }

  private @Nullable Object value(Field field) {
    if (starts == null) {
      starts = RowCodec.starts(bytes);
    }
    int start = starts[field.index()];
    return start == 0 ? null : RowCodec.decode(bytes, start, field.type());
  }

  private static ResultRow placed(@Nullable Object[] values, Source source) {
    values[Field.index(Column.PATH)] = source.path();
    values[Field.index(Column.FAMILY)] = source.family();
    values[Field.LOCATION.index()] = source.location();
    values[Field.STAMP.index()] = source.stamp();
    Member member = source.member();
    if (member != null) {
      values[Field.MEMBER.index()] = member.name();
      values[Field.FORMAT.index()] = Column.label(member.format());
      values[Field.OFFSET.index()] = member.offset();
      values[Field.ARCHIVE_STAMP.index()] = member.archiveStamp();
      values[Field.PASSED_OVER.index()] = member.passedOver();
    }
    return new ResultRow(RowCodec.encode(values));
  }
}
