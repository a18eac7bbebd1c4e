package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import org.branchwise.analysis.Column;
import org.jspecify.annotations.Nullable;

/**
 * How a formula's row, or one of its named variables, differs from the run before: a line of {@code
 * changes.jsonl}.
 *
 * @param name that of the variable; null for a change of the row
 */
public record Change(
    String path, Kind kind, @Nullable String before, @Nullable String after, @Nullable String name)
    implements Serializable {

  /** The change of a row. */
  public Change(String path, Kind kind, @Nullable String before, @Nullable String after) {
    this(path, kind, before, after, null);
  }

  /** A row whose class and count both differ has a change of class. */
  public enum Kind {
    ADDED,
    REMOVED,
    CLASS,
    COUNT,
    /** A named variable is now true in no model. */
    DEAD,
    /** A named variable is now true in every model. */
    CORE
  }

  /**
   * As much of a row as a change shows.
   *
   * @param structure its class, or its status if it has none
   * @param count its count and any other answer, shortened; null if there is none
   */
  public record Gist(String structure, @Nullable String count) implements Serializable {
    private static final int LONGEST = 60;

    public static Gist of(ResultRow row) {
      String structure = row.text(Column.STRUCTURE_CLASS);
      String models = row.text(Column.MODEL_COUNT);
      String answer = row.text(Column.ANSWER);
      String count = models == null ? null : shortened(models);
      if (answer != null && !answer.equals(models)) {
        count = (count == null ? "" : count + ", ") + "answer " + shortened(answer);
      }
      return new Gist(
          structure != null ? structure : String.valueOf(row.text(Column.STATUS)), count);
    }

    /** The checksum keeps apart numbers that differ only in the middle. */
    private static String shortened(String number) {
      if (number.length() <= LONGEST) {
        return number;
      }
      CRC32 crc = new CRC32();
      crc.update(number.getBytes(UTF_8));
      return String.format(
          Locale.ROOT,
          "%s...%s (%d digits, CRC %08x)",
          number.substring(0, 12),
          number.substring(number.length() - 12),
          number.length(),
          crc.getValue());
    }
  }

  /** The change from an earlier row, if there was one, to this row; null if nothing shows. */
  public static @Nullable Change between(@Nullable Gist before, ResultRow row) {
    Gist after = Gist.of(row);
    if (before == null) {
      return new Change(row.path(), Kind.ADDED, null, after.structure());
    }
    if (!before.structure().equals(after.structure())) {
      return new Change(row.path(), Kind.CLASS, before.structure(), after.structure());
    }
    return before.equals(after)
        ? null
        : new Change(row.path(), Kind.COUNT, before.count(), after.count());
  }

  public static Change removed(ResultRow row) {
    return new Change(row.path(), Kind.REMOVED, Gist.of(row).structure(), null);
  }

  static Change parse(String line) throws IOException {
    Map<String, Object> fields = Json.read(line);
    return new Change(
        String.valueOf(fields.get("path")),
        Kind.valueOf(String.valueOf(fields.get("change")).toUpperCase(Locale.ROOT)),
        (String) fields.get("before"),
        (String) fields.get("after"),
        (String) fields.get("name"));
  }

  String toJson() {
    Map<String, @Nullable String> fields = new LinkedHashMap<>();
    fields.put("path", path);
    fields.put("change", Column.label(kind));
    if (name != null) {
      fields.put("name", name);
    }
    fields.put("before", before);
    fields.put("after", after);
    return Json.write(fields, false);
  }
}
