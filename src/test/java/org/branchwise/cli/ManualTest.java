package org.branchwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.branchwise.analysis.Column;
import org.branchwise.job.SparkRuntime;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the manual in step with the program. {@link PackageIT} runs the README's commands. */
class ManualTest {
  private static JobFixture job;
  private static Manual commandsPage;
  private static Manual tablePage;

  @BeforeAll
  static void classifyTheSample(@TempDir Path folder) throws IOException {
    commandsPage = Manual.page("docs/commands.md");
    tablePage = Manual.page("docs/table.md");
    job = new JobFixture(folder);
    job.classify("data");
  }

  static Stream<String> commands() {
    return matches("(?m)^  ([a-z]+)  ", Invocation.of("--help").out()).map(name -> name.group(1));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandHasExamplesAndItsOptionsAreThoseOfTheManual(String command) {
    String help = Invocation.of(command, "--help").out();
    assertTrue(help.contains("Examples:\n  branchwise " + command + " "), help);

    List<List<String>> documented =
        Stream.concat(
                commandsPage.section(command).rows().stream(),
                commandsPage.section("Shared options").rows().stream()
                    .filter(row -> List.of(row.get(2).split(", ")).contains(command)))
            .filter(row -> row.get(0).startsWith("--"))
            .toList();
    Set<String> offered = new TreeSet<>();
    String entry = "(?m)^  (?:-\\w,|   ) (--(?!help)[a-z-]+)(.*(?:\n {20}.*)*)";
    for (MatchResult option : matches(entry, help).toList()) {
      offered.add(option.group(1));
      matches("\\(default: ([^)]*)\\)", option.group(2).replaceAll("\\s+", " "))
          .forEach(value -> assertEquals(value.group(1), defaultOf(option.group(1), documented)));
    }
    assertEquals(offered, new TreeSet<>(documented.stream().map(ManualTest::option).toList()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"inspect", "count", "decompose"})
  void aCommandPrintsWhatTheManualShows(String command) {
    Manual.Example example = commandsPage.section(command).examples("sh").get(0);
    Object[] arguments = example.code().strip().replace("jobs/branchwise ", "").split(" ");
    assertEquals(example.output(), Invocation.of(arguments).out());
  }

  @Test
  void theWalkThroughAFeatureModelPrintsWhatItShows(@TempDir Path folder) throws IOException {
    List<Manual.Example> steps = Manual.page("docs/feature-models.md").examples("sh");
    assertTrue(steps.stream().filter(step -> step.output() != null).count() >= 3);
    for (Manual.Example step : steps) {
      String printed = "";
      for (String line : step.code().lines().toList()) {
        JobFixture.Run run =
            JobFixture.run(
                matches("\"([^\"]*)\"|\\S+", line)
                    .skip(1)
                    .map(word -> word.group(1) == null ? word.group() : word.group(1))
                    .map(word -> word.matches("out|bicycle\\.\\w+") ? folder.resolve(word) : word)
                    .toArray());
        assertEquals(0, run.status(), run.err());
        printed = run.out();
      }
      assertEquals(step.output(), printed);
    }
  }

  @Test
  void theColumnsAndTotalsAreThoseOfTheManual() throws IOException {
    assertEquals(
        Stream.of(Column.values())
            .map(
                column ->
                    List.of(column.columnName(), Column.label(column.type()).replace('_', ' ')))
            .toList(),
        tablePage.section("Columns").rows().stream().map(row -> row.subList(0, 2)).toList());

    Set<String> keys = new TreeSet<>(job.summary().fields().keySet());
    keys.addAll(List.of("previous_run_id", "renamed", "proofs", "changed_variables"));
    Set<String> documented = new TreeSet<>();
    tablePage
        .section("summary.json")
        .rows()
        .forEach(row -> documented.addAll(List.of(row.get(0).split(", "))));
    assertEquals(keys, documented);
    assertTrue(
        tablePage.text().contains("format version is " + job.summary().count("format_version")));
  }

  @Test
  void theRecipesRun() throws IOException, SQLException {
    assertEquals(
        List.of("bad 2 0 0", "classes 5 2 5", "dialects 3 3 3", "models 1 0 1"),
        JobFixture.query(recipe("DuckDB", 0)));
    assertEquals(List.of("invalid 1", "unsupported 1"), JobFixture.query(recipe("DuckDB", 1)));
    assertTrue(JobFixture.run("query", job.output, recipe("Spark", 0)).out().contains("(3 rows)"));

    String hash =
        Invocation.of("inspect", "--json", "data/classes/beta.cnf")
            .json(0)
            .get("gbd_hash")
            .asText();
    Path export = job.write("gbd.csv", "hash;family;result\n" + hash + ";made-up;sat\n");
    String join = recipe("The Global Benchmark Database", 0).replace("gbd.csv", export.toString());
    assertEquals(List.of("made-up sat beta 1"), JobFixture.query(join));
  }

  @Test
  void theSparkJobPrintsWhatTheManualShows(@TempDir Path folder) throws Exception {
    Manual.Example example = Manual.compileOwnJob(System.getProperty("java.class.path"), folder);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = System.out;
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader compiled = new URLClassLoader(new URL[] {folder.toUri().toURL()}, loader)) {
      Thread.currentThread().setContextClassLoader(compiled);
      System.setOut(new PrintStream(printed, true, UTF_8));
      JavaSparkContext spark = SparkRuntime.start("test", 1);
      try (spark) {
        compiled.loadClass("OwnJob").getMethod("main", String[].class).invoke(null, (Object) null);
      }
    } finally {
      System.setOut(out);
      Thread.currentThread().setContextClassLoader(loader);
    }
    assertEquals(example.output(), printed.toString(UTF_8));
  }

  private static String recipe(String section, int index) {
    String sql = tablePage.section(section).examples("sql").get(index).code();
    return sql.replace("out/results", job.output + "/results");
  }

  private static String option(List<String> row) {
    return row.get(0).split("[ ,]")[0];
  }

  private static String defaultOf(String option, List<List<String>> rows) {
    return rows.stream()
        .filter(row -> option(row).equals(option))
        .map(row -> row.get(1))
        .findFirst()
        .orElse("no row for " + option);
  }

  private static Stream<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results();
  }
}
