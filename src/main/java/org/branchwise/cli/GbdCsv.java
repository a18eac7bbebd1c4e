package org.branchwise.cli;

import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import org.branchwise.features.Features;
import org.jspecify.annotations.Nullable;

/**
 * Features as a CSV file that gbd opens as a database, keyed by the column {@code hash}. gbd keeps
 * cells as text and pastes them into SQL unescaped, so they hold only hashes and numbers.
 */
final class GbdCsv implements AnswerFormat {
  private static final String COLUMNS = String.join(",", Features.NAMES) + ",isohash";

  /** Selects the rows to print: for each hash, that of the first path. */
  static final String QUERY =
      "select gbd_hash,"
          + COLUMNS
          + " from (select *, row_number() over (partition by gbd_hash order by path) as place"
          + " from features where gbd_hash is not null) where place = 1 order by gbd_hash";

  @Override
  public List<String> header() {
    return List.of("hash," + COLUMNS);
  }

  /** A whole number has no decimal point, as in gbd's own databases, and none has an exponent. */
  @Override
  public String line(@Nullable String[] row) {
    StringJoiner line = new StringJoiner(",").add(row[0]);
    for (int column = 1; column < row.length - 1; column++) {
      line.add(new BigDecimal(String.valueOf(row[column])).stripTrailingZeros().toPlainString());
    }
    return line.add(row[row.length - 1]).toString();
  }
}
