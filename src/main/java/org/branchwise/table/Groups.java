package org.branchwise.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.branchwise.analysis.Column;
import scala.Tuple2;

/**
 * The groups of files that share a hash. They cost one shuffle of hashes and paths, and take
 * bounded space for each hash and on the driver.
 *
 * @param groups how many there are
 * @param files how many files they hold together
 * @param largest the first ten, by size and then by first path
 */
public record Groups(long groups, long files, List<Group> largest) implements Serializable {
  private static final Groups NONE = new Groups(0, 0, List.of());
  private static final int MOST_GROUPS = 10;
  private static final int MOST_PATHS = 5;
  private static final int ROWS_IN_PARTITION = 50_000;
  private static final Comparator<Group> LARGEST_FIRST =
      Comparator.comparingLong((Group group) -> -group.files())
          .thenComparing(group -> group.paths().get(0));

  /** What the files of a group have in common. */
  public enum Kind {
    /** Their {@code gbd_hash}: the clauses and their order, but no header, weight or projection. */
    IDENTICAL,
    /** Their {@code isohash}, while at least two of them differ in {@code gbd_hash}. */
    RENAMED
  }

  /**
   * Two or more files.
   *
   * @param paths the first five of them
   */
  public record Group(String hash, long files, List<String> paths) implements Serializable {}

  /**
   * The files with one hash.
   *
   * @param gbdHash that of any one of them
   * @param differ whether another has a different one
   */
  private record Members(long files, List<String> paths, String gbdHash, boolean differ)
      implements Serializable {
    /** One file, from its {@code gbd_hash}, a space and its path. */
    static Members of(String file) {
      int space = file.indexOf(' ');
      return new Members(1, List.of(file.substring(space + 1)), file.substring(0, space), false);
    }

    Members plus(Members other) {
      return new Members(
          files + other.files,
          Stream.concat(paths.stream(), other.paths.stream()).sorted().limit(MOST_PATHS).toList(),
          gbdHash,
          differ || other.differ || !gbdHash.equals(other.gbdHash));
    }
  }

  /** The groups of each kind among about {@code count} rows. */
  public static Map<Kind, Groups> of(JavaRDD<ResultRow> rows, long count) {
    EnumMap<Kind, Groups> none = new EnumMap<>(Kind.class);
    Stream.of(Kind.values()).forEach(kind -> none.put(kind, NONE));
    if (count < 2) {
      return none;
    }
    // Most hashes occur once, so combining before the shuffle would only make its items larger.
    return rows.flatMapToPair(Groups::keys)
        .combineByKey(
            Members::of,
            (members, file) -> members.plus(Members.of(file)),
            Members::plus,
            new HashPartitioner((int) (count / ROWS_IN_PARTITION + 1)),
            false,
            null)
        .aggregate(none, Groups::add, Groups::merge);
  }

  /** The groups in a summary; empty if its run did not look for them. */
  public static Optional<Groups> in(RunSummary summary, Kind kind) {
    if (!(summary.fields().get(Column.label(kind)) instanceof Map<?, ?> all)) {
      return Optional.empty();
    }
    List<Group> largest = new ArrayList<>();
    for (Object item : Json.list(all, "largest")) {
      if (item instanceof Map<?, ?> group && !Json.list(group, "paths").isEmpty()) {
        List<String> paths = Json.list(group, "paths").stream().map(String::valueOf).toList();
        largest.add(
            new Group(String.valueOf(group.get("hash")), Json.number(group, "files"), paths));
      }
    }
    return Optional.of(new Groups(Json.number(all, "groups"), Json.number(all, "files"), largest));
  }

  /** As {@code summary.json} has them. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("groups", groups);
    fields.put("files", files);
    fields.put("largest", largest.stream().map(Groups::fieldsOf).toList());
    return fields;
  }

  private static Map<String, Object> fieldsOf(Group group) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("hash", group.hash());
    fields.put("files", group.files());
    fields.put("paths", group.paths());
    return fields;
  }

  /** Texts, which Java serializes far faster than records. A key is the kind, a space, a hash. */
  private static Iterator<Tuple2<String, String>> keys(ResultRow row) {
    List<Tuple2<String, String>> keys = new ArrayList<>(2);
    String hash = row.text(Column.GBD_HASH);
    if (hash != null) {
      keys.add(new Tuple2<>(Kind.IDENTICAL + " " + hash, " " + row.path()));
      if (row.isohash() != null) {
        keys.add(new Tuple2<>(Kind.RENAMED + " " + row.isohash(), hash + " " + row.path()));
      }
    }
    return keys.iterator();
  }

  private static EnumMap<Kind, Groups> add(
      EnumMap<Kind, Groups> found, Tuple2<String, Members> hashed) {
    Members members = hashed._2();
    if (members.files() > 1) {
      String[] key = hashed._1().split(" ", 2);
      Kind kind = Kind.valueOf(key[0]);
      if (kind == Kind.IDENTICAL || members.differ()) {
        Group group = new Group(key[1], members.files(), members.paths());
        found.merge(kind, new Groups(1, group.files(), List.of(group)), Groups::plus);
      }
    }
    return found;
  }

  private static EnumMap<Kind, Groups> merge(
      EnumMap<Kind, Groups> found, EnumMap<Kind, Groups> more) {
    more.forEach((kind, groups) -> found.merge(kind, groups, Groups::plus));
    return found;
  }

  private Groups plus(Groups other) {
    return new Groups(
        groups + other.groups,
        files + other.files,
        Stream.concat(largest.stream(), other.largest.stream())
            .sorted(LARGEST_FIRST)
            .limit(MOST_GROUPS)
            .toList());
  }
}
