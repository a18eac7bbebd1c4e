package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** The totals of one run: the content of {@code summary.json}, by the names used there. */
public record RunSummary(Map<String, Object> fields) {
  /** Rises when a table or summary could be misread or half updated by an older release. */
  public static final int FORMAT_VERSION = 2;

  static RunSummary parse(byte[] json) throws IOException {
    return new RunSummary(Json.read(new String(json, UTF_8)));
  }

  byte[] toJson() {
    return (Json.write(fields, true) + "\n").getBytes(UTF_8);
  }

  public String runId() {
    return text("run_id");
  }

  /** A text, or the empty one if it is absent. */
  public String text(String name) {
    return fields.get(name) instanceof String text ? text : "";
  }

  /** A total such as {@code files}, or 0 if it is absent. */
  public long count(String name) {
    return fields.get(name) instanceof Number number ? number.longValue() : 0;
  }

  /** A time such as {@code seconds}, or 0 if it is absent. */
  public double seconds(String name) {
    return fields.get(name) instanceof Number number ? number.doubleValue() : 0;
  }

  /** How many rows each view of the run has. */
  public Map<String, Long> viewRows() {
    Map<String, Long> rows = new LinkedHashMap<>();
    if (fields.get("views") instanceof Map<?, ?> views) {
      views.forEach(
          (name, view) -> {
            if (view instanceof Map<?, ?> seal && seal.get("rows") instanceof Number count) {
              rows.put(name.toString(), count.longValue());
            }
          });
    }
    return rows;
  }

  /** A breakdown such as {@code status} or {@code changes}. */
  public Map<String, Long> counts(String name) {
    Map<String, Long> counts = new LinkedHashMap<>();
    if (fields.get(name) instanceof Map<?, ?> group) {
      group.forEach(
          (key, value) ->
              counts.put(key.toString(), value instanceof Number number ? number.longValue() : 0L));
    }
    return counts;
  }
}
