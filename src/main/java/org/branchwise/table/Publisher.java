package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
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
 * <p>On S3 a run first writes its name to {@link #LAST_PUBLISHER}. That file, the table and the
 * summary are each replaced only if they are still as the run found them, so of two runs that both
 * believe they hold the lock, one publishes.
 */
public final class Publisher {
  static final String STAGING = "staging";

  private static final String LAST_PUBLISHER = OutputFolder.STATE + "/published";
  private static final String VERSIONS = "replaces.json";
  private static final List<Change.Kind> CHANGE_ORDER =
      List.of(Change.Kind.CLASS, Change.Kind.COUNT, Change.Kind.REMOVED, Change.Kind.ADDED);

  private final OutputFolder output;
  private final FileSystem fs;
  private final Path stage;
  private @Nullable Map<String, String> versionsFound;

  public Publisher(OutputFolder output, String runId) {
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

  /** A place for the run's own files, which is deleted when it has published or died. */
  public String scratchFolder() {
    return staged("scratch").toString();
  }

  /** Writes the new table, and returns the sum of its rows' checksums. */
  public long stageTable(JavaRDD<ResultRow> rows, long count) throws IOException {
    return TableFiles.write(
        rows, count, new Path(stage, "parts"), staged(OutputFolder.TABLE), output.hadoop());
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
            .mapToPair(
                change ->
                    new Tuple2<>(
                        CHANGE_ORDER.indexOf(change.kind()) + change.path(), change.toJson()))
            .sortByKey(true, 1)
            .values()
            .mapPartitions(lines -> List.of(write(lines, parts, hadoop.value())).iterator())
            .collect();
    Folders.move(fs, new Path(written.get(0)), staged(OutputFolder.CHANGES));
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
      deleteStrayTables();
      output.replace(OutputFolder.SUMMARY, Folders.read(fs, summary));
    } else if (upload(from)) {
      deleteStrayTables();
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
          && replace(OutputFolder.SUMMARY, versions, () -> new ByteArrayInputStream(summary));
    } catch (FileNotFoundException thrownAway) {
      return false;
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

  private void deleteStrayTables() throws IOException {
    String table = output.path(OutputFolder.TABLE).getName();
    for (Path file : output.tablePaths()) {
      if (!file.getName().equals(table)) {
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
