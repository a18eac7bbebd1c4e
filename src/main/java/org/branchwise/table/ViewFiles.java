package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;
import org.branchwise.corpus.Lookahead;
import org.branchwise.corpus.Outage;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Moves a {@link View} between Spark and its Parquet file, and checks it against the table. */
public final class ViewFiles {
  private ViewFiles() {}

  /** A row of a view's file: its path, and its other values. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Stored(String path, byte[] values) implements Serializable {}

  /** Adds up seals in a job's last stage, where Spark counts each partition once. */
  record Sum(LongAccumulator rows, LongAccumulator checksum) implements Serializable {
    Sum(JavaRDD<?> job) {
      this(job.context().longAccumulator(), job.context().longAccumulator());
    }

    void add(Seal seal) {
      rows.add(seal.rows());
      checksum.add(seal.checksum());
    }

    Seal total() {
      return new Seal(rows.sum(), checksum.sum());
    }
  }

  /** Whether the folder holds exactly the rows of a view that these rows of its table promise. */
  public static boolean isWhole(
      JavaSparkContext spark, OutputFolder output, View view, JavaRDD<ResultRow> table)
      throws IOException {
    Optional<Path> file = output.viewPath(view);
    if (file.isEmpty()) {
      return false;
    }
    Seal found =
        read(spark, output, view, file.get())
            .map(row -> Seal.of(row.values()).at(row.path()))
            .fold(Seal.EMPTY, Seal::plus);
    return found.equals(table.map(row -> promised(view, row)).fold(Seal.EMPTY, Seal::plus));
  }

  /** A sentence for each view of the table's run that is not as that run wrote it. */
  public static List<String> faults(
      JavaSparkContext spark, OutputFolder output, JavaRDD<ResultRow> table) throws IOException {
    List<String> faults = new ArrayList<>();
    for (View view : output.views()) {
      if (!isWhole(spark, output, view, table)) {
        faults.add(view.damaged());
      }
    }
    return faults;
  }

  /** What a row of the table adds to the seal of a whole view. */
  static Seal promised(View view, ResultRow row) {
    return row.seals().getOrDefault(view, Seal.EMPTY).at(row.path());
  }

  /** The published rows, as far as they can be read. */
  static JavaPairRDD<Piece.Place, byte[]> pieces(
      JavaSparkContext spark, OutputFolder output, View view) throws IOException {
    Optional<Path> file = output.viewPath(view);
    JavaRDD<Stored> rows =
        file.isEmpty() ? spark.emptyRDD() : read(spark, output, view, file.get());
    return JavaPairRDD.fromJavaRDD(rows.mapPartitionsWithIndex(ViewFiles::pack, false));
  }

  /** Writes pieces whose owners are paths, in their order, and returns the seal of the whole. */
  static Seal write(
      JavaPairRDD<Piece.Place, byte[]> pieces, int parts, View view, TableFiles.Target target)
      throws IOException {
    Sum sum = new Sum(pieces.keys());
    TableFiles.save(
        pieces
            .sortByKey(true, parts)
            .flatMap(piece -> unpack(view, piece._1().owner(), piece._2(), sum)),
        target);
    return sum.total();
  }

  private static Iterator<@Nullable Object[]> unpack(
      View view, String path, byte[] piece, Sum sum) {
    List<Field> fields = view.fields();
    ByteBuffer name = ByteBuffer.wrap(path.getBytes(UTF_8));
    List<byte[]> rows = Piece.rows(piece);
    sum.add(rows.stream().map(Seal::of).reduce(Seal.EMPTY, Seal::plus).at(path));
    return rows.stream()
        .<@Nullable Object[]>map(
            row -> {
              @Nullable Object[] values = RowCodec.split(fields, row);
              values[0] = name;
              return values;
            })
        .iterator();
  }

  private static JavaRDD<Stored> read(
      JavaSparkContext spark, OutputFolder output, View view, Path file) throws IOException {
    try {
      return TableFiles.read(
          spark, List.of(file), output.hadoop(), true, view, values -> stored(view, values));
    } catch (IOException damaged) {
      Outage.rethrowFrom(damaged);
      return spark.emptyRDD();
    }
  }

  private static Stored stored(View view, @Nullable Object[] values) {
    String path = values[0] instanceof ByteBuffer text ? UTF_8.decode(text).toString() : "";
    values[0] = null;
    return new Stored(path, RowCodec.encode(view.fields(), values));
  }

  /** A file's rows may span row groups, so a piece's index begins with its group's number. */
  private static Iterator<Tuple2<Piece.Place, byte[]>> pack(int group, Iterator<Stored> rows) {
    return new Lookahead<>() {
      private final Piece piece = new Piece();
      private long index = (long) group << Integer.SIZE;
      private String path = "";

      @Override
      protected boolean advance() {
        Stored row = rows.hasNext() ? rows.next() : null;
        if (!piece.isEmpty() && (row == null || piece.isFull() || !row.path().equals(path))) {
          emit(new Tuple2<>(new Piece.Place(Piece.storedOwner(path), index++), piece.take()));
        }
        if (row != null) {
          path = row.path();
          piece.add(row.values());
        }
        return row != null;
      }
    };
  }
}
