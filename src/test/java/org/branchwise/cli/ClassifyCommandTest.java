package org.branchwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.branchwise.cli.JobFixture.CHAIN;
import static org.branchwise.cli.JobFixture.TRIANGLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.branchwise.analysis.Column;
import org.branchwise.corpus.TestArchives;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a single run finds, writes and refuses. */
class ClassifyCommandTest {
  private JobFixture job;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    job = new JobFixture(folder);
  }

  @Test
  void theTableHasARowForEachFormulaGoodOrBad() throws Exception {
    job.write("chain.cnf", CHAIN);
    job.write("a/b/c/d/e/triangle.CNF.gz", TestArchives.gzip(TRIANGLE.getBytes(UTF_8)));
    job.write("a/_odd: [1] 100%41.dimacs", CHAIN);
    job.write("a/.empty.cnf", "");
    job.write("a/notes.txt", "no formula");

    JobFixture.Run run = job.tryClassify(job.corpus, "--fail-on", "error,invalid");

    run.assertFailed(1, "invalid: 1");
    assertTrue(run.out().contains("3 ok, 1 invalid"), run.out());
    assertEquals(
        List.of(
            "a/.empty.cnf a invalid null null",
            "a/_odd: [1] 100%41.dimacs a ok gamma 2",
            "a/b/c/d/e/triangle.CNF.gz a/b/c/d/e ok cyclic null",
            "chain.cnf . ok gamma 2"),
        job.select("path, family, status, structure_class, len(decomposition)"));
    assertEquals(
        Arrays.stream(Column.values()).map(Column::columnName).toList(),
        JobFixture.query(
                "select column_name from (describe from " + JobFixture.table(job.output) + ")")
            .stream()
            .filter(name -> !name.matches("source_.*|archive_.*|analysis_settings"))
            .toList());
    assertEquals(
        List.of("4 4 0 1 2"),
        JobFixture.query(
            "select files, analyzed, reused, passed_over, disjoint_branches from '"
                + job.output
                + "/summary.json'"));
  }

  @Test
  void linksAndOverlappingInputsListEachFileOnce() throws Exception {
    Path real = job.write("sub/real.cnf", CHAIN);
    Path outside = job.write("../outside/far.cnf", CHAIN).getParent();
    Path second = job.write("../second/farther.cnf", CHAIN).getParent();
    Files.createSymbolicLink(job.corpus.resolve("alias.cnf"), real);
    Files.createSymbolicLink(job.corpus.resolve("self"), Path.of("."));
    Files.createSymbolicLink(job.corpus.resolve("sub/up"), Path.of("../.."));
    Files.createSymbolicLink(job.corpus.resolve("first"), outside);
    Files.createSymbolicLink(job.corpus.resolve("twin"), outside);
    Files.createSymbolicLink(outside.resolve("there"), second);
    Files.createSymbolicLink(second.resolve("back"), outside);
    Files.createSymbolicLink(job.corpus.resolve("dangling"), Path.of("missing"));
    Files.createSymbolicLink(job.corpus.resolve("knot.cnf"), Path.of("knot.cnf"));

    job.classify(job.corpus, Path.of("").toAbsolutePath().relativize(real.getParent()), real);

    assertEquals(
        List.of(
            "dangling . error",
            "first/far.cnf first ok",
            "first/there/farther.cnf first/there ok",
            "knot.cnf . error",
            "sub/real.cnf sub ok"),
        job.select("path, family, status"));
  }

  @Test
  void hypergraphsKeepTheirNamesInTheTable() throws Exception {
    String ring = "e(a,b), f(b,c), g(c,\u00e4), h(\u00e4,a).";
    job.write("a.hg", "e(a,b),\nf(b");
    job.write("b.tar.gz", TestArchives.of("tar.gz", Map.of("c.hg.gz", ring, "d.cnf", "1 0")));

    job.classify(job.corpus, "--include", "*.hg");

    assertEquals(
        List.of("a.hg invalid null null null line 2", "b.tar.gz!/c.hg.gz ok skipped 2 \u00e4 null"),
        job.select("path, status, count_status, primal_width, vertex_names[4], message[1:6]"));
    assertEquals(0, JobFixture.run("verify", job.output).status());
  }

  @Test
  void globsListsAndIncludesChooseTheFiles() throws Exception {
    for (String name :
        List.of(
            "2021/a.sat", "2021/b.cnf", "2019/c.sat", "2019/d.txt", "x[1]/e.sat", "listed/f.sat")) {
      job.write(name, CHAIN);
    }
    Path list =
        job.write(
            "paths",
            "\uFEFF# chosen\r\n2019/d.txt\r\n\r\n" + job.corpus + "/listed\r\ngone.cnf\r\n");

    job.classify(
        job.corpus + "/202?", job.corpus + "/x[1]", "--input-list", list, "--include", "*.sat");

    assertEquals(
        List.of(
            "2019/d.txt 2019 ok",
            "2021/a.sat 2021 ok",
            "gone.cnf . error",
            "listed/f.sat listed ok",
            "x[1]/e.sat . ok"),
        job.select("path, family, status"));
  }

  @Test
  void anOutputFolderInsideAnInputIsNotSearched() throws Exception {
    job.write("a.cnf", CHAIN);

    job.classify(job.corpus.getParent(), "--include", "*");

    assertEquals(List.of("a.cnf corpus"), job.select("path, family"));
  }

  @Test
  void aMissingInputIsOneLineAndCreatesNothing() {
    job.tryClassify(job.corpus.resolve("missing"))
        .assertFailed(1, "missing: no such file or folder");
    job.tryClassify("nowhere://host/corpus").assertFailed(1, "nowhere");
    job.tryClassify("").assertFailed(1, "cannot read the input");
    job.tryClassify().assertFailed(2, "INPUT");
    job.tryClassify(job.corpus, "--include", "[").assertFailed(2, "glob");
    assertFalse(Files.exists(job.output));
  }

  @Test
  void aFolderThatIsNotTheJobsOwnIsLeftAlone() throws IOException {
    Path formula = job.write("a.cnf", CHAIN);
    Path precious = job.write("../out/results/thesis.parquet", "precious");

    job.tryClassify(job.corpus).assertFailed(1, "not Branchwise's");
    JobFixture.run("classify", job.corpus, "--output", formula).assertFailed(1, "it is a file");
    JobFixture.run("classify", job.corpus, "--output", formula.resolve("out"))
        .assertFailed(1, "output folder");
    try (Stream<Path> files = Files.walk(job.output)) {
      assertEquals(List.of(job.output, precious.getParent(), precious), files.toList());
    }
  }
}
