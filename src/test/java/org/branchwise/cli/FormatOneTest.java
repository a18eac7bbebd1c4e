package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Column;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An output folder that version 1.0.0 wrote opens whole. Never write it again with a later version.
 *
 * <p>Its corpus was mounted as {@code viewfs://stored/corpus}, where a file's stamp is its size and
 * time, so a copy anywhere counts as unchanged. That version got two files wrong: it lost members
 * of {@code piped.zip}, and left the last 0 of {@code trailer.cnf} out of the hash.
 */
class FormatOneTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");
  private static final String CORPUS = "viewfs://stored/corpus";
  private static final String MOUNT = "spark.hadoop.fs.viewfs.mounttable.stored.link./corpus";
  private static final String UNCACHED = "spark.hadoop.fs.viewfs.impl.disable.cache";
  private static final String RUN = "20261221-095128-303-8731";

  private JobFixture job;

  @BeforeEach
  void copyAndMount(@TempDir Path folder) throws IOException {
    job = new JobFixture(folder);
    copy(STORED.resolve("corpus"), job.corpus);
    copy(STORED.resolve("output"), job.output);
    System.setProperty(MOUNT, job.corpus.toUri().toString());
    System.setProperty(UNCACHED, "true");
  }

  @AfterEach
  void unmount() {
    System.clearProperty(MOUNT);
    System.clearProperty(UNCACHED);
  }

  @Test
  void queryGivesEveryRowAndColumn() throws Exception {
    String columns = "path, status, gbd_hash, structure_class, model_count, answer, run_id";
    List<String> rows =
        query("select concat_ws(' ', " + columns + ") from results order by path").lines().toList();

    assertEquals(
        JobFixture.query(
            ("select concat_ws(' ', " + columns + ") from ")
                + (JobFixture.table(job.output) + " order by path")),
        rows.subList(1, rows.size()));
    assertEquals(1 + 21, rows.size());
    assertEquals(
        Stream.of(Column.values()).map(Column::columnName).toList(),
        List.of(query("select * from results limit 0").strip().split(",")));
  }

  @Test
  void theReportKnowsTheRun() throws Exception {
    Files.delete(job.output.resolve("report.html"));

    assertEquals(0, JobFixture.run("report", job.output).status());
    String page = Files.readString(job.output.resolve("report.html"));
    assertTrue(page.contains(RUN) && page.contains("wrong-header.cnf"));
  }

  @Test
  void verifyAcceptsTheChecksumAndNamesOnlyTheWrongHash() {
    assertVerifies();
  }

  /** No row of the copy's has a value in that column, as in one that a later release adds. */
  @Test
  void aColumnThatTheFileLacksIsNull() throws Exception {
    Path table = job.output.resolve("results/table.parquet");
    Path narrow = job.output.resolve("results/narrow.parquet");
    Path rest = job.output.resolve("results/rest.parquet");
    String from = " from '" + table + "' where ";
    JobFixture.query(
        "copy (select * exclude (cycle)" + from + "cycle is null) to '" + narrow + "'");
    JobFixture.query("copy (select *" + from + "cycle is not null) to '" + rest + "'");
    Files.delete(table);

    assertVerifies();
    Files.delete(rest);
    assertEquals(
        List.of("n,type", "0,array<int>"),
        query("select count(cycle) n, first(typeof(cycle)) type from results").lines().toList());
    assertEquals(0, JobFixture.run("report", job.output).status());
  }

  @Test
  void theNextRunKeepsTheHistoryAndMendsTheRows() throws Exception {
    String columns = "path, status, gbd_hash, structure_class, model_count, answer";
    List<String> before = job.select(columns);

    job.classify(CORPUS, "--features");

    job.assertWork(22, 0);
    List<String> after = job.select(columns);
    assertEquals(
        List.of(
            "dialects.tar.gz!/projected.cnf",
            "dialects/projected.cnf",
            "piped.zip",
            "piped.zip!/alpha.cnf",
            "trailer.cnf"),
        namesOnlyIn(before, after));
    assertEquals(
        List.of(
            "dialects.tar.gz!/projected.cnf",
            "dialects/projected.cnf",
            "piped.zip!/alpha.cnf",
            "piped.zip!/beta.cnf",
            "piped.zip!/gamma.cnf",
            "trailer.cnf"),
        namesOnlyIn(after, before));
    assertEquals(
        List.of("3 counted 2"),
        JobFixture.query(
            "select distinct answer, answer_status, num_shown_variables from "
                + JobFixture.table(job.output)
                + " where problem_type = 'pmc'"));
    assertEquals(
        job.summary().count("counted"),
        job.summary().counts("counted_by").values().stream().mapToLong(Long::longValue).sum());
    assertEquals(List.of(Analyzer.VERSION), job.select("distinct analyzer_version"));
    assertEquals(RUN, job.folder().history().get(0).text("run_id"));
    assertEquals(21, job.folder().changes(RUN, 100).size());
    assertEquals(2, job.summary().counts("changes").get("added"));
    assertEquals(
        List.of(
            "CLASS piped.zip!/alpha.cnf",
            "COUNT dialects.tar.gz!/projected.cnf",
            "COUNT dialects/projected.cnf",
            "REMOVED piped.zip",
            "ADDED piped.zip!/beta.cnf",
            "ADDED piped.zip!/gamma.cnf"),
        job.folder().changes(job.summary().runId(), 100).stream()
            .map(change -> change.kind() + " " + change.path().substring(CORPUS.length() + 1))
            .toList());
    assertEquals(RUN, job.summary().text("previous_run_id"));
    assertEquals(2, job.summary().count("format_version"));
    assertEquals(0, JobFixture.run("verify", job.output).status());
  }

  private void assertVerifies() {
    String out = JobFixture.run("verify", job.output).out();
    assertFalse(out.contains("checksum"), out);
    assertTrue(out.startsWith(CORPUS + "/trailer.cnf: gbd_hash is "), out);
    assertTrue(out.contains("version 1.0.0 made this row"), out);
    assertTrue(out.contains("21 rows: ") && out.contains("2 rows not checked, 1 wrong"), out);
  }

  private static List<String> namesOnlyIn(List<String> rows, List<String> others) {
    return rows.stream()
        .filter(row -> !others.contains(row))
        .map(row -> row.substring(CORPUS.length() + 1, row.indexOf(' ')))
        .toList();
  }

  private String query(String sql) {
    JobFixture.Run run = JobFixture.run("query", job.output, sql, "--format", "csv");
    assertEquals(0, run.status(), run.err());
    return run.out();
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Path copy = to.resolve(from.relativize(file));
        Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
        Files.setLastModifiedTime(copy, FileTime.fromMillis(1_700_000_000_000L));
      }
    }
  }
}
