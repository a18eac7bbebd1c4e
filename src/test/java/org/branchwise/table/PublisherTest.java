package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublisherTest {
  private static final Configuration HADOOP = new Configuration();
  private static final String OLD = "20260101-000000-000-0000";
  private static final String NEW = "20260102-000000-000-0000";
  private static final String NEXT = "20260103-000000-000-0000";

  @TempDir private Path folder;

  @AfterEach
  void heal() {
    FaultyFileSystem.heal();
    FaultyFileSystem.holdFiles();
  }

  /** After the failing step every later one fails too, as if the process had died. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFailureAtEachStepLeavesAWholeTableAndIsRepaired(boolean atomicRename) throws IOException {
    Set<String> outcomes = new HashSet<>();
    boolean finished = false;
    for (int step = 0; !finished; step++) {
      Path root = folder.resolve("out" + step);
      OutputFolder output = OutputFolder.claim(HADOOP, "faulty://" + root);
      publish(output, OLD, 1);
      finished = publishFailingFrom(step, output, atomicRename);
      if (atomicRename) {
        assertTrue(Set.of(OLD, NEW).contains(table(root)), "step " + step);
        assertTrue(
            output.currentSummaries().stream()
                .map(RunSummary::runId)
                .toList()
                .contains(table(root)));
      }

      new Publisher(output, NEXT).repair();
      String published = table(root);
      outcomes.add(published);
      assertEquals(published, output.summary().orElseThrow().runId(), "step " + step);
      assertEquals(
          published, Files.readString(root.resolve("runs/" + published + "/changes.jsonl")));
      assertEquals(List.of(), names(root.resolve("_branchwise/staging")));

      publish(output, NEXT, 1);
      assertEquals(NEXT, table(root));
      assertEquals(List.of(NEXT), names(root.resolve("runs")));
    }
    assertEquals(Set.of(OLD, NEW), outcomes);
  }

  @ParameterizedTest
  @CsvSource({
    "true, true, false", "false, true, false", "true, false, false",
    "true, true, true", "false, true, true", "true, false, true"
  })
  void afterAFailureAtEachStepReadersGetTheViewsOfTheTablesRun(
      boolean before, boolean after, boolean objects) throws IOException {
    if (objects) {
      FaultyFileSystem.holdObjects();
    }
    Set<String> seen = new HashSet<>();
    boolean finished = false;
    for (int step = 0; !finished; step++) {
      Path root = folder.resolve("out" + step);
      OutputFolder output = OutputFolder.claim(HADOOP, "faulty://" + root);
      stage(output, OLD, before).commit(summary(OLD, before), 1);
      Publisher publisher = stage(output, NEW, after);
      AtomicInteger left = new AtomicInteger(step);
      FaultyFileSystem.failWhen(path -> left.getAndDecrement() <= 0);
      try {
        publisher.commit(summary(NEW, after), 1);
        finished = true;
      } catch (IOException died) {
        assertEquals("No space left on device", died.getMessage());
      }
      FaultyFileSystem.heal();

      String run = runOf(output, OutputFolder.TABLE);
      String expected = (run.equals(OLD) ? before : after) ? run : "";
      Optional<String> view = output.viewFile(View.FEATURES);
      assertEquals(expected, view.map(file -> runOf(output, file)).orElse(""), "step " + step);
      String outside = runOf(output, View.FEATURES.file());
      assertTrue(!outside.isEmpty() || !before || !after, "step " + step);
      if (output.summary().orElseThrow().runId().equals(run)) {
        assertEquals(expected, outside, "step " + step);
      }
      seen.add(run + " " + outside.equals(expected));

      new Publisher(output, NEXT).repair();
      run = output.summary().orElseThrow().runId();
      boolean hasView = run.equals(OLD) ? before : after;
      assertEquals(run, runOf(output, OutputFolder.TABLE));
      assertEquals(hasView ? run : "", runOf(output, View.FEATURES.file()), "step " + step);
      assertEquals(hasView, Files.exists(root.resolve("features")), "step " + step);
    }
    assertEquals(Set.of(OLD + " true", NEW + " false", NEW + " true"), seen);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onAnObjectStoreTheSlowerOfTwoRunsLeavesTheViewAlone(boolean slowerHasView)
      throws IOException {
    FaultyFileSystem.holdObjects();
    OutputFolder output = OutputFolder.claim(HADOOP, "faulty://" + folder);
    Publisher slower = stage(output, OLD, slowerHasView);
    Publisher faster = new Publisher(output, NEW, Set.of(View.FEATURES));
    writeFiles(output, faster, NEW, true);
    faster.commit(summary(NEW, true), 1);

    assertThrows(IOException.class, () -> slower.commit(summary(OLD, slowerHasView), 1));

    assertEquals(NEW, runOf(output, OutputFolder.TABLE));
    assertEquals(NEW, runOf(output, View.FEATURES.file()));
  }

  @Test
  void aReaderLearnsThatTheViewItFoundInStagingHasMoved() throws IOException {
    OutputFolder output = OutputFolder.claim(HADOOP, "faulty://" + folder);
    Publisher publisher = stage(output, OLD, true);
    FaultyFileSystem.failWhen(path -> path.getName().equals("features"));
    assertThrows(IOException.class, () -> publisher.commit(summary(OLD, true), 1));
    FaultyFileSystem.heal();
    OutputFolder reader = OutputFolder.existing(HADOOP, folder.toString());
    assertTrue(reader.viewFile(View.FEATURES).orElseThrow().contains("staging"));
    reader.checkSameTable();

    new Publisher(output, NEW).repair();

    assertThrows(IOException.class, reader::checkSameTable);
  }

  @Test
  void aFileOfTheUsersInAViewsFolderIsNeitherReplacedNorDeleted() throws IOException {
    OutputFolder output = OutputFolder.claim(HADOOP, folder.toString());
    Path own = Files.createDirectories(folder.resolve("features")).resolve("table.parquet");
    Files.writeString(own, "mine");

    stage(output, OLD, false).commit(summary(OLD, false), 1);

    assertEquals("mine", Files.readString(own));
    Publisher next = new Publisher(output, NEW, Set.of(View.FEATURES));
    assertTrue(
        assertThrows(IOException.class, next::checkRoomForViews)
            .getMessage()
            .contains("features/table.parquet is not Branchwise's"));
  }

  @Test
  void strayTableFilesGoAndTheLastRunsStay() throws IOException {
    OutputFolder output = OutputFolder.claim(HADOOP, folder.toString());
    publish(output, OLD, 2);
    Files.writeString(folder.resolve("results/copy.parquet"), "rows");
    publish(output, NEW, 2);
    publish(output, NEXT, 2);

    assertEquals(NEXT, table(folder));
    assertEquals(List.of(NEW, NEXT), output.history().stream().map(RunSummary::runId).toList());
  }

  @Test
  void aStalledRunWhoseStageWasThrownAwayPublishesNothing() throws IOException {
    OutputFolder output = OutputFolder.claim(HADOOP, folder.toString());
    Publisher stalled = new Publisher(output, OLD);
    output.fs().create(stalled.staged(OutputFolder.TABLE)).close();
    new Publisher(output, NEW).repair();
    publish(output, NEW, 1);

    assertThrows(IOException.class, () -> stalled.commit(new RunSummary(Map.of("run_id", OLD)), 1));

    new Publisher(output, NEXT).repair();
    assertEquals(NEW, table(folder));
    assertEquals(NEW, output.summary().orElseThrow().runId());
  }

  @Test
  void aReaderLearnsThatTheTableWasReplaced() throws IOException {
    OutputFolder output = OutputFolder.claim(HADOOP, folder.toString());
    publish(output, OLD, 1);
    OutputFolder reader = OutputFolder.existing(HADOOP, folder.toString());
    reader.checkSameTable();

    publish(output, NEW, 1);

    assertThrows(IOException.class, reader::checkSameTable);
  }

  private static boolean publishFailingFrom(int step, OutputFolder output, boolean atomicRename) {
    AtomicInteger steps = new AtomicInteger();
    FaultyFileSystem.failWhen(path -> steps.getAndIncrement() >= step);
    if (!atomicRename) {
      FaultyFileSystem.replaceInTwoSteps();
    }
    try {
      publish(output, NEW, 1);
      return true;
    } catch (IOException e) {
      return false;
    } finally {
      FaultyFileSystem.heal();
    }
  }

  /** Publishes a run whose files all hold its name. */
  private static void publish(OutputFolder output, String runId, int keptRuns) throws IOException {
    Publisher publisher = new Publisher(output, runId);
    for (String name : List.of(OutputFolder.TABLE, OutputFolder.CHANGES)) {
      try (OutputStream out = output.fs().create(publisher.staged(name))) {
        out.write(runId.getBytes(UTF_8));
      }
    }
    publisher.commit(new RunSummary(Map.of("run_id", runId)), keptRuns);
  }

  /** Begins a run, and stages Parquet files of it that have a footer and no rows. */
  private static Publisher stage(OutputFolder output, String runId, boolean view)
      throws IOException {
    Publisher publisher = new Publisher(output, runId, views(view));
    publisher.repair();
    writeFiles(output, publisher, runId, view);
    return publisher;
  }

  @SuppressWarnings("deprecation")
  private static void writeFiles(
      OutputFolder output, Publisher publisher, String runId, boolean view) throws IOException {
    output.fs().create(publisher.staged(OutputFolder.CHANGES)).close();
    for (String name : List.of(OutputFolder.TABLE, View.FEATURES.file()).subList(0, view ? 2 : 1)) {
      ParquetFileWriter writer =
          new ParquetFileWriter(
              HadoopOutputFile.fromPath(publisher.staged(name), HADOOP),
              MessageTypeParser.parseMessageType("message rows { optional int32 x; }"),
              ParquetFileWriter.Mode.CREATE,
              1024,
              0);
      writer.start();
      writer.end(new Footer(RunSummary.FORMAT_VERSION, runId, views(view)).metadata());
    }
  }

  private static Set<View> views(boolean view) {
    return view ? Set.of(View.FEATURES) : Set.of();
  }

  private static RunSummary summary(String runId, boolean view) {
    return new RunSummary(
        Map.of("run_id", runId, "views", view ? Map.of("features", Map.of("rows", 0)) : Map.of()));
  }

  private static String runOf(OutputFolder output, String file) {
    return Footer.of(output.path(file), HADOOP).runId();
  }

  private static String table(Path root) throws IOException {
    assertEquals(List.of("table.parquet"), names(root.resolve("results")));
    return Files.readString(root.resolve(OutputFolder.TABLE));
  }

  private static List<String> names(Path path) throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
