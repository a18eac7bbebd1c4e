package org.branchwise.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Column;
import org.branchwise.corpus.Source;
import org.branchwise.table.Journal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTaskTest {
  private static final Configuration HADOOP = new Configuration();

  @TempDir private Path folder;
  private int attempts;

  /** That scheme keeps no checksum files, like the one that the job uses. */
  private String scheme = "faulty";

  static {
    HADOOP.setClass("fs.closing.impl", ClosingFileSystem.class, FileSystem.class);
  }

  @Test
  void aRetryKeepsTheRowsBeforeAnyCutInTheJournal() throws IOException {
    Source first = formula("first.cnf");
    Source second = formula("second.cnf");
    try (BatchTask task = attempt("earlier")) {
      task.row(first);
      task.row(second);
    }
    Path journal = folder.resolve("journal/0");
    Files.write(journal, Arrays.copyOf(Files.readAllBytes(journal), (int) Files.size(journal) - 7));

    try (BatchTask task = attempt("later")) {
      assertEquals("earlier", task.row(first).text(Column.RUN_ID));
      assertEquals("later", task.row(second).text(Column.RUN_ID));
    }
  }

  /** A loss is a crash (c) or has no cause (v); a capital says that the file ran alone. */
  @ParameterizedTest
  @CsvSource({
    "c, ok",
    "cC, error",
    "cc, ok",
    "vC, ok",
    "vVVVVVVV, ok",
    "vVVVVVVVV, error",
    "vvvvvvvvvv, ok"
  })
  void aFileIsBlamedOnlyForLossesThatPointToIt(String losses, String status) throws IOException {
    Source suspect = formula("suspect.cnf");
    for (char loss : losses.toCharArray()) {
      try (Journal journal = new Journal(journalFolder(), attempts, HADOOP)) {
        journal.trace(suspect, Character.isUpperCase(loss));
      }
      Journal.noteLoss(journalFolder(), attempts++, Character.toLowerCase(loss) == 'c', HADOOP);
    }

    try (BatchTask task = attempt("run")) {
      assertEquals(status, task.row(suspect).text(Column.STATUS));
      assertEquals("3", task.row(formula("next.cnf")).text(Column.MODEL_COUNT));
    }
  }

  @Test
  void attemptsThatStillLiveOrWerePreemptedAreNoDeaths() throws IOException {
    Source slow = formula("slow.cnf");
    List<Journal> twins = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      twins.add(new Journal(journalFolder(), attempts++, HADOOP));
      twins.get(i).trace(slow, true);
    }

    try (BatchTask task = attempt("run")) {
      assertEquals("3", task.row(slow).text(Column.MODEL_COUNT));
    }
    for (Journal twin : twins) {
      twin.close();
    }
  }

  @Test
  void aSuspectThatHasFinishedIsNotBlamedForItsNeighbour() throws IOException {
    Source innocent = formula("innocent.cnf");
    try (Journal journal = new Journal(journalFolder(), attempts, HADOOP)) {
      journal.begin(innocent);
    }
    Journal.noteLoss(journalFolder(), attempts++, true, HADOOP);

    try (BatchTask dying = attempt("second")) {
      dying.row(innocent);
      Journal.noteLoss(journalFolder(), attempts - 1, true, HADOOP);
      try (BatchTask task = attempt("third")) {
        assertEquals("second", task.row(innocent).text(Column.RUN_ID));
      }
    }
  }

  @Test
  void onAnObjectStoreOnlyABatchWithALossPaysForEachFile() throws IOException {
    scheme = "closing";
    try (BatchTask task = attempt("quiet")) {
      for (int i = 0; i < 50; i++) {
        task.row(formula(i + ".cnf"));
      }
    }
    assertTrue(folder.resolve("journal").toFile().list().length < 10);

    Journal.noteLoss(journalFolder(), attempts++, true, HADOOP);
    try (BatchTask dying = attempt("traced")) {
      dying.row(formula("before.cnf"));
      Source last = formula("last.cnf");
      dying.row(last);
      Journal.noteLoss(journalFolder(), attempts - 1, true, HADOOP);

      Journal.Remains remains = Journal.read(journalFolder(), HADOOP);
      assertEquals(51, remains.rows().size());
      assertEquals(Map.of(last.key(), 1), remains.deaths());
    }
  }

  @Test
  void anOpenFileInAJournalOfFormatOneIsPassedOver() throws IOException {
    CRC32 crc = new CRC32();
    crc.update('k');
    Files.write(
        Files.createDirectories(folder.resolve("journal")).resolve("7"),
        ByteBuffer.allocate(10)
            .put((byte) 'b')
            .putInt(1)
            .put((byte) 'k')
            .putInt((int) crc.getValue())
            .array());

    assertEquals(new Journal.Remains(List.of(), Map.of()), Journal.read(journalFolder(), HADOOP));
    Journal.noteLoss(journalFolder(), 7, true, HADOOP);
    assertEquals(Map.of("k", 1), Journal.read(journalFolder(), HADOOP).deaths());
  }

  /** Local disk on which, as on an object store, a file's bytes appear when it is closed. */
  public static final class ClosingFileSystem extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("closing:///");
    }

    @Override
    public void setPermission(org.apache.hadoop.fs.Path path, FsPermission permission) {}

    @Override
    protected OutputStream createOutputStreamWithMode(
        org.apache.hadoop.fs.Path path, boolean append, FsPermission permission) {
      return new ByteArrayOutputStream() {
        @Override
        public void close() throws IOException {
          Files.write(pathToFile(path).toPath(), toByteArray());
        }
      };
    }
  }

  private BatchTask attempt(String runId) throws IOException {
    return new BatchTask(
        runId, AnalysisOptions.defaults(), new MemoryGate(2), journalFolder(), attempts++, HADOOP);
  }

  private String journalFolder() {
    return scheme + "://" + folder.resolve("journal");
  }

  private Source formula(String name) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "p cnf 2 1\n1 2 0\n");
    return new Source(
        file.toString(), ".", file.toUri().toString(), Files.size(file), "", null, null);
  }
}
