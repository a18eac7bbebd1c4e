package org.branchwise.cli;

import static org.branchwise.cli.JobFixture.CHAIN;
import static org.branchwise.cli.JobFixture.TRIANGLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.branchwise.table.FaultyFileSystem;
import org.branchwise.table.Groups;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The view {@code features} from one run to the next. */
class ClassifyFeaturesTest {
  private static final String JOINED =
      "select sum(clauses) n from results join features using (path, gbd_hash)";

  private JobFixture job;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    job = new JobFixture(folder);
    job.write("a.cnf", CHAIN);
    job.write("bad.cnf", "p cnf 1 1\n1 x 0\n");
    job.write("copy.cnf", "c p show 1 0\n" + CHAIN);
    job.write("renamed.cnf", "p cnf 3 2\n3 2 0\n-2 -1 0\n");
  }

  @AfterEach
  void heal() {
    FaultyFileSystem.heal();
  }

  @Test
  void theViewIsAddedReusedAndRemovedWhileTheRowsStay() throws Exception {
    job.classify(job.corpus);
    List<String> rows = job.select("model_count, count_ms, run_id");
    String checksum = job.summary().text("table_checksum");
    assertEquals(Optional.empty(), Groups.in(job.summary(), Groups.Kind.RENAMED));

    String out = job.classify(job.corpus, "--features").out();
    assertEquals(rows, job.select("model_count, count_ms, run_id"));
    assertEquals(List.of("a.cnf 2.0", "copy.cnf 2.0", "renamed.cnf 2.0"), features("clauses"));
    assertEquals(List.of("a.cnf", "copy.cnf"), largest(Groups.Kind.IDENTICAL));
    assertEquals(List.of("a.cnf", "copy.cnf", "renamed.cnf"), largest(Groups.Kind.RENAMED));
    assertTrue(out.contains("Likely renamings   3 files in 1 group"), out);

    String footers =
        Manual.page("docs/operations.md")
            .section("The output folder")
            .examples("sql")
            .get(0)
            .code();
    assertEquals(
        List.of(job.summary().runId()),
        JobFixture.query(footers.replace("out/", job.output + "/")));

    List<String> all = features("* exclude (path)");
    Path link = Files.createSymbolicLink(job.corpus.resolveSibling("link"), job.corpus);
    job.classify(link, "--features");
    job.assertWork(0, 4);
    assertEquals(all.stream().map(row -> link + "/" + row).toList(), features("* exclude (path)"));

    job.classify(job.corpus);
    job.assertWork(0, 4);
    assertEquals(checksum, job.summary().text("table_checksum"));
    assertFalse(Files.exists(job.output.resolve("features")));
    JobFixture.run("query", job.output, JOINED).assertFailed(1, "run classify with --features");
  }

  @Test
  void aKilledRunIsResumedAndADamagedViewIsMended() throws Exception {
    FaultyFileSystem.failWhen(path -> path.getName().endsWith(".parquet"));
    JobFixture.run("classify", job.corpus, "--features", "--output", "faulty://" + job.output)
        .assertFailed(1, "No space left");
    job.write("triangle.cnf", TRIANGLE);

    job.classify(job.corpus, "--features");
    job.assertWork(1, 4);
    assertEquals(
        List.of("n", "9.0"),
        JobFixture.run("query", job.output, JOINED, "--format", "csv").out().lines().toList());

    List<String> all = features("* exclude (path)");
    Path view = job.output.resolve("features/table.parquet");
    byte[] bytes = Files.readAllBytes(view);
    Arrays.fill(bytes, 40, 50, (byte) 7);
    Files.write(view, bytes);
    assertTrue(JobFixture.run("verify", job.output).out().contains("features/table.parquet is"));

    job.classify(job.corpus, "--features");
    assertEquals(all, features("* exclude (path)"));
    assertEquals(List.of(), job.folder().changes(job.summary().runId(), 10));
  }

  private List<String> features(String columns) throws SQLException {
    return JobFixture.query(
            "select path, " + columns + " from '" + job.output + "/features/*.parquet'")
        .stream()
        .map(row -> row.replace(job.corpus + "/", ""))
        .toList();
  }

  private List<String> largest(Groups.Kind kind) throws IOException {
    return Groups.in(job.summary(), kind).orElseThrow().largest().get(0).paths().stream()
        .map(path -> path.replace(job.corpus + "/", ""))
        .toList();
  }
}
