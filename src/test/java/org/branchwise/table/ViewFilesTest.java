package org.branchwise.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.Column;
import org.branchwise.analysis.Status;
import org.branchwise.corpus.Source;
import org.branchwise.job.SparkRuntime;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Views with many rows for each file, made up here in the columns of {@code features}. */
class ViewFilesTest {
  private static final View VIEW = View.FEATURES;
  private static final String FIRST = "20260101-000000-000-0000";
  private static final String SECOND = "20260102-000000-000-0000";
  private static final int TEXT_BYTES = Piece.BYTES / 10;
  private static final int ROWS = 45;

  private static JavaSparkContext spark;

  @TempDir private Path folder;

  @BeforeAll
  static void start() throws IOException {
    spark = SparkRuntime.start("test", 1);
  }

  @AfterAll
  static void stop() {
    spark.close();
  }

  @Test
  void eachRowGetsThePiecesOfItsOwnAttemptOnceAndInOrder() throws Exception {
    OutputFolder output = OutputFolder.claim(new Configuration(), folder.toString());
    String batch = Journal.folder(output, FIRST) + "/0";
    List<ResultRow> rows;
    try (Journal lost = new Journal(batch, 1, output.hadoop());
        Journal twin = new Journal(batch, 2, output.hadoop());
        Journal last = new Journal(batch, 3, output.hadoop())) {
      finish(lost, "a", ROWS + 1);
      lost.write(VIEW, viewRows("b", 20));
      finish(twin, "b", ROWS);
      rows = List.of(finish(last, "b", ROWS), finish(last, "none", 0), finish(last, "a", ROWS));
    }

    publish(output, FIRST, rows, rows.stream().map(row -> Claim.of(VIEW, row, null)).toList());

    List<String> expected = new ArrayList<>(described("a", "a"));
    expected.addAll(described("b", "b"));
    assertEquals(expected, published());
    assertTrue(ViewFiles.isWhole(spark, output, VIEW, output.rows(spark)));

    ResultRow moved = rows.get(0).at(source("c"));
    assertFalse(
        ViewFiles.isWhole(spark, output, VIEW, spark.parallelize(List.of(moved, rows.get(2)))));
    publish(output, SECOND, List.of(moved), List.of(Claim.of(VIEW, moved, "b")));
    assertEquals(described("c", "b"), published());

    Files.delete(folder.resolve(VIEW.file()));
    assertEquals(List.of(VIEW.damaged()), ViewFiles.faults(spark, output, output.rows(spark)));
  }

  @Test
  void aJournalThatIsCutShortShowsInTheSeal() throws IOException {
    OutputFolder output = OutputFolder.claim(new Configuration(), folder.toString());
    String batch = Journal.folder(output, FIRST) + "/0";
    ResultRow row;
    try (Journal journal = new Journal(batch, 1, output.hadoop())) {
      row = finish(journal, "a", ROWS);
    }
    output.fs().create(new org.apache.hadoop.fs.Path(batch, "1")).close();

    Seal written =
        new Publisher(output, FIRST, Set.of(VIEW))
            .stageView(VIEW, spark.parallelize(List.of(Claim.of(VIEW, row, null))), ROWS);

    assertNotEquals(ViewFiles.promised(VIEW, row), written);
  }

  /** File i is a copy of formula i % 30, and formulas f and f + 20 are renamings of each other. */
  @Test
  void groupsAreCountedWholeAndNamedInPart() throws IOException {
    List<ResultRow> rows = new ArrayList<>();
    for (int file = 100; file < 305; file++) {
      Object[] values = row("p" + file).values();
      values[Field.index(Column.GBD_HASH)] = file < 300 ? "g" + file % 30 : null;
      values[Field.ISOHASH.index()] = "i" + file % 30 % 20;
      rows.add(new ResultRow(RowCodec.encode(values)));
    }

    Map<Groups.Kind, Groups> found = Groups.of(spark.parallelize(rows, 3), 120_000);

    Groups identical = found.get(Groups.Kind.IDENTICAL);
    assertEquals(List.of(30L, 200L), List.of(identical.groups(), identical.files()));
    assertEquals(10, identical.largest().size());
    assertEquals(
        new Groups.Group("g10", 7, List.of("p100", "p130", "p160", "p190", "p220")),
        identical.largest().get(0));
    Groups renamed = found.get(Groups.Kind.RENAMED);
    assertEquals(List.of(10L, 130L), List.of(renamed.groups(), renamed.files()));
    RunSummary stored =
        RunSummary.parse(new RunSummary(Map.of("renamed", renamed.fields())).toJson());
    assertEquals(renamed, Groups.in(stored, Groups.Kind.RENAMED).orElseThrow());
  }

  private static void publish(
      OutputFolder output, String runId, List<ResultRow> rows, List<Claim> claims)
      throws IOException {
    Publisher publisher = new Publisher(output, runId, Set.of(VIEW));
    Publisher.Staged staged = publisher.stageTable(spark.parallelize(rows), rows.size());
    long pretendedRows = 600_000;
    Seal written = publisher.stageView(VIEW, spark.parallelize(claims), pretendedRows);
    assertEquals(staged.views().get(VIEW), written);
    publisher.commit(
        new RunSummary(Map.of("views", Map.of(VIEW.label(), Map.of("rows", written.rows())))), 1);
  }

  private static ResultRow finish(Journal journal, String name, int count) throws IOException {
    ResultRow row = row(name).sealed(Map.of(VIEW, journal.write(VIEW, viewRows(name, count))), "");
    journal.finish(row);
    return row;
  }

  private static Iterator<Object[]> viewRows(String name, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              Object[] values = new Object[VIEW.fields().size()];
              values[1] = name + i + "/" + count;
              values[2] = Double.longBitsToDouble(0xfff8000000000001L);
              values[values.length - 1] = "7".repeat(TEXT_BYTES);
              return values;
            })
        .iterator();
  }

  private static List<String> described(String path, String name) {
    return IntStream.range(0, ROWS)
        .mapToObj(i -> path + " " + name + i + "/" + ROWS + " " + TEXT_BYTES)
        .toList();
  }

  private List<String> published() throws SQLException {
    String sql = "select concat_ws(' ', path, gbd_hash, length(isohash)) from '%s'";
    List<String> rows = new ArrayList<>();
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        ResultSet result =
            duck.createStatement().executeQuery(sql.formatted(folder.resolve(VIEW.file())))) {
      while (result.next()) {
        rows.add(result.getString(1));
      }
    }
    return rows;
  }

  private static ResultRow row(String name) {
    return ResultRow.of(source(name), Analysis.failed(Status.INVALID, "why"), FIRST, "");
  }

  private static Source source(String name) {
    return new Source(name, ".", "file:///" + name, 1L, "stamp", null, null);
  }
}
