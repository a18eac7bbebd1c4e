package org.branchwise.cli;

import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to print rows of text, a line to a row. */
interface AnswerFormat {
  /** Asking whether the output is still open flushes it. */
  int ROWS_BETWEEN_CHECKS = 1000;

  String line(@Nullable String[] row);

  default List<String> header() {
    return List.of();
  }

  default List<String> footer() {
    return List.of();
  }

  /** Stops soon after nobody reads any more. */
  default void print(Iterator<@Nullable String[]> rows, PrintWriter out) {
    header().forEach(out::println);
    for (long printed = 1; rows.hasNext(); printed++) {
      out.println(line(rows.next()));
      if (printed % ROWS_BETWEEN_CHECKS == 0 && out.checkError()) {
        return;
      }
    }
    footer().forEach(out::println);
  }
}
