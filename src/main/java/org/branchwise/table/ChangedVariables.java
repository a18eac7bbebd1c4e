package org.branchwise.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.branchwise.analysis.Column;
import scala.Tuple2;

/**
 * The named variables that became dead or core in a run, in bounded space.
 *
 * @param first the first twenty listings: those of dead variables, then of core ones, by path
 */
public record ChangedVariables(long dead, long core, List<Listing> first) implements Serializable {
  /** The key in {@code summary.json}. */
  public static final String KEY = "changed_variables";

  private static final int MOST_LISTINGS = 20;
  private static final int MOST_NAMES = 10;
  private static final int LONGEST_NAME = 200;
  private static final String DEAD = Column.label(Change.Kind.DEAD);
  private static final Comparator<Listing> ORDER =
      Comparator.comparing((Listing listing) -> !listing.kind().equals(DEAD))
          .thenComparing(Listing::path);

  /**
   * The variables of one file that took one kind.
   *
   * @param names the first ten of them, each cut after 200 characters
   */
  public record Listing(String path, String kind, long variables, List<String> names)
      implements Serializable {
    private static Listing of(Change change) {
      String name = String.valueOf(change.name());
      if (name.codePointCount(0, name.length()) > LONGEST_NAME) {
        name = name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME)) + "…";
      }
      return new Listing(change.path(), Column.label(change.kind()), 1, List.of(name));
    }

    private Listing plus(Listing other) {
      return new Listing(
          path,
          kind,
          variables + other.variables,
          Stream.concat(names.stream(), other.names.stream()).sorted().limit(MOST_NAMES).toList());
    }

    private Map<String, Object> fields() {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("path", path);
      fields.put("kind", kind);
      fields.put("variables", variables);
      fields.put("names", names);
      return fields;
    }
  }

  /** Adds up the changes that {@link KindChanges} found. */
  public static ChangedVariables of(JavaRDD<Change> changes) {
    return changes
        .mapToPair(change -> new Tuple2<>(change.kind() + " " + change.path(), Listing.of(change)))
        .reduceByKey((one, other) -> one.plus(other), Math.max(1, changes.getNumPartitions()))
        .values()
        .map(ChangedVariables::only)
        .fold(new ChangedVariables(0, 0, List.of()), ChangedVariables::plus);
  }

  /** Those of a summary; empty if its run compared no variables. */
  public static Optional<ChangedVariables> in(RunSummary summary) {
    if (!(summary.fields().get(KEY) instanceof Map<?, ?> all)) {
      return Optional.empty();
    }
    List<Listing> first = new ArrayList<>();
    for (Object item : Json.list(all, "first")) {
      if (item instanceof Map<?, ?> listing) {
        first.add(
            new Listing(
                String.valueOf(listing.get("path")),
                String.valueOf(listing.get("kind")),
                Json.number(listing, "variables"),
                Json.list(listing, "names").stream().map(String::valueOf).toList()));
      }
    }
    return Optional.of(
        new ChangedVariables(Json.number(all, "dead"), Json.number(all, "core"), first));
  }

  public long all() {
    return dead + core;
  }

  /** As {@code summary.json} has them. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("dead", dead);
    fields.put("core", core);
    fields.put("first", first.stream().map(Listing::fields).toList());
    return fields;
  }

  private static ChangedVariables only(Listing listing) {
    long dead = listing.kind().equals(DEAD) ? listing.variables() : 0;
    return new ChangedVariables(dead, listing.variables() - dead, List.of(listing));
  }

  private ChangedVariables plus(ChangedVariables other) {
    return new ChangedVariables(
        dead + other.dead,
        core + other.core,
        Stream.concat(first.stream(), other.first.stream())
            .sorted(ORDER)
            .limit(MOST_LISTINGS)
            .toList());
  }
}
