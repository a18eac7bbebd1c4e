package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.branchwise.analysis.Column;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Finds the named variables that became dead or core, by setting the published view {@code
 * variables} against a run's journal. Variables are matched by name, since their numbers shift
 * between versions of a model. It costs one shuffle of the view, and one of the names in the files
 * that changed; no task holds all the names of a file.
 */
public final class KindChanges {
  private static final View VIEW = View.VARIABLES;
  private static final int NAME = place("name");
  private static final int KIND = place("kind");
  private static final String OPEN = "open";

  private KindChanges() {}

  /** A file whose variables are known in both runs, and differ. */
  private record Pair(Claim before, Claim after) implements Serializable {}

  /** The kinds that a name had and has; null where it was absent, or had none. */
  private record Kinds(@Nullable String before, @Nullable String after) implements Serializable {
    Kinds plus(Kinds other) {
      return new Kinds(common(before, other.before), common(after, other.after));
    }

    /** A name that several variables share is dead or core only if all of them are. */
    private static @Nullable String common(@Nullable String one, @Nullable String other) {
      if (one == null || other == null) {
        return one == null ? other : one;
      }
      return one.equals(other) ? one : OPEN;
    }
  }

  /**
   * The changes. They must be used before the run is published.
   *
   * @param previous the rows of the published table, whose view must be whole
   * @param fresh the rows of the new table whose variables are in the journal
   * @param rows about how many rows the view has
   */
  public static JavaRDD<Change> between(
      OutputFolder output, JavaRDD<ResultRow> previous, JavaRDD<ResultRow> fresh, long rows)
      throws IOException {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(fresh.context());
    int parts = TableFiles.partCount(rows, spark.defaultParallelism());
    JavaRDD<Pair> pairs =
        withVariables(previous)
            .mapValues(row -> new Tuple2<>(seal(row), row.path()))
            .join(
                withVariables(fresh)
                    .mapValues(row -> new Tuple2<>(seal(row), Claim.of(VIEW, row, null))),
                parts)
            .values()
            .filter(both -> !both._1()._1().equals(both._2()._1()))
            .map(both -> pair(both._1()._2(), both._2()._2()));
    if (pairs.isEmpty()) {
      return spark.emptyRDD();
    }
    return Claim.grant(pairs.map(Pair::before), ViewFiles.pieces(spark, output, VIEW), parts)
        .flatMapToPair(piece -> named(piece._1().owner(), piece._2(), true))
        .union(
            Claim.grant(pairs.map(Pair::after), JournaledViews.pieces(spark, output, VIEW), parts)
                .flatMapToPair(piece -> named(piece._1().owner(), piece._2(), false)))
        .reduceByKey(Kinds::plus, parts)
        .flatMap(name -> change(name._1()._1(), name._1()._2(), name._2()));
  }

  private static JavaPairRDD<String, ResultRow> withVariables(JavaRDD<ResultRow> rows) {
    return rows.filter(row -> seal(row).rows() > 0).keyBy(row -> row.source().key());
  }

  private static Seal seal(ResultRow row) {
    return row.seals().getOrDefault(VIEW, Seal.EMPTY);
  }

  private static Pair pair(String storedAs, Claim after) {
    return new Pair(new Claim(Piece.storedOwner(storedAs), after.path()), after);
  }

  private static Iterator<Tuple2<Tuple2<String, String>, Kinds>> named(
      String path, byte[] piece, boolean before) {
    List<Tuple2<Tuple2<String, String>, Kinds>> named = new ArrayList<>();
    for (byte[] row : Piece.rows(piece)) {
      @Nullable Object[] values = RowCodec.split(VIEW.fields(), row);
      if (values[NAME] instanceof ByteBuffer name && values[KIND] instanceof ByteBuffer bytes) {
        String kind = UTF_8.decode(bytes).toString();
        named.add(
            new Tuple2<>(
                new Tuple2<>(path, UTF_8.decode(name).toString()),
                before ? new Kinds(kind, null) : new Kinds(null, kind)));
      }
    }
    return named.iterator();
  }

  private static Iterator<Change> change(String path, String name, Kinds kinds) {
    return Stream.of(Change.Kind.DEAD, Change.Kind.CORE)
        .filter(kind -> Column.label(kind).equals(kinds.after()))
        .filter(kind -> !Column.label(kind).equals(kinds.before()))
        .map(kind -> new Change(path, kind, kinds.before(), kinds.after(), name))
        .iterator();
  }

  private static int place(String column) {
    return List.copyOf(VIEW.columns().keySet()).indexOf(column);
  }
}
