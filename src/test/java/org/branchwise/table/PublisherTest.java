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
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
