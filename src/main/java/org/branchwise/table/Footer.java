package org.branchwise.table;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.branchwise.corpus.Outage;

/**
 * What each Parquet file of a run says of that run. The table is replaced in one step, so its
 * footer decides which run is the current one, and which views that run has.
 *
 * @param version the format version; 0 in a file that is damaged or that another tool wrote
 * @param runId empty in format 1
 */
record Footer(int version, String runId, Set<View> views) {
  private static final Footer NONE = new Footer(0, "", Set.of());
  private static final String VERSION = "branchwise.format_version";
  private static final String RUN = "branchwise.run_id";
  private static final String VIEWS = "branchwise.views";

  static Footer of(Path file, Configuration hadoop) {
    try {
      Map<String, String> metadata =
          TableFiles.footer(file, hadoop).getFileMetaData().getKeyValueMetaData();
      return parse(key -> metadata.getOrDefault(key, ""));
    } catch (IOException | NumberFormatException e) {
      Outage.rethrowFrom(e);
      return NONE;
    }
  }

  /** The footer whose {@link #metadata} a configuration holds. */
  static Footer in(Configuration settings) {
    return parse(key -> settings.get(key, ""));
  }

  Map<String, String> metadata() {
    String names = views.stream().sorted().map(View::label).collect(Collectors.joining(","));
    return Map.of(VERSION, Integer.toString(version), RUN, runId, VIEWS, names);
  }

  private static Footer parse(UnaryOperator<String> value) {
    return new Footer(
        Integer.parseInt(value.apply(VERSION)),
        value.apply(RUN),
        Stream.of(value.apply(VIEWS).split(",", -1))
            .flatMap(name -> View.named(name).stream())
            .collect(Collectors.toSet()));
  }
}
