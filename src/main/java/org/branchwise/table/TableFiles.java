package org.branchwise.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetOutputFormat;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.branchwise.analysis.Column;
import org.branchwise.corpus.Fault;
import org.branchwise.corpus.Lookahead;
import org.branchwise.corpus.Outage;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Moves rows between Spark and Parquet files. */
final class TableFiles {
  /** Tells a task's writer which view it writes. */
  static final String VIEW_SETTING = "branchwise.view";

  private static final long ROW_GROUP_BYTES = 32L << 20;
  private static final int MOST_ROWS_IN_PART = 250_000;
  private static final int FEWEST_ROWS_IN_PART = 20_000;

  /** The columns whose values seldom repeat, so that building a dictionary would be wasted. */
  private static final List<String> DISTINCT =
      List.of(
          Column.PATH.columnName(),
          Column.GBD_HASH.columnName(),
          Column.PARSE_MS.columnName(),
          Column.STRUCTURE_MS.columnName(),
          Column.COUNT_MS.columnName(),
          Field.STAMP.name());

  private TableFiles() {}

  /** The bytes of a file that one task reads. */
  private record RowGroup(String file, long start, long end) implements Serializable {}

  /**
   * A file to be written.
   *
   * @param view null for the table
   * @param parts a folder for the tasks' files
   */
  record Target(@Nullable View view, Footer footer, Path parts, Path file, Configuration hadoop) {}

  /** The fields of a view, or for null of the table. */
  static List<Field> fields(@Nullable View view) {
    return view == null ? Field.ALL : view.fields();
  }

  /** Writes the rows in the order of their paths, and shows each to the last stage's observer. */
  static void write(
      JavaRDD<ResultRow> rows, long count, Target target, VoidFunction<ResultRow> observer)
      throws IOException {
    save(
        rows.keyBy(ResultRow::path)
            .sortByKey(true, partCount(count, rows.context().defaultParallelism()))
            .values()
            .<@Nullable Object[]>map(
                row -> {
                  observer.call(row);
                  return RowCodec.split(Field.ALL, row.bytes());
                }),
        target);
  }

  /** Writes rows in their order, through Spark's committer, as one new file. */
  static void save(JavaRDD<@Nullable Object[]> rows, Target target) throws IOException {
    Configuration settings = new Configuration(target.hadoop());
    View view = target.view();
    settings.set(VIEW_SETTING, view == null ? "" : view.label());
    target.footer().metadata().forEach(settings::set);
    settings.set(ParquetOutputFormat.COMPRESSION, "zstd");
    settings.set(ParquetOutputFormat.JOB_SUMMARY_LEVEL, "NONE");
    settings.setLong(ParquetOutputFormat.BLOCK_SIZE, ROW_GROUP_BYTES);
    if (view == null) {
      DISTINCT.forEach(
          name -> settings.setBoolean(ParquetOutputFormat.ENABLE_DICTIONARY + "#" + name, false));
    }
    // One row can hold megabytes of certificate, so sizes must be looked at early.
    settings.setInt(ParquetOutputFormat.MIN_ROW_COUNT_FOR_PAGE_SIZE_CHECK, 2);
    settings.setInt(ParquetOutputFormat.MAX_ROW_COUNT_FOR_PAGE_SIZE_CHECK, 10);
    rows.mapToPair(row -> new Tuple2<@Nullable Void, @Nullable Object[]>(null, row))
        .saveAsNewAPIHadoopFile(
            target.parts().toString(),
            Void.class,
            Object[].class,
            RowWriter.Format.class,
            settings);
    join(target);
  }

  /** A part for each core where the rows suffice, since parts are also read side by side. */
  static int partCount(long rows, int cores) {
    long busy = Math.min(cores, rows / FEWEST_ROWS_IN_PART);
    return (int) Math.max(busy, rows / MOST_ROWS_IN_PART + 1);
  }

  /** Copies the parts' row groups into one file, without decoding them. */
  @SuppressWarnings("deprecation") // Spark 3.5's Parquet lacks the newer constructors.
  private static void join(Target target) throws IOException {
    Path parts = target.parts();
    Path table = target.file();
    Configuration hadoop = target.hadoop();
    FileSystem fs = parts.getFileSystem(hadoop);
    List<Path> files = Folders.list(fs, parts, ".parquet");
    if (files.size() == 1) {
      Folders.move(fs, files.get(0), table);
      return;
    }
    ParquetFileWriter writer =
        new ParquetFileWriter(
            HadoopOutputFile.fromPath(table, hadoop),
            RowWriter.schema(target.view()),
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0);
    writer.start();
    for (Path file : files) {
      writer.appendFile(HadoopInputFile.fromPath(file, hadoop));
    }
    writer.end(target.footer().metadata());
  }

  static ParquetMetadata footer(Path file, Configuration hadoop) throws IOException {
    try (ParquetFileReader reader = ParquetFileReader.open(StoredFile.of(file, hadoop))) {
      return reader.getFooter();
    } catch (IOException | RuntimeException e) {
      Outage.rethrowFrom(e);
      throw new IOException("cannot read the table " + file + ": " + Fault.cause(e), e);
    }
  }

  /**
   * The rows of some files, a row group to a task.
   *
   * @param skipDamage whether a damaged row group ends early instead of failing the job
   */
  static JavaRDD<ResultRow> read(
      JavaSparkContext spark, List<Path> files, Configuration hadoop, boolean skipDamage)
      throws IOException {
    return read(
        spark, files, hadoop, skipDamage, null, values -> new ResultRow(RowCodec.encode(values)));
  }

  /** The same for a view, or for null the table. */
  static <T> JavaRDD<T> read(
      JavaSparkContext spark,
      List<Path> files,
      Configuration hadoop,
      boolean skipDamage,
      @Nullable View view,
      RowReader.Maker<T> maker)
      throws IOException {
    List<RowGroup> groups = new ArrayList<>();
    for (Path file : files) {
      for (BlockMetaData block : footer(file, hadoop).getBlocks()) {
        long start = block.getStartingPos();
        groups.add(new RowGroup(file.toString(), start, start + block.getCompressedSize()));
      }
    }
    if (groups.isEmpty()) {
      return spark.emptyRDD();
    }
    Broadcast<SerializableConfiguration> shared =
        spark.broadcast(new SerializableConfiguration(hadoop));
    return spark
        .parallelize(groups, groups.size())
        .flatMap(group -> rows(group, shared.value().value(), skipDamage, view, maker));
  }

  @SuppressWarnings("deprecation") // Spark 3.5's Parquet has only this form.
  private static <T> Iterator<T> rows(
      RowGroup group,
      Configuration hadoop,
      boolean skipDamage,
      @Nullable View view,
      RowReader.Maker<T> maker)
      throws IOException {
    ParquetReader<T> reader =
        RowReader.of(StoredFile.of(new Path(group.file()), hadoop), fields(view), maker)
            .withConf(hadoop)
            .withFileRange(group.start(), group.end())
            .usePageChecksumVerification()
            .build();
    return new Lookahead<>() {
      @Override
      protected boolean advance() throws IOException {
        try {
          T row = reader.read();
          if (row != null) {
            emit(row);
            return true;
          }
        } catch (IOException | RuntimeException e) {
          reader.close();
          Outage.rethrowFrom(e);
          if (!skipDamage) {
            throw new IOException(
                "the table " + group.file() + " is damaged: " + Fault.cause(e), e);
          }
        }
        reader.close();
        return false;
      }
    };
  }
}
