package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table whose rows each hold a certificate of over a megabyte, in a heap of 1 GiB. */
class LargeRowsSlowIT {
  private static final Path LAUNCHER = Path.of("jobs/branchwise").toAbsolutePath();
  private static final int ROWS = 150;
  private static final int CLAUSES = 300_000;

  @Test
  void theHeapThatWroteATableReadsIt(@TempDir Path folder) throws Exception {
    JobFixture job = new JobFixture(folder);
    Path chain =
        job.write(
            "0.cnf",
            IntStream.rangeClosed(1, CLAUSES)
                .mapToObj(i -> i + " " + (i + 1) + " 0\n")
                .collect(Collectors.joining()));
    for (int i = 1; i < ROWS; i++) {
      Files.createLink(job.corpus.resolve(i + ".cnf"), chain);
    }
    try (Processes processes = new Processes(folder)) {
      processes.environment.put("BRANCHWISE_HEAP", "1g");
      processes.environment.put("BRANCHWISE_CDS", "off");
      start(processes, "classify", job.corpus, "--no-count", "--output", job.output).succeed();

      String sizes = "select sum(size(decomposition)) n from results";
      assertEquals(
          List.of("n", Integer.toString(ROWS * CLAUSES)),
          start(processes, "query", job.output, sizes, "--format", "csv")
              .succeed()
              .out()
              .lines()
              .toList());
      start(processes, "report", job.output).succeed();
      String verified = start(processes, "verify", job.output).succeed().out();
      assertTrue(verified.contains(ROWS + " certificates hold"), verified);

      String hog = "select size(sequence(1L, 1000L * max(num_clauses))) from results";
      start(processes, "query", job.output, hog)
          .finish()
          .assertFailed(1, "is full; set BRANCHWISE_HEAP higher");
    }
  }

  private static Processes.Started start(Processes processes, Object... arguments)
      throws Exception {
    return processes.start(
        Stream.of(List.<Object>of(LAUNCHER), List.of(arguments), List.<Object>of("--cores", 2))
            .flatMap(List::stream)
            .toArray());
  }
}
