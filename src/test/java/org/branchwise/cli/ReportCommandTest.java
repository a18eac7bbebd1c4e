package org.branchwise.cli;

import static org.branchwise.cli.JobFixture.CHAIN;
import static org.branchwise.cli.JobFixture.OTHER_CHAIN;
import static org.branchwise.cli.JobFixture.TRIANGLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of a corpus with hostile names, after its second run. */
class ReportCommandTest {
  private static final List<String> HOSTILE =
      List.of(
          "<img src=x onerror=alert(1)>/<iframe>.cnf",
          "</title></script><script>alert(2)</script>.cnf",
          "\" onmouseover=\"alert(3)/' onload='alert(4).cnf",
          "{{files.text}} &amp; <!--  <style>.cnf",
          "w".repeat(150) + ".cnf");

  @TempDir private static Path folder;
  private static JobFixture job;
  private static Path page;

  @BeforeAll
  static void classifyTwice() throws IOException {
    job = new JobFixture(folder);
    page = job.output.resolve("report.html");
    for (int i = 0; i < 50; i++) {
      job.write("chains/" + i + ".cnf", CHAIN);
    }
    job.write("tree.cnf", Files.readString(Path.of("data/classes/disjoint-branches.cnf")));
    job.write("huge.cnf", "p cnf 10000 0\n");
    job.write("large.cnf", "p cnf 100 0\n");
    job.write("none.cnf", "p cnf 1 3\n1 0\n-1 0\n");
    job.write("bad/a.cnf", "p cnf 1 1\n<img/src=x>\n");
    job.write("bad/b.cnf", "p cnf 1 1\n\nword\n");
    job.write("graphs/triangle.hg", "a(<img>,<iframe>), b(<iframe>,<script>), c(<script>,<img>).");
    job.classify(job.corpus, "--include", "*.cnf", "--include", "*.hg", "--features");

    for (String name : HOSTILE) {
      job.write(name, CHAIN);
    }
    job.write("escape\u001b[2J\n.cnf", CHAIN);
    job.write("chains/0.cnf", TRIANGLE);
    job.write("chains/1.cnf", OTHER_CHAIN);
    job.write("chains/3.cnf", "p cnf 3 2\n3 1 0\n-1 2 0\n");
    Files.delete(job.corpus.resolve("chains/2.cnf"));
    assertEquals(
        "",
        job.classify(job.corpus, "--include", "*.cnf", "--include", "*.hg", "--features").err());
  }

  @Test
  void aBrowserShowsNamesAsTextAndSortsFiltersAndDraws() throws Exception {
    try (InputStream reader = getClass().getResourceAsStream("reader.html")) {
      Files.copy(reader, folder.resolve("reader.html"));
    }
    JsonNode seen = Chromium.visit(folder.resolve("reader.html"), folder);

    assertFalse(seen.has("error"), seen.toString());
    assertEquals(
        "Of 62 files, 58 have disjoint branches (94%), 59 were counted (97% of the formulas) and 2 failed.",
        seen.get("totals").asText());
    assertHolds(
        seen,
        "hierarchy",
        "γ-acyclic 57 2 ",
        "disjoint branches 58 2 ",
        "undirected path 58 2 –",
        "cyclic 2 2 ");
    assertHolds(seen, "backdoors", " 0 58 1 2 2 0 ", "not known 2");
    assertHolds(seen, "outcomes", "Counted 59 ", "Hypergraph 1 ");
    assertFalse(seen.get("outcomes").asText().contains("Not counted"));
    assertHolds(seen, "methods", "graphs 1 hypergraphs");
    assertHolds(
        seen,
        "alike",
        "Identical files 54 files in 2 groups",
        "and 47 more",
        "Likely renamings 53 files in 1 group");
    assertHolds(seen, "details", "vertices 3, edges 3", "Classes cyclic Backdoor <");
    assertHolds(seen, "causes", "2 invalid: line 2", "'<img/src=x>'", "1 the header's number");
    assertHolds(
        seen,
        "changes",
        "6 added, 1 removed, 1 changed in class, 1 changed in count",
        "chains/0.cnf class gamma cyclic chains/1.cnf count 4 5 chains/2.cnf removed gamma");
    assertTrue(seen.get("marks").asInt() >= 3);

    assertTrue(texts(seen, "names").containsAll(HOSTILE), seen.get("names").toString());
    assertTrue(texts(seen, "names").contains("escape\\x1b[2J\\x0a.cnf"));
    assertTrue(texts(seen, "families").contains("<img src=x onerror=alert(1)>"));
    assertEquals(
        List.of(0, 1, 0, 0),
        List.of("intruders", "scripts", "outsideLinks", "overflow").stream()
            .map(name -> seen.get(name).asInt())
            .toList());

    assertEquals(10, seen.get("firstPage").asInt());
    assertEquals(62, seen.get("names").size());
    assertEquals(
        List.of("≈ 2.00 × 10<sup>3010</sup>", "≈ 1.27 × 10<sup>30</sup>"),
        texts(seen, "mostModels"));
    assertEquals("none.cnf", seen.get("fewestModels").asText());
    assertEquals(List.of("bad/a.cnf", "bad/b.cnf"), texts(seen, "failed"));
    assertEquals(List.of("chains/0.cnf", "graphs/triangle.hg"), texts(seen, "cyclic"));
    assertEquals("[6,5,1]", seen.get("tree").toString());
  }

  @Test
  void theQueriesOfTheCensusRun() throws IOException {
    List<String> firstRows = new ArrayList<>();
    for (Manual.Example query : Manual.page("docs/census.md").examples("sql")) {
      JobFixture.Run run = JobFixture.run("query", job.output, query.code(), "--format", "csv");
      assertEquals(0, run.status(), run.err());
      firstRows.add(run.out().lines().toList().get(1));
    }
    assertEquals(
        List.of(
            "dimacs,59,57,57,58,58,58,58,1",
            "dimacs,58,1,0,0,0",
            "dimacs,clique_width,1,0,0,0,0",
            "disjoint_branches,55",
            "59,7,6"),
        firstRows);
  }

  @Test
  void reportWritesTheSamePageAgain() throws IOException {
    String written = Files.readString(page);
    Files.delete(page);
    assertEquals(new JobFixture.Run(0, page + "\n", ""), JobFixture.run("report", job.output));
    assertEquals(written, Files.readString(page));
    JobFixture.run("report", job.corpus).assertFailed(1, "run classify");
  }

  @Test
  void aTableThatWasEditedIsNotPassedOffAsItsRuns(@TempDir Path copy) throws Exception {
    Files.copy(job.output.resolve("summary.json"), copy.resolve("summary.json"));
    Path table = Files.createDirectory(copy.resolve("results")).resolve("few.parquet");
    JobFixture.query(
        "copy (select * from " + JobFixture.table(job.output) + " limit 7) to '" + table + "'");

    assertEquals(0, JobFixture.run("report", copy).status());

    String html = Files.readString(copy.resolve("report.html"));
    assertTrue(html.contains("7 files") && html.contains("does not match the checksum"));
    assertFalse(html.contains(job.summary().runId()));
  }

  @Test
  void aPageThatCannotBeWrittenCostsOnlyAWarning(@TempDir Path other) throws Exception {
    JobFixture blocked = new JobFixture(other);
    blocked.write("a.cnf", CHAIN);
    Files.createDirectories(blocked.output.resolve("_branchwise"));
    Files.createDirectories(blocked.output.resolve("report.html/in the way"));

    String err = blocked.classify(blocked.corpus).err();

    assertTrue(err.startsWith("warning: the table was written, but not the report: "), err);
    assertEquals(List.of("a.cnf 4"), blocked.select("path, model_count"));
    JobFixture.run("report", blocked.output).assertFailed(1, "report.html");
  }

  private static void assertHolds(JsonNode seen, String part, String... texts) {
    for (String text : texts) {
      assertTrue(seen.get(part).asText().contains(text), text + " in " + seen.get(part));
    }
  }

  private static List<String> texts(JsonNode seen, String name) {
    List<String> texts = new ArrayList<>();
    seen.get(name).forEach(text -> texts.add(text.asText()));
    return texts;
  }
}
