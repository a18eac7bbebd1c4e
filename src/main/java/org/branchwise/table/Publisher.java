package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.branchwise.corpus.Connectors;
import org.branchwise.corpus.RemoteStream;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Replaces the table such that a crash at any moment loses nothing. Only the holder of the {@link
 * RunLock} may use it.
 *
 * <p>A run first writes all its output to a staging folder, the summary last. A staging folder
 * without a summary is thrown away; one with a summary is moved into place by steps that can all be
 * repeated, by this run or the next. The table is a single file because a file, unlike a folder,
 * can be replaced in one step: by a rename on local disk and HDFS, and by an upload on S3.
 *
 * <p>The views follow the table, and the summary follows them. No store can replace two files in
 * one step, so each file's {@link Footer} names its run, and a reader that finds a view behind its
 * table takes the one in staging.
 *
 * <p>On S3 a run first writes its name to {@link #LAST_PUBLISHER}. That file, the table and the
 * summary are each replaced only if they are still as the run found them, so of two runs that both
 * believe they hold the lock, one publishes.
 */
public final class Publisher {
  static final String STAGING = "staging";

  private static final String LAST_PUBLISHER = OutputFolder.STATE + "/published";
  private static final String PARTS = "parts";
  private static final String VERSIONS = "replaces.json";
  private static final List<Change.Kind> CHANGE_ORDER =
      List.of(
          Change.Kind.CLASS,
          Change.Kind.COUNT,
          Change.Kind.REMOVED,
          Change.Kind.ADDED,
          Change.Kind.DEAD,
          Change.Kind.CORE);

  private final OutputFolder output;
  private final FileSystem fs;
  private final Path stage;
  private final Footer footer;
  private @Nullable Map<String, String> versionsFound;

  /**
   * What a staged table holds.
   *
   * @param checksum the sum of its rows' checksums
   * @param views what its rows promise of each view
   */
  public record Staged(long checksum, Map<View, Seal> views) {}

  /** The publisher of a run without further views. */
  public Publisher(OutputFolder output, String runId) {
    this(output, runId, Set.of());
  }

  public Publisher(OutputFolder output, String runId, Set<View> views) {
    this.footer = new Footer(RunSummary.FORMAT_VERSION, runId, views);
    this.output = output;
    this.fs = output.fs();
    this.stage = output.state(STAGING + "/" + runId);
  }

  /** Finishes or throws away whatever runs have left in staging. */
  public void repair() throws IOException {
    for (Path left : Folders.list(fs, output.state(STAGING), "")) {
      if (Folders.isFolder(fs, left) && fs.exists(new Path(left, OutputFolder.SUMMARY))) {
        moveIntoPlace(left);
      }
      Folders.delete(fs, left);
    }
    if (Connectors.holdsObjects(fs, stage)) {
      versionsFound = versions();
    }
  }

  /** Fails if a view would take the place of files that no run wrote. */
  public void checkRoomForViews() throws IOException {
    for (View view : footer.views()) {
      Path folder = output.path(view.label());
      if (fs.exists(folder) && !Folders.isFolder(fs, folder)) {
        throw new IOException(inTheWay(view, view.label()));
      }
      for (Path file : output.parquetFiles(view.label())) {
        if (!isOwn(view, file)) {
          throw new IOException(inTheWay(view, view.label() + "/" + file.getName()));
        }
      }
    }
  }

  private String inTheWay(View view, String name) {
    return output
        + "/"
        + name
        + " is not Branchwise's, and lies where the view "
        + view.label()
        + " goes; move it away";
  }

  /** A place for the run's own files, which is deleted when it has published or died. */
  public String scratchFolder() {
    return staged("scratch").toString();
  }

  /** Writes the new table. */
  public Staged stageTable(JavaRDD<ResultRow> rows, long count) throws IOException {
    ViewFiles.Sum table = new ViewFiles.Sum(rows);
    Map<View, ViewFiles.Sum> sums = new EnumMap<>(View.class);
    footer.views().forEach(view -> sums.put(view, new ViewFiles.Sum(rows)));
    TableFiles.write(
        rows,
        count,
        target(null, OutputFolder.TABLE),
        row -> {
          table.add(Seal.of(row.bytes()));
          sums.forEach((view, sum) -> sum.add(ViewFiles.promised(view, row)));
        });
    Map<View, Seal> promised = new EnumMap<>(View.class);
    sums.forEach((view, sum) -> promised.put(view, sum.total()));
    return new Staged(table.total().checksum(), promised);
  }

  /**
   * Writes a new view from the published one and the journal, and returns its seal.
   *
   * @param count about how many rows it will have
   */
  public Seal stageView(View view, JavaRDD<Claim> claims, long count) throws IOException {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(claims.context());
    int parts = TableFiles.partCount(count, spark.defaultParallelism());
    JavaPairRDD<Piece.Place, byte[]> pieces =
        ViewFiles.pieces(spark, output, view).union(JournaledViews.pieces(spark, output, view));
    return ViewFiles.write(
        Claim.grant(claims, pieces, parts), parts, view, target(view, view.file()));
  }

  /** Throws away the staged table and views, so that they can be staged again. */
  public void unstage() throws IOException {
    Folders.delete(fs, staged(PARTS));
    Folders.delete(fs, staged(OutputFolder.RESULTS));
    for (View view : footer.views()) {
      Folders.delete(fs, staged(view.label()));
    }
  }

  private TableFiles.Target target(@Nullable View view, String file) {
    Path parts = new Path(staged(PARTS), staged(file).getParent().getName());
    return new TableFiles.Target(view, footer, parts, staged(file), output.hadoop());
  }

  public void stageChanges(JavaRDD<Change> changes, long count) throws IOException {
    if (count == 0) {
      fs.create(staged(OutputFolder.CHANGES)).close();
      return;
    }
    String parts = staged("changes").toString();
    SerializableConfiguration hadoop = new SerializableConfiguration(output.hadoop());
    List<String> written =
        changes
            .mapToPair(change -> new Tuple2<>(sortKey(change), change.toJson()))
            .sortByKey(true, 1)
            .values()
            .mapPartitions(lines -> List.of(write(lines, parts, hadoop.value())).iterator())
            .collect();
    Folders.move(fs, new Path(written.get(0)), staged(OutputFolder.CHANGES));
  }

  private static String sortKey(Change change) {
    String key = CHANGE_ORDER.indexOf(change.kind()) + change.path();
    return change.name() == null ? key : key + '\0' + change.name();
  }

  /**
   * Each attempt writes a file of its own, so no committer is needed, and the site's is not used.
   */
  private static String write(Iterator<String> lines, String folder, Configuration hadoop)
      throws IOException {
    Path file = new Path(folder, Long.toString(TaskContext.get().taskAttemptId()));
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(file.getFileSystem(hadoop).create(file), UTF_8))) {
      while (lines.hasNext()) {
        out.append(lines.next()).append('\n');
      }
    }
    return file.toString();
  }

  /** Publishes what was staged, and keeps the records of the last {@code keptRuns} runs. */
  public void commit(RunSummary summary, int keptRuns) throws IOException {
    boolean published = seal(summary) && moveIntoPlace(stage);
    Folders.delete(fs, stage);
    if (!published) {
      throw new IOException("another run has taken over " + output + "; nothing was published");
    }
    List<Path> runs =
        Folders.list(fs, output.path(OutputFolder.RUNS), "").stream()
            .filter(run -> RunIds.isRunId(run.getName()))
            .toList();
    for (Path old : runs.subList(0, Math.max(0, runs.size() - keptRuns))) {
      Folders.delete(fs, old);
    }
  }

  Path staged(String name) {
    return new Path(stage, name);
  }

  /** Completes the staging folder; false if a run that took over has thrown it away. */
  private boolean seal(RunSummary summary) throws IOException {
    if (Connectors.holdsObjects(fs, stage)) {
      String versions = Json.write(versionsFound == null ? versions() : versionsFound, false);
      write(staged(VERSIONS), versions.getBytes(UTF_8));
    }
    Path part = staged("summary.part");
    write(part, summary.toJson());
    // If the folder goes after this look, the part goes with it and the move fails.
    if (!fs.exists(staged(OutputFolder.TABLE))) {
      return false;
    }
    Folders.move(fs, part, staged(OutputFolder.SUMMARY));
    return true;
  }

  private void write(Path file, byte[] content) throws IOException {
    try (OutputStream out = fs.create(file, true)) {
      out.write(content);
    }
  }

  /** Publishes a complete staging folder; false if another run came first. */
  private boolean moveIntoPlace(Path from) throws IOException {
    Path summary = new Path(from, OutputFolder.SUMMARY);
    Path record = output.path(OutputFolder.RUNS + "/" + from.getName());
    if (!Connectors.holdsObjects(fs, from)) {
      moveIfLeft(new Path(from, OutputFolder.TABLE), output.path(OutputFolder.TABLE));
      deleteStrays(OutputFolder.TABLE);
      byte[] totals = Folders.read(fs, summary);
      for (View view : View.values()) {
        if (has(totals, view)) {
          moveIfLeft(new Path(from, view.file()), output.path(view.file()));
          deleteStrays(view.file());
        } else if (isLeftOver(view) && fs.exists(summary)) {
          remove(view);
        }
      }
      output.replace(OutputFolder.SUMMARY, Folders.read(fs, summary));
    } else if (upload(from)) {
      deleteStrays(OutputFolder.TABLE);
    } else {
      return false;
    }
    Folders.delete(fs, output.state(Journal.FOLDER));
    moveIfLeft(new Path(from, OutputFolder.CHANGES), new Path(record, OutputFolder.CHANGES));
    Folders.move(fs, summary, new Path(record, OutputFolder.SUMMARY));
    return true;
  }

  /** S3's own rename would delete the old table before it copies the new one. */
  private boolean upload(Path from) throws IOException {
    Path table = new Path(from, OutputFolder.TABLE);
    try {
      Map<String, Object> versions =
          Json.read(new String(Folders.read(fs, new Path(from, VERSIONS)), UTF_8));
      byte[] name = from.getName().getBytes(UTF_8);
      byte[] summary = Folders.read(fs, new Path(from, OutputFolder.SUMMARY));
      return fs.exists(table)
          && replace(LAST_PUBLISHER, versions, () -> new ByteArrayInputStream(name))
          && replace(OutputFolder.TABLE, versions, () -> RemoteStream.open(table, output.hadoop()))
          && uploadViews(from, summary)
          && replace(OutputFolder.SUMMARY, versions, () -> new ByteArrayInputStream(summary));
    } catch (FileNotFoundException thrownAway) {
      return false;
    }
  }

  /**
   * A run names itself in {@link #LAST_PUBLISHER} before it touches a view. So a version that was
   * seen while this run's name stood there is no later run's, and may be replaced, even if the view
   * was deleted or damaged since this run began.
   */
  private boolean uploadViews(Path from, byte[] summary) throws IOException {
    for (View view : View.values()) {
      boolean wanted = has(summary, view);
      if (!wanted && !isLeftOver(view)) {
        continue;
      }
      Path file = output.path(view.file());
      Path staged = new Path(from, view.file());
      String version = StoredObjects.version(fs, file);
      if (!new String(Folders.read(fs, output.path(LAST_PUBLISHER)), UTF_8)
          .equals(from.getName())) {
        return false;
      } else if (!wanted) {
        remove(view);
      } else if (fs.exists(staged)) {
        if (!StoredObjects.replace(
            fs, file, version, () -> RemoteStream.open(staged, output.hadoop()))) {
          return false;
        }
        deleteStrays(view.file());
      }
    }
    return true;
  }

  private static boolean has(byte[] summary, View view) throws IOException {
    return RunSummary.parse(summary).viewRows().containsKey(view.label());
  }

  /** Whether an earlier run's view lies in its folder. A file that no run wrote is left alone. */
  private boolean isLeftOver(View view) throws IOException {
    Path file = output.path(view.file());
    return Folders.isFolder(fs, file.getParent()) && isOwn(view, file);
  }

  /**
   * Whether a file in a view's folder is the job's to replace: all are, once a run had the view.
   */
  private boolean isOwn(View view, Path file) {
    return Footer.of(file, output.hadoop()).version() > 0
        || output.views().contains(view)
        || output.summary().filter(last -> last.viewRows().containsKey(view.label())).isPresent();
  }

  private void remove(View view) throws IOException {
    Path file = output.path(view.file());
    Folders.delete(fs, file);
    if (Folders.list(fs, file.getParent(), "").isEmpty()) {
      Folders.delete(fs, file.getParent());
    }
  }

  private boolean replace(String name, Map<String, Object> versions, StoredObjects.Content content)
      throws IOException {
    return StoredObjects.replace(
        fs, output.path(name), String.valueOf(versions.get(name)), content);
  }

  private Map<String, String> versions() throws IOException {
    Map<String, String> versions = new LinkedHashMap<>();
    for (String name : List.of(LAST_PUBLISHER, OutputFolder.TABLE, OutputFolder.SUMMARY)) {
      versions.put(name, StoredObjects.version(fs, output.path(name)));
    }
    return versions;
  }

  /** Deletes the other Parquet files beside one, which readers of its folder would take in. */
  private void deleteStrays(String name) throws IOException {
    Path own = output.path(name);
    for (Path file : output.parquetFiles(own.getParent().getName())) {
      if (!file.getName().equals(own.getName())) {
        Folders.delete(fs, file);
      }
    }
  }

  private void moveIfLeft(Path from, Path to) throws IOException {
    if (fs.exists(from)) {
      Folders.move(fs, from, to);
    }
  }
}
