package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How many rows of a {@link View} there are, and the sum of their checksums. A row of the table
 * holds one for each of its views, so the table says what its views must contain.
 */
public record Seal(long rows, long checksum) implements Serializable {
  static final Seal EMPTY = new Seal(0, 0);

  /** Of one row, whose bytes leave out the path. */
  static Seal of(byte[] row) {
    return new Seal(1, RowCodec.checksum(row));
  }

  Seal plus(Seal other) {
    return new Seal(rows + other.rows, checksum + other.checksum);
  }

  /** The same rows under a path. A product, so that it can be taken row by row or file by file. */
  Seal at(String path) {
    return new Seal(rows, checksum * (RowCodec.checksum(path.getBytes(UTF_8)) | 1));
  }

  /** As a summary has it. */
  public String checksumText() {
    return HexFormat.of().toHexDigits(checksum);
  }

  /** As a row stores them: {@code VIEW=ROWS:CHECKSUM}, joined by spaces. */
  static String text(Map<View, Seal> seals) {
    return seals.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .map(each -> each.getKey().label() + "=" + each.getValue().text())
        .collect(Collectors.joining(" "));
  }

  String text() {
    return rows + ":" + checksumText();
  }

  /** The seals in such a text; one that cannot be read is left out. */
  static Map<View, Seal> parse(String text) {
    Map<View, Seal> seals = new EnumMap<>(View.class);
    for (String item : text.split(" ", -1)) {
      int equals = item.indexOf('=');
      int colon = item.indexOf(':');
      if (equals < 0 || colon < equals) {
        continue;
      }
      try {
        Seal seal =
            new Seal(
                Long.parseLong(item, equals + 1, colon, 10),
                HexFormat.fromHexDigitsToLong(item, colon + 1, item.length()));
        View.named(item.substring(0, equals)).ifPresent(view -> seals.put(view, seal));
      } catch (IllegalArgumentException edited) {
        // The row then lacks the view, and the next run computes it.
      }
    }
    return seals;
  }
}
