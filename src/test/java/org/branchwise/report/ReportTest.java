package org.branchwise.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Figure;
import org.branchwise.analysis.Status;
import org.branchwise.cli.Chromium;
import org.branchwise.corpus.Source;
import org.branchwise.count.CountMethod;
import org.branchwise.count.CountStatus;
import org.branchwise.formula.Problem;
import org.branchwise.job.SparkRuntime;
import org.branchwise.table.Change;
import org.branchwise.table.Groups;
import org.branchwise.table.ResultRow;
import org.branchwise.table.RunSummary;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page of made-up rows, which can be far more and far worse than a test could classify. */
class ReportTest {
  private static final Figure HUGE = new Analyzer().analyzeText("p cnf 300 0\n").count().models();

  /** Each of these characters takes six bytes on the page. */
  private static final String COSTLY = "\"".repeat(450);

  private static JavaSparkContext spark;

  @BeforeAll
  static void start() throws IOException {
    spark = SparkRuntime.start("test", 2);
  }

  @AfterAll
  static void stop() {
    spark.close();
  }

  @Test
  void aMillionRowsStayUnderFiveMegabytesAndEveryCutIsNamed() throws IOException {
    JavaRDD<ResultRow> rows =
        spark
            .parallelize(List.of(0, 1, 2, 3), 4)
            .flatMap(
                part ->
                    IntStream.range(part * 250_000, (part + 1) * 250_000)
                        .mapToObj(i -> row(i, ""))
                        .iterator());

    String page = page(rows, manyChanges(""));

    assertTrue(page.getBytes(UTF_8).length < 5_000_000);
    String text = text(page);
    assertTrue(
        text.contains(
            "Of 1,000,000 files, 200,000 have disjoint branches (20%), 600,000 were counted (60%)"
                + " and 100,000 failed."));
    assertTrue(text.contains("Cut: these are 2,000 of the 1,000,000 files"));
    assertTrue(text.contains("Cut: these are the first 200 of 70,000."));
    assertTrue(text.contains("Time large 500,000 "));
    assertTrue(occurrences(page, "<circle") < 700, "the plot's marks stay apart");
    assertTrue(text.contains("Left out: 100,000 whose width"), "and stand for all other files");
    assertEquals(332, occurrences(page, "data-group=\"failed\""), 2, "failures get their share");
  }

  @Test
  void aBrowserShowsAShortPageAtAnySize(@TempDir Path folder) throws Exception {
    for (int count : List.of(10, 100_000)) {
      JavaRDD<ResultRow> rows = spark.parallelize(numbers(count), 2).map(i -> row(i, ""));
      Files.writeString(folder.resolve(count + ".html"), page(rows, manyChanges("")));
    }
    try (InputStream screens = getClass().getResourceAsStream("screens.html")) {
      Files.copy(screens, folder.resolve("screens.html"));
    }

    JsonNode seen = Chromium.visit(folder.resolve("screens.html"), folder);

    for (int i = 0; i < 4; i++) {
      JsonNode screen = seen.get(i);
      String start = i < 2 ? "Of 10 files, 2 have" : "Of 100,000 files, 20,000 have";
      assertTrue(screen.get("totals").asText().startsWith(start), seen.toString());
      assertEquals(10, screen.get("listed").asInt(), seen.toString());
      assertEquals(0, screen.get("overflow").asInt(), seen.toString());
      assertTrue(screen.get("height").asInt() < (i % 2 == 0 ? 3200 : 6000), seen.toString());
    }
  }

  @Test
  void aClassHoldsItsNarrowerOnesAndANullIsNotANo() throws IOException {
    String text = text(page(spark.parallelize(numbers(10), 2).map(i -> row(i, "")), null));
    assertTrue(
        text.contains(
            "γ-acyclic disjoint branches 1 1 1 join path disjoint branches 0 1 –"
                + " disjoint branches undirected path, β-acyclic 2 1 2"
                + " undirected path α-acyclic 3 2 – β-acyclic α-acyclic 3 1 3"
                + " α-acyclic 4 1 4 cyclic 5 1 5 "),
        text);
    assertTrue(text.contains(" 0 2 1 1 2 1 3–4 1 5–8 1 9–16 1 17–32 1 33–64 1 not known 1 "), text);
    assertTrue(text.contains("large 5 1 5 3 1 branches 1 nest points 1 search 0 "), text);
    assertTrue(text.contains("Likely renamings Not known"), text);
  }

  @Test
  void theSlowestFileIsListedHoweverFewAre() {
    Digest digest = Report.digest(spark.parallelize(numbers(5000), 2).map(i -> row(i, "")));
    double longest =
        numbers(5000).stream().mapToDouble(i -> Entry.of(row(i, "")).millis()).max().orElseThrow();
    assertEquals(List.of(longest), digest.listed(1).stream().map(Entry::millis).toList());
    assertEquals(
        Sample.MOST, digest.listed(Sample.MOST).stream().map(Entry::path).distinct().count());
  }

  @Test
  void theCostliestNamesAndMessagesShortenTheListInstead() throws IOException {
    JavaRDD<ResultRow> rows = spark.parallelize(numbers(30_000), 2).map(i -> row(i, COSTLY));

    String page = page(rows, manyChanges(COSTLY));

    assertTrue(page.getBytes(UTF_8).length < 5_000_000);
    long listed = occurrences(page, "<tbody data-rank");
    assertTrue(listed >= 100 && listed < 1000, "listed " + listed);
    assertTrue(page.contains("Cut: these are " + listed + " of the 30,000 files"));
    assertTrue(page.contains(" more with other causes."));
    assertTrue(page.contains("Cut: these are the 500 largest of 5,001 families."));
    assertTrue(text(page).contains("Time large 15,000 "), "the largest family comes first");
  }

  @Test
  void thePageDoesNotDependOnHowTheRowsAreDivided() throws IOException {
    List<Integer> shuffled = new ArrayList<>(numbers(6000));
    Collections.shuffle(shuffled, new Random(1));
    assertEquals(
        page(spark.parallelize(numbers(6000), 1).map(i -> row(i, "")), null),
        page(spark.parallelize(shuffled, 9).map(i -> row(i, "")), null));
  }

  @Test
  void anEmptyTableHasAPage() throws IOException {
    String text = text(page(spark.emptyRDD(), null));
    assertTrue(text.contains("Of 0 files, 0 have disjoint branches (0%)"), text);
    assertFalse(text.contains("NaN") || text.contains("Cut:"), text);
  }

  @Test
  void messagesThatDifferInParticularsHaveOneCause() {
    Causes causes = new Causes();
    causes.add("invalid", "b", "line 7: the header's end is 'x', not -12");
    causes.add("invalid", "a", "line 1,000: the header's end is 'yz', not 3");
    causes.add("error", "c", "line 7: the header's end is 'x', not -12");
    assertEquals(
        List.of("2 a", "1 c"),
        causes.commonest(5).stream().map(cause -> cause.count() + " " + cause.path()).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0,",
    "999999999999, '999,999,999,999',",
    "1000000000000, 1.00, 12",
    "12351000000000, 1.24, 13",
    "99960000000000, 1.00, 14"
  })
  void aLongCountIsRounded(String count, String mantissa, String exponent) {
    assertEquals(new Digits.Brief(mantissa, exponent), Digits.of(count).brief());
  }

  /** Of ten rows one fails, two have disjoint branches and six are counted. */
  private static ResultRow row(int number, String padding) {
    Random random = new Random(number * 7919L);
    String family =
        number % 2 == 0 ? "large" : "f" + number % (padding.isEmpty() ? 900 : 10_000) + padding;
    Source source =
        new Source("/" + family + "/" + number + padding, family, "", 1L, "", null, null);
    int kind = number % 10;
    String cause = "cause " + (char) ('A' + random.nextInt(26)) + (char) ('a' + random.nextInt(26));
    if (kind == 9) {
      return ResultRow.of(source, Analysis.failed(Status.INVALID, cause + padding), "run", "");
    }
    StructureClass narrowest = StructureClass.values()[Math.min(kind, 4)];
    long literals = (long) Math.pow(2e9, random.nextDouble());
    int width = (int) Math.pow(257, random.nextDouble()) - 1;
    int[] clauses = IntStream.range(0, Entry.MOST_DRAWN_CLAUSES).toArray();
    Figure models = kind < 6 ? HUGE : null;
    Analysis analysis =
        new Analysis(
            Status.OK,
            null,
            padding.isEmpty() ? List.of() : List.of(cause + padding, padding + cause),
            new Analysis.Content("", Problem.Type.MC, literals, literals, literals, 3, 1),
            new Analysis.Structure(
                1,
                1,
                narrowest,
                false,
                kind < 2 ? clauses : null,
                kind > 2 ? clauses : null,
                0,
                1,
                kind == 3 ? null : Boolean.valueOf(kind < 3),
                null,
                null),
            new Analysis.Count(
                models == null ? CountStatus.TIMEOUT : CountStatus.COUNTED,
                models == null ? null : CountMethod.values()[kind == 0 ? 0 : Math.min(3, kind - 1)],
                models,
                models,
                narrowest,
                width,
                width,
                null,
                (double) random.nextInt(1000)),
            IntStream.rangeClosed(1, kind < 2 ? 0 : 1 << (kind - 2)).toArray(),
            null,
            null,
            null);
    return ResultRow.of(source, analysis, "run", "");
  }

  private static LastRun manyChanges(String padding) {
    Change change = new Change("/a" + padding, Change.Kind.COUNT, "1".repeat(130), "2".repeat(130));
    return new LastRun(
        new RunSummary(Map.of("previous_run_id", "earlier", "changes", Map.of("count", 70_000L))),
        Collections.nCopies(LastRun.MOST_CHANGES, change));
  }

  private static String page(JavaRDD<ResultRow> rows, LastRun run) throws IOException {
    Groups.Group group = new Groups.Group("", 7, Collections.nCopies(5, "/large/copy.cnf"));
    Groups groups = new Groups(30, 210, Collections.nCopies(10, group));
    Map<Groups.Kind, Groups> found = run == null ? Map.of() : Map.of(Groups.Kind.IDENTICAL, groups);
    return new String(Report.render(rows, Report.digest(rows), found, run), UTF_8);
  }

  private static String text(String page) {
    return page.substring(page.indexOf("<body>"), page.indexOf("<script>"))
        .replaceAll("</?b\\b[^>]*>", "")
        .replaceAll("<[^>]*>", " ")
        .replaceAll("\\s+", " ");
  }

  private static long occurrences(String page, String text) {
    return Pattern.compile(Pattern.quote(text)).matcher(page).results().count();
  }

  private static List<Integer> numbers(int count) {
    return IntStream.range(0, count).boxed().toList();
  }
}
