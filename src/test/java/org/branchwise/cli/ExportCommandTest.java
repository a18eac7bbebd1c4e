package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.features.Features;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
  @Test
  void eachHashHasOneRowWhoseNumbersAreExactAndPlain(@TempDir Path folder) throws IOException {
    JobFixture job = new JobFixture(folder);
    Analyzer analyzer =
        new Analyzer(AnalysisOptions.defaults().withFeatures(true).withCount(false));
    Map<String, Features> expected = new TreeMap<>();
    List<String> texts =
        List.of(JobFixture.CHAIN, "c again\n" + JobFixture.CHAIN, "1 -20000000 0\n", "p cnf 0 0\n");
    for (int i = 0; i < texts.size(); i++) {
      Path file = job.write("it's " + i + ".cnf", texts.get(i));
      Analysis analysis = analyzer.analyze(file);
      expected.put(analysis.content().gbdHash(), analysis.features());
    }
    job.write("empty.cnf", "");
    job.write("hypergraph.cnf", "r(X,Y), s(Y,Z).\n");
    job.classify(job.corpus, "--features", "--no-count");

    JobFixture.Run run = JobFixture.run("export", job.output);

    assertEquals(0, run.status(), run.err());
    List<String> lines = run.out().lines().toList();
    assertEquals("hash," + String.join(",", Features.NAMES) + ",isohash", lines.get(0));
    List<String> rows = lines.subList(1, lines.size());
    assertEquals(
        List.copyOf(expected.keySet()), rows.stream().map(row -> row.split(",")[0]).toList());
    assertEquals(3, rows.size());
    for (String row : rows) {
      assertTrue(row.matches("\\w{32}(,\\d+(\\.\\d*[1-9])?){58},\\w{32}"), row);
      String[] cells = row.split(",");
      Features features = expected.get(cells[0]);
      assertArrayEquals(
          features.values(), Arrays.stream(cells, 1, 59).mapToDouble(Double::valueOf).toArray());
      assertEquals(features.isohash(), cells[59]);
    }
  }

  @Test
  void aRunWithoutFeaturesIsRefusedWithAdvice(@TempDir Path folder) throws IOException {
    JobFixture job = new JobFixture(folder);
    job.classify(job.write("a.cnf", JobFixture.CHAIN));
    JobFixture.Run run = JobFixture.run("export", job.output);
    run.assertFailed(1, "--features");
    assertEquals("", run.out());
  }
}
