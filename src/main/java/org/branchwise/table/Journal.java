package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.branchwise.analysis.Analysis;
import org.branchwise.corpus.Source;
import org.jspecify.annotations.Nullable;

/**
 * What one attempt at a batch has begun and finished, written as it goes. From it a retried task
 * and the run after a killed one take the finished rows, and learn which file was open when an
 * executor died. Each record carries a checksum, so one that was cut short is ignored.
 *
 * <pre>
 * ATTEMPT           the records
 * ATTEMPT.00000001  further parts, on a store that shows nothing of a file until it is closed
 * ATTEMPT.crashed   the driver's word that the attempt's executor ended itself
 * ATTEMPT.vanished  or that it was lost with no cause given
 * </pre>
 *
 * <p>The rows of a file's views are written just before its row, and stay here until they are
 * published; see {@link JournaledViews}.
 *
 * <p>An open file alone proves no death: its attempt may be alive, cancelled or pre-empted.
 */
public final class Journal implements Closeable {
  static final String FOLDER = "journal-1";

  static final byte FINISHED = 'f';
  static final byte VIEW = 'v';
  static final byte PIECE = 'p';

  private static final byte BEGUN = 'b';
  private static final byte BEGUN_ALONE = 'a';
  private static final String CRASHED = ".crashed";
  private static final String VANISHED = ".vanished";
  private static final Duration PART = Duration.ofSeconds(10);

  private final FileSystem fs;
  private final Path first;
  private @Nullable FSDataOutputStream out;
  private boolean flushes;
  private int parts;
  private long partBegan;

  /**
   * What the earlier attempts at a batch left.
   *
   * @param rows the finished rows
   * @param deaths for the key of a source, how many of the losses came while it was open
   * @param losses the attempts whose executor was lost for a reason that may lie in a file
   */
  public record Remains(List<ResultRow> rows, Map<String, Integer> deaths, List<Loss> losses) {
    public Remains(List<ResultRow> rows, Map<String, Integer> deaths) {
      this(rows, deaths, List.of());
    }
  }

  /**
   * How an attempt ended with its executor.
   *
   * @param key of the source that was open, if the journal shows one
   * @param alone whether no other source was being analyzed on that executor
   * @param crashed whether the executor ended itself or passed a memory limit
   */
  public record Loss(@Nullable String key, boolean alone, boolean crashed) {}

  private record Begun(String key, boolean alone) {}

  /** One record. */
  @SuppressWarnings("ArrayRecordComponent")
  record Note(int kind, byte[] content) {}

  /** Gives what one file of the journal holds. */
  interface PartReader<T> extends Serializable {
    Iterator<T> read(FileSystem fs, Path part);
  }

  /** Starts the journal of an attempt, in the folder of its batch. */
  public Journal(String batchFolder, long attempt, Configuration hadoop) throws IOException {
    this.first = new Path(batchFolder, Long.toString(attempt));
    this.fs = first.getFileSystem(hadoop);
  }

  /** The folder below which a run's batches have theirs. */
  public static String folder(OutputFolder output, String runId) {
    return output.state(FOLDER + "/" + runId).toString();
  }

  /** The rows that runs finished but did not publish. */
  public static JavaRDD<ResultRow> unpublishedRows(JavaSparkContext spark, OutputFolder output)
      throws IOException {
    return parts(
        spark,
        output,
        (fs, part) -> {
          List<ResultRow> rows = new ArrayList<>();
          readRows(fs, part, rows);
          return rows.iterator();
        });
  }

  /** What all files in the journals of all runs hold, read by the executors. */
  static <T> JavaRDD<T> parts(JavaSparkContext spark, OutputFolder output, PartReader<T> reader)
      throws IOException {
    List<String> batches = new ArrayList<>();
    for (Path run : Folders.list(output.fs(), output.state(FOLDER), "")) {
      Folders.list(output.fs(), run, "").forEach(batch -> batches.add(batch.toString()));
    }
    if (batches.isEmpty()) {
      return spark.emptyRDD();
    }
    Broadcast<SerializableConfiguration> hadoop =
        spark.broadcast(new SerializableConfiguration(output.hadoop()));
    return spark
        .parallelize(batches, Math.min(batches.size(), 4 * spark.defaultParallelism()))
        .flatMap(
            batch -> {
              Path folder = new Path(batch);
              return Folders.list(folder.getFileSystem(hadoop.value().value()), folder, "")
                  .iterator();
            })
        .flatMap(part -> reader.read(part.getFileSystem(hadoop.value().value()), part));
  }

  /** Notes, from the driver, that an attempt was lost with its executor; see {@link Loss}. */
  public static void noteLoss(
      String batchFolder, long attempt, boolean crashed, Configuration hadoop) throws IOException {
    Path note = new Path(batchFolder, attempt + (crashed ? CRASHED : VANISHED));
    note.getFileSystem(hadoop).create(note, true).close();
  }

  public static Remains read(String batchFolder, Configuration hadoop) throws IOException {
    Path folder = new Path(batchFolder);
    FileSystem fs = folder.getFileSystem(hadoop);
    Remains remains = new Remains(new ArrayList<>(), new HashMap<>(), new ArrayList<>());
    Map<String, @Nullable Begun> open = new HashMap<>();
    // By name, an attempt's parts come in their order, and the driver's note after them.
    for (Path file : Folders.list(fs, folder, "")) {
      String name = file.getName();
      String attempt = name.split("\\.", -1)[0];
      Begun begun = open.get(attempt);
      if (!name.endsWith(CRASHED) && !name.endsWith(VANISHED)) {
        open.put(attempt, readPart(fs, file, begun, remains.rows()));
      } else if (begun == null) {
        remains.losses().add(new Loss(null, false, name.endsWith(CRASHED)));
      } else {
        remains.deaths().merge(begun.key(), 1, Integer::sum);
        remains.losses().add(new Loss(begun.key(), begun.alone(), name.endsWith(CRASHED)));
      }
    }
    return remains;
  }

  /** Notes that the analysis of a source begins, where that costs no request to a store. */
  public void begin(Source source) throws IOException {
    stream();
    if (flushes) {
      trace(source, false);
    }
  }

  /** Notes that the analysis of a source begins, on any store. */
  public void trace(Source source, boolean alone) throws IOException {
    write(alone ? BEGUN_ALONE : BEGUN, source.key().getBytes(UTF_8));
    save();
  }

  /**
   * Notes a row. It is safe once the next source has begun, or on an object store with the first
   * row that comes ten seconds later.
   */
  public void finish(ResultRow row) throws IOException {
    write(FINISHED, row.bytes());
    if (!flushes && System.nanoTime() - partBegan > PART.toNanos()) {
      save();
    }
  }

  /** Notes the rows of some views and then the row that seals them, and returns that. */
  public ResultRow finish(ResultRow row, Set<View> views, Analysis analysis) throws IOException {
    Map<View, Seal> seals = new EnumMap<>(View.class);
    for (View view : views) {
      seals.put(view, write(view, view.rows(analysis)));
    }
    ResultRow sealed = views.isEmpty() ? row : row.sealed(seals, analysis);
    finish(sealed);
    return sealed;
  }

  /** Notes rows of a view, for the row that is finished next. */
  Seal write(View view, Iterator<@Nullable Object[]> rows) throws IOException {
    write(VIEW, JournaledViews.name(view));
    Seal seal = Seal.EMPTY;
    Piece piece = new Piece();
    while (rows.hasNext()) {
      byte[] row = RowCodec.encode(view.fields(), rows.next());
      seal = seal.plus(Seal.of(row));
      piece.add(row);
      if (piece.isFull() || !rows.hasNext()) {
        write(PIECE, piece.take());
      }
    }
    return seal;
  }

  /** Makes all that was noted safe from the end of this process. */
  public void save() throws IOException {
    if (flushes) {
      stream().hflush();
    } else {
      close();
    }
  }

  @Override
  public void close() throws IOException {
    FSDataOutputStream part = out;
    out = null;
    if (part != null) {
      part.close();
    }
  }

  private FSDataOutputStream stream() throws IOException {
    if (out == null) {
      Path part = parts == 0 ? first : first.suffix(String.format(Locale.ROOT, ".%08d", parts));
      FSDataOutputStreamBuilder<?, ?> builder = fs.createFile(part).recursive().overwrite(true);
      // That spares S3A its check for a folder of this name.
      builder.opt("fs.s3a.create.performance", "true");
      out = builder.build();
      flushes = out.hasCapability("hflush");
      parts++;
      partBegan = System.nanoTime();
    }
    return out;
  }

  private void write(byte kind, byte[] content) throws IOException {
    ByteBuffer record = ByteBuffer.allocate(1 + 2 * Integer.BYTES + content.length);
    record.put(kind).putInt(content.length).put(content).putInt(checksum(content));
    stream().write(record.array());
  }

  static void readRows(FileSystem fs, Path part, List<ResultRow> rows) {
    readPart(fs, part, null, rows);
  }

  /** Adds a part's rows to a list, and returns what is open after it, if that is sure. */
  private static @Nullable Begun readPart(
      FileSystem fs, Path file, @Nullable Begun before, List<ResultRow> rows) {
    Begun open = before;
    try (DataInputStream in = open(fs, file)) {
      for (Note note = next(in); note != null; note = next(in)) {
        int kind = note.kind();
        if (kind == FINISHED) {
          rows.add(new ResultRow(note.content()));
          open = null;
        } else if (kind == BEGUN || kind == BEGUN_ALONE) {
          open = new Begun(new String(note.content(), UTF_8), kind == BEGUN_ALONE);
        } else if (kind != VIEW && kind != PIECE) {
          return null;
        }
      }
      return open;
    } catch (IOException cutShort) {
      return null;
    }
  }

  static DataInputStream open(FileSystem fs, Path part) throws IOException {
    return new DataInputStream(new BufferedInputStream(fs.open(part)));
  }

  /** The next record, or null at the end; it fails on one that is damaged or cut short. */
  static @Nullable Note next(DataInputStream in) throws IOException {
    int kind = in.read();
    if (kind < 0) {
      return null;
    }
    byte[] content = in.readNBytes(Math.max(0, in.readInt()));
    if (in.readInt() != checksum(content)) {
      throw new IOException("a record of the journal is damaged");
    }
    return new Note(kind, content);
  }

  private static int checksum(byte[] content) {
    CRC32 crc = new CRC32();
    crc.update(content);
    return (int) crc.getValue();
  }
}
