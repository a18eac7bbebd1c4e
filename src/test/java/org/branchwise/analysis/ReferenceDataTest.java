package org.branchwise.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The analyzer against values that were computed by other means. */
class ReferenceDataTest {
  private static final List<Column> CLASSES =
      List.of(
          Column.GAMMA_ACYCLIC,
          Column.JOIN_PATH,
          Column.DISJOINT_BRANCHES,
          Column.BETA_ACYCLIC,
          Column.ALPHA_ACYCLIC);
  private static final List<Column> SIZES =
      List.of(
          Column.PROBLEM_TYPE,
          Column.NUM_VARIABLES,
          Column.NUM_CLAUSES,
          Column.NUM_LITERALS,
          Column.GBD_HASH);
  private static final int ALWAYS_COUNTED_WIDTH = 20;

  private final Analyzer analyzer = new Analyzer();

  private static String cell(Column column, Analysis analysis) {
    return String.valueOf(column.value(Origin.NONE, analysis));
  }

  private static void assertCells(List<Column> columns, Map<String, String> row, Analysis found) {
    assertEquals(Status.OK, found.status(), found.message());
    for (Column column : columns) {
      if (!row.get(column.columnName()).equals("?")) {
        assertEquals(row.get(column.columnName()), cell(column, found), column.columnName());
      }
    }
  }

  private static void assertOneOf(String alternatives, String found) {
    assertTrue(List.of(alternatives.split("\\|")).contains(found), found + " for " + alternatives);
  }

  @Test
  void smallCases() throws IOException {
    for (JsonNode small : Shared.smallCases()) {
      Analysis found = analyzer.analyzeText(Shared.dimacs(small));
      for (Column column : CLASSES) {
        assertEquals(small.get(column.columnName()).asText(), cell(column, found), small::toString);
      }
      assertEquals(small.get("model_count").asText(), cell(Column.ANSWER, found), small::toString);
    }
  }

  @TestFactory
  Stream<DynamicTest> inputs() throws IOException {
    return inputsIn("inputs");
  }

  @TestFactory
  Stream<DynamicTest> dialects() throws IOException {
    return inputsIn("dialects");
  }

  private Stream<DynamicTest> inputsIn(String folder) throws IOException {
    return Shared.table(folder + ".tsv").stream()
        .map(row -> dynamicTest(row.get("file"), () -> checkInput(folder, row)));
  }

  private void checkInput(String folder, Map<String, String> row) {
    Analysis found = analyzer.analyze(Shared.path(folder).resolve(row.get("file")));
    for (Column column : List.of(Column.STATUS, Column.MODEL_COUNT, Column.ANSWER)) {
      assertOneOf(row.get(column.columnName()), cell(column, found));
    }
    assertOneOf(row.get("warns").replace("any", "true|false"), "" + !found.warnings().isEmpty());
    assertEquals(found.status() == Status.OK, found.message() == null);
  }

  @Test
  void hypergraphs() throws IOException {
    for (Map<String, String> row : Shared.table("hypergraphs.tsv")) {
      Analysis found = analyzer.analyze(Shared.path("hypergraphs").resolve(row.get("file")));
      assertCells(
          List.of(Column.NUM_VARIABLES, Column.NUM_HYPEREDGES, Column.UNDIRECTED_PATH), row, found);
      assertCells(CLASSES, row, found);
      assertEquals(List.of(), found.warnings(), row.get("file"));
      assertNotNull(Column.INCIDENCE_WIDTH.value(Origin.NONE, found), row.get("file"));
    }
  }

  @TestFactory
  Stream<DynamicTest> corpus() throws IOException {
    return Shared.table("corpus.tsv").stream()
        .map(row -> dynamicTest(row.get("file"), () -> checkCorpusFile(row)));
  }

  private static void checkCorpusFile(Map<String, String> row) {
    String width = row.get("min_degree_width");
    boolean narrow = width.matches("\\d+") && Integer.parseInt(width) <= ALWAYS_COUNTED_WIDTH;
    AnalysisOptions options =
        narrow
            ? AnalysisOptions.defaults()
            : AnalysisOptions.defaults()
                .withCount(Shared.EXHAUSTIVE)
                .withTimeout(Duration.ofSeconds(Shared.EXHAUSTIVE ? 5 : 60));
    Analysis found = new Analyzer(options).analyze(Shared.path("corpus").resolve(row.get("file")));
    assertCells(SIZES, row, found);
    assertCells(CLASSES, row, found);
    if (narrow || found.count().models() != null) {
      assertEquals("counted", cell(Column.COUNT_STATUS, found));
      assertCells(List.of(Column.MODEL_COUNT), row, found);
      if (!row.get("answer").equals("?") && row.get("problem_type").equals("wmc")) {
        assertClose(new BigDecimal(row.get("answer")), found.count().answer());
      }
    }
  }

  private static void assertClose(BigDecimal expected, Figure found) {
    assertNotNull(found);
    BigDecimal error = new BigDecimal(found.toString()).subtract(expected).abs();
    assertTrue(error.compareTo(expected.abs().movePointLeft(12)) <= 0, found + " for " + expected);
  }

  @TestFactory
  Stream<DynamicTest> families() throws IOException {
    return Shared.table("families.tsv").stream()
        .filter(row -> Shared.EXHAUSTIVE || Integer.parseInt(row.get("literals")) <= 10_000)
        .map(row -> dynamicTest(row.get("family") + row.get("literals"), () -> checkFamily(row)));
  }

  private void checkFamily(Map<String, String> row) throws IOException {
    Analysis found;
    try (InputStream formula = generated(row)) {
      found = analyzer.analyze(formula);
    }
    assertCells(CLASSES, row, found);
    assertNotNull(found.count().models(), found.count().reason());
    long residue = 0;
    for (char digit : cell(Column.MODEL_COUNT, found).toCharArray()) {
      residue = (residue * 10 + digit - '0') % 1_000_000_007;
    }
    assertEquals(Long.parseLong(row.get("count_mod_1000000007")), residue);
  }

  private static InputStream generated(Map<String, String> row) {
    String script = Shared.path("families.py").toString();
    try {
      return new ProcessBuilder(
              "python3", script, row.get("family"), row.get("literals"), row.get("seed"))
          .start()
          .getInputStream();
    } catch (IOException absent) {
      return abort("Python is absent");
    }
  }
}
