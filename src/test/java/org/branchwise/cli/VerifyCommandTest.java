package org.branchwise.cli;

import static java.util.Map.entry;
import static org.branchwise.cli.JobFixture.CHAIN;
import static org.branchwise.cli.JobFixture.TRIANGLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  private JobFixture job;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    job = new JobFixture(folder);
  }

  @Test
  void eachAlteredValueIsNamed() throws Exception {
    Map<String, String> forgeries =
        Map.ofEntries(
            entry("decomposition", "[0, 0]"),
            entry("cycle", "[1, 2, 2]"),
            entry("alpha_obstacle", "[-1, 2, 3]"),
            entry("join_tree", "[0, 1, 1, 1, 1]"),
            entry("backdoor", "[1, 2]"),
            entry("undirected_path", "false"),
            entry("num_clauses", "9"),
            entry("gbd_hash", "'00'"),
            entry("alpha_acyclic", "false"),
            entry("structure_class", "'beta'"),
            entry("status", "'invalid'"),
            entry("model_count", "'5'"));
    // The forged join tree is one, but variable 1 forks in it.
    String forking = "p cnf 6 5\n1 2 3 0\n1 2 4 0\n2 3 0\n1 3 0\n1 5 0\n";
    Map<String, String> files =
        Map.of(
            "cycle",
            TRIANGLE,
            "alpha_obstacle",
            TRIANGLE,
            "backdoor",
            TRIANGLE,
            "join_tree",
            forking);
    for (String column : forgeries.keySet()) {
      job.write(column + ".cnf", files.getOrDefault(column, CHAIN));
    }
    job.write("untouched.cnf", TRIANGLE);
    job.classify(job.corpus);
    rewrite(
        forgeries.entrySet().stream()
            .map(
                it ->
                    "if(path like '%%/%1$s.cnf', %2$s, %1$s) as %1$s"
                        .formatted(it.getKey(), it.getValue()))
            .collect(Collectors.joining(", ", "select * replace (", ") from results")));

    JobFixture.Run run = JobFixture.run("verify", job.output);

    run.assertFailed(1, "altered");
    forgeries
        .keySet()
        .forEach(column -> assertTrue(run.out().contains(column + ".cnf: " + column), run.out()));
    assertFalse(run.out().contains("untouched"), run.out());
    job.classify(job.corpus);
    job.assertWork(forgeries.size() + 1, 0);
  }

  @Test
  void aTrueCopyPassesAndAMissingRowOrChangedFileDoesNot() throws Exception {
    job.write("a.cnf", CHAIN);
    job.write("b.cnf", TRIANGLE);
    job.write("c.cnf", "prose");
    job.write("d.cnf", Files.readString(Path.of("data/classes/beta.cnf")));
    job.classify(job.corpus);

    rewrite("from results order by path desc");
    JobFixture.Run whole = JobFixture.run("verify", job.output);
    assertEquals(0, whole.status(), whole.out() + whole.err());
    assertTrue(whole.out().startsWith("4 rows: 3 certificates hold"), whole.out());

    rewrite("from results where status = 'ok'");
    job.write("a.cnf", JobFixture.OTHER_CHAIN);
    JobFixture.Run cut = JobFixture.run("verify", job.output);
    cut.assertFailed(1, "altered");
    assertTrue(cut.out().contains("a.cnf: gbd_hash"), cut.out());
    assertTrue(cut.out().contains("3 rows do not match the checksum of the 4"), cut.out());
  }

  private void rewrite(String select) throws IOException, SQLException {
    Path copy = job.output.resolveSibling("copy.parquet");
    JobFixture.query(
        "copy (with results as (from "
            + JobFixture.table(job.output)
            + ") "
            + select
            + ") to '"
            + copy
            + "'");
    Files.move(
        copy, job.output.resolve("results/table.parquet"), StandardCopyOption.REPLACE_EXISTING);
  }
}
