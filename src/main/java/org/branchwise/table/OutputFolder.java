package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.branchwise.corpus.Fault;
import org.branchwise.corpus.RemoteStream;
import org.branchwise.corpus.Secrets;
import org.branchwise.corpus.Storage;

/**
 * The folder that runs write to, and reading what they left.
 *
 * <pre>
 * results/table.parquet     the table
 * VIEW/table.parquet        each further {@link View} of its run
 * summary.json              the totals of the run that wrote it
 * runs/RUN_ID/              summary.json and changes.jsonl of the last runs
 * _branchwise/              the lock, and the work of a run that has not finished
 * </pre>
 */
public final class OutputFolder {
  static final String RESULTS = "results";
  static final String TABLE = "results/table.parquet";
  static final String SUMMARY = "summary.json";
  static final String CHANGES = "changes.jsonl";
  static final String RUNS = "runs";
  static final String STATE = "_branchwise";

  private static final String NOTE =
      "This folder marks its parent as the output of Branchwise, and holds unfinished work.\n";

  private final Configuration hadoop;
  private final FileSystem fs;
  private final Path root;
  private final Map<String, String> viewStamps = new HashMap<>();
  private List<String> stampsWhenOpened = List.of();

  private OutputFolder(Configuration hadoop, String name) throws IOException {
    this.root = Storage.qualified(name, hadoop);
    this.hadoop = "file".equals(root.toUri().getScheme()) ? LocalDisk.installedIn(hadoop) : hadoop;
    this.fs = root.getFileSystem(this.hadoop);
  }

  /** A folder that holds a table which this release can read. */
  public static OutputFolder existing(Configuration hadoop, String name) throws IOException {
    try {
      OutputFolder folder = new OutputFolder(hadoop, name);
      folder.stampsWhenOpened = folder.tableStamps();
      if (folder.stampsWhenOpened.isEmpty()) {
        throw new IOException(
            "it holds no results/*.parquet; run classify with it as --output first");
      }
      folder.checkVersion();
      return folder;
    } catch (IOException | IllegalArgumentException e) {
      throw failure("cannot read ", name, e, hadoop);
    }
  }

  /** A folder for a run to write to: a new or empty one, or one that earlier runs wrote. */
  public static OutputFolder claim(Configuration hadoop, String name) throws IOException {
    try {
      OutputFolder folder = new OutputFolder(hadoop, name);
      folder.checkOwn();
      folder.checkVersion();
      try (OutputStream out = folder.fs.create(folder.state("README"), true)) {
        out.write(NOTE.getBytes(UTF_8));
      }
      return folder;
    } catch (IOException | IllegalArgumentException e) {
      throw failure("cannot use the output folder ", name, e, hadoop);
    }
  }

  /**
   * Fails if a run has replaced the table since {@link #existing} opened it. Tasks open the table
   * one after another, so they may then have read parts of two.
   */
  public void checkSameTable() throws IOException {
    if (!tableStamps().equals(stampsWhenOpened)
        || !viewStamps.keySet().stream()
            .allMatch(file -> stamp(file).equals(viewStamps.get(file)))) {
      throw new IOException(
          "a run replaced the table in " + this + " while it was read; try again");
    }
  }

  /** The table's files, as qualified paths. */
  public List<String> tableFiles() throws IOException {
    return tablePaths().stream().map(Path::toString).toList();
  }

  /** The views of the run that wrote the table. */
  public Set<View> views() {
    return Footer.of(path(TABLE), hadoop).views();
  }

  /** The file with a view of the run that wrote the table; empty if it has none, or has lost it. */
  public Optional<String> viewFile(View view) {
    return viewPath(view).map(Path::toString);
  }

  /**
   * A view follows its table into place, and until then lies whole in staging. The last look is for
   * one that moved between the first two.
   */
  Optional<Path> viewPath(View view) {
    Footer table = Footer.of(path(TABLE), hadoop);
    if (!table.views().contains(view) || !RunIds.isRunId(table.runId())) {
      return Optional.empty();
    }
    Path staged = state(Publisher.STAGING + "/" + table.runId() + "/" + view.file());
    for (Path file : List.of(path(view.file()), staged, path(view.file()))) {
      String stamp = stamp(file.toString());
      if (Footer.of(file, hadoop).equals(table)) {
        viewStamps.putIfAbsent(file.toString(), stamp);
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }

  public JavaRDD<ResultRow> rows(JavaSparkContext spark) throws IOException {
    return TableFiles.read(spark, tablePaths(), hadoop, false);
  }

  /** The rows that a run may build on: none from a damaged file or one that another tool wrote. */
  public JavaRDD<ResultRow> trustedRows(JavaSparkContext spark) throws IOException {
    List<Path> own = tablePaths().stream().filter(file -> version(file) > 0).toList();
    return TableFiles.read(spark, own, hadoop, true);
  }

  /** The totals of the last run that finished, if they can be read. */
  public Optional<RunSummary> summary() {
    return readSummary(root);
  }

  /** The summaries that may describe the table: the last one, and any still being published. */
  public List<RunSummary> currentSummaries() throws IOException {
    List<RunSummary> summaries = new ArrayList<>(summary().stream().toList());
    for (Path stage : Folders.list(fs, state(Publisher.STAGING), "")) {
      readSummary(stage).ifPresent(summaries::add);
    }
    return summaries;
  }

  /** The totals of the runs that are kept, oldest first. */
  public List<RunSummary> history() throws IOException {
    return Folders.list(fs, path(RUNS), "").stream()
        .flatMap(run -> readSummary(run).stream())
        .toList();
  }

  /** The first changes of a run: of class and count, of other rows, then of variables. */
  public List<Change> changes(String runId, int limit) throws IOException {
    List<Change> changes = new ArrayList<>();
    Path file = path(RUNS + "/" + runId + "/" + CHANGES);
    if (!fs.exists(file)) {
      return changes;
    }
    try (BufferedReader in = new BufferedReader(new InputStreamReader(fs.open(file), UTF_8))) {
      for (String line = in.readLine();
          line != null && changes.size() < limit;
          line = in.readLine()) {
        changes.add(Change.parse(line));
      }
    }
    return changes;
  }

  /** Writes a small file in this folder, such that readers see the old content or the new. */
  public void replace(String name, byte[] content) throws IOException {
    Path scratch = state(Publisher.STAGING + "/" + UUID.randomUUID());
    Folders.replace(fs, path(name), content, scratch);
  }

  /** The folder's name as the table's paths would spell it. */
  @Override
  public String toString() {
    return fs instanceof LocalDisk ? root.toUri().getPath() : root.toString();
  }

  /** The configuration with which tasks reach this folder. */
  public Configuration hadoop() {
    return hadoop;
  }

  FileSystem fs() {
    return fs;
  }

  Path path(String name) {
    return new Path(root, name);
  }

  Path state(String name) {
    return path(STATE + "/" + name);
  }

  /** As a shell would expand {@code results/*.parquet}. */
  List<Path> tablePaths() throws IOException {
    return parquetFiles(RESULTS);
  }

  List<Path> parquetFiles(String folder) throws IOException {
    return Folders.list(fs, path(folder), ".parquet").stream()
        .filter(file -> !file.getName().startsWith("."))
        .toList();
  }

  private static IOException failure(
      String what, String name, Exception cause, Configuration hadoop) {
    return new IOException(
        what + Secrets.hide(name) + ": " + Secrets.hide(Fault.cause(cause), hadoop), cause);
  }

  private List<String> tableStamps() throws IOException {
    return tableFiles().stream().map(this::stamp).toList();
  }

  private String stamp(String file) {
    return Storage.named(file, hadoop).stamp();
  }

  private Optional<RunSummary> readSummary(Path folder) {
    Path file = new Path(folder, SUMMARY);
    try (InputStream in =
        fs instanceof LocalDisk ? fs.open(file) : RemoteStream.open(file, hadoop)) {
      return Optional.of(RunSummary.parse(in.readAllBytes()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private void checkOwn() throws IOException {
    if (!fs.exists(root) || fs.exists(path(STATE))) {
      return;
    }
    if (!fs.getFileStatus(root).isDirectory()) {
      throw new IOException("it is a file");
    }
    if (hasEntries()) {
      throw new IOException("it holds files that are not Branchwise's; name a new or empty folder");
    }
  }

  /** On local disk Hadoop's listing leaves out dangling links and names it cannot spell. */
  private boolean hasEntries() throws IOException {
    String location = Storage.named(root.toString(), hadoop).location();
    Storage storage = Storage.of(location, hadoop);
    try (Storage.Listing listing = storage.list(storage.find(location))) {
      return listing.next() != null;
    }
  }

  private void checkVersion() throws IOException {
    long newest = 0;
    for (RunSummary summary : currentSummaries()) {
      newest = Math.max(newest, summary.count("format_version"));
    }
    for (Path file : tablePaths()) {
      newest = Math.max(newest, version(file));
    }
    if (newest > RunSummary.FORMAT_VERSION) {
      throw new IOException(
          "its table has format version "
              + newest
              + ", and this release knows only version "
              + RunSummary.FORMAT_VERSION
              + "; use a newer Branchwise");
    }
  }

  /** The format version in a file's footer, or 0 if it has none. */
  private int version(Path file) {
    return Footer.of(file, hadoop).version();
  }
}
