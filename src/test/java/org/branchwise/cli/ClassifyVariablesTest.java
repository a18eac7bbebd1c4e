package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.branchwise.table.Change;
import org.branchwise.table.ChangedVariables;
import org.branchwise.table.FaultyFileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The view {@code variables} from one run to the next. */
class ClassifyVariablesTest {
  private static final String ODD = "=<b>雨\u202e";

  private JobFixture job;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    job = new JobFixture(folder);
  }

  @AfterEach
  void heal() {
    FaultyFileSystem.heal();
  }

  @Test
  void variablesThatBecameDeadOrCoreAreFoundByNameInAResumedRun() throws Exception {
    job.write("model.cnf", names("Old", ODD, "Root", "Radio") + "p cnf 4 3\n-1 0\n3 0\n2 4 0\n");
    job.write("projected.cnf", "p cnf 2 1\nc p show 1 0\n1 2 0\n");
    String[] many = IntStream.range(10, 40).mapToObj(i -> "v" + i).toArray(String[]::new);
    job.write("many.cnf", names(many) + "p cnf 30 1\n1 2 0\n");
    job.classify(job.corpus, "--variables");
    assertEquals(
        List.of(
            "1 Old 0 0.0 dead",
            "2 " + ODD + " 2 0.666666666666667 open",
            "3 Root 3 1.0 core",
            "4 Radio 2 0.666666666666667 open"),
        variables("model.cnf"));
    List<String> projected = List.of("1 null 1 0.5 open", "2 null null null null");
    assertEquals(projected, variables("projected.cnf"));

    job.write(
        "model.cnf",
        names("New", "Root", "Radio", "Old", ODD) + "p cnf 5 5\n-1 0\n2 0\n-4 0\n3 5 0\n-5 0\n");
    job.write("many.cnf", names(many) + "p cnf 30 2\n1 0\n-1 0\n");
    job.write("added.cnf", names("Unseen") + "p cnf 1 1\n-1 0\n");
    FaultyFileSystem.failWhen(path -> path.getName().endsWith(".parquet"));
    JobFixture.run("classify", job.corpus, "--variables", "--output", "faulty://" + job.output)
        .assertFailed(1, "No space left");
    String out = job.classify(job.corpus, "--variables").out();
    job.assertWork(0, 4);
    assertEquals(projected, variables("projected.cnf"));

    String model = job.corpus + "/model.cnf";
    List<Change> changes = job.folder().changes(job.summary().runId(), 100);
    assertEquals(36, changes.size());
    assertEquals(
        List.of(
            new Change(model, Change.Kind.DEAD, "open", "dead", ODD),
            new Change(model, Change.Kind.DEAD, null, "dead", "New"),
            new Change(model, Change.Kind.CORE, "open", "core", "Radio")),
        changes.subList(33, 36));
    assertEquals(
        new ChangedVariables.Listing(
            job.corpus + "/many.cnf", "dead", 30, List.of(many).subList(0, 10)),
        ChangedVariables.in(job.summary()).orElseThrow().first().get(0));
    assertTrue(out.contains("32 became dead, 1 core"), out);
    assertTrue(out.contains("many.cnf: v10, v11, v12, v13, v14 and 25 more"), out);
    assertTrue(out.contains("model.cnf: =<b>雨\\u202e, New"), out);
    String page = Files.readString(job.output.resolve("report.html"));
    assertTrue(page.contains("&lt;b&gt;雨\\u202e</span> <span class=\"name\">New</span>"));
    assertTrue(page.contains("and 20 more"));
    assertFalse(page.contains("Unseen"));
    String sql = "select name from variables where variable = 5 and path like '%model.cnf'";
    assertEquals(
        List.of("name", "'=<b>雨\\u202e"),
        JobFixture.run("query", job.output, sql, "--format", "csv").out().lines().toList());
  }

  @Test
  void aFileWithoutItsVariablesKeepsItsCountAndIsWarnedOnlyWhileTheyAreAskedFor() throws Exception {
    job.write("chain.cnf", JobFixture.CHAIN);
    job.write("long.cnf", "p cnf 200 1\n1 2 0\n");
    job.classify(job.corpus, "--max-digits", 100, "--certify");
    assertEquals(
        Map.of("certified", 2L, "unproved", 0L, "failed", 0L), job.summary().counts("proofs"));
    String page = Files.readString(job.output.resolve("report.html"));
    assertTrue(page.contains("2 counts have a checked proof"));

    job.classify(job.corpus, "--max-digits", 100, "--certify", "--variables");
    job.assertWork(2, 0);
    String columns = "path, length(model_count), warnings::text like '%--variables%--max-digits%'";
    assertEquals(List.of("chain.cnf 1 false", "long.cnf 61 true"), job.select(columns));
    assertEquals(3, job.summary().viewRows().get("variables"));

    job.classify(job.corpus, "--max-digits", 100, "--certify");
    job.assertWork(1, 1);
    assertEquals(List.of("chain.cnf 1 false", "long.cnf 61 false"), job.select(columns));
    assertFalse(Files.exists(job.output.resolve("variables")));
  }

  @Test
  void whatNeedsTheCountsIsRefusedWithoutThem() {
    for (String option : List.of("--variables", "--certify")) {
      job.tryClassify(job.corpus, option, "--no-count").assertFailed(2, option + " needs the");
    }
  }

  private static String names(String... names) {
    return IntStream.range(0, names.length)
        .mapToObj(i -> "c " + (i + 1) + " " + names[i] + "\n")
        .collect(Collectors.joining());
  }

  private List<String> variables(String file) throws SQLException {
    return JobFixture.query(
        "select variable, name, models, probability, kind from '%s/variables/*.parquet' where path = '%s'"
            .formatted(job.output, job.corpus.resolve(file)));
  }
}
