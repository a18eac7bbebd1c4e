package org.branchwise.cli;

import static org.branchwise.cli.JobFixture.CHAIN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on a standalone cluster whose executors come and go. */
class RecoverySlowIT {
  @TempDir private Path folder;
  private JobFixture local;
  private Processes processes;
  private Path fuses;
  private final List<Object> options = new ArrayList<>();

  @BeforeEach
  void prepare() throws IOException {
    local = new JobFixture(folder);
    processes = new Processes(folder);
    fuses = Files.createDirectories(folder.resolve("fuses"));
  }

  @AfterEach
  void stop() {
    processes.close();
  }

  @Test
  void theOnlyExecutorIsLostInEveryStepAndSixTimesOverOneFile() throws Exception {
    ClusterIT.writeCorpus(local);
    local.write(
        "unlucky.cnf", "c larger, so that all other batches wait for it\n".repeat(9) + CHAIN);
    for (int i = 0; i < 6; i++) {
      Files.createFile(fuses.resolve("open-unlucky.cnf#" + i));
    }
    Files.createFile(fuses.resolve("list-family 1"));
    Files.createFile(fuses.resolve("create-part-r"));
    Path output = folder.resolve("cluster");
    String corpus = "trap://" + local.corpus;
    set("spark.task.maxFailures=4");
    set("spark.dynamicAllocation.enabled=true");
    set("spark.dynamicAllocation.maxExecutors=1");

    submit(1, corpus, "--output", "trap://" + output).succeed();

    assertEquals(List.of(), List.of(fuses.toFile().list()));
    local.classify(corpus);
    local.assertWork(66, 0);
    String rows = "select " + ClusterIT.STABLE_COLUMNS + " from %s order by path";
    assertEquals(
        JobFixture.query(rows.formatted(JobFixture.table(local.output))),
        JobFixture.query(rows.formatted(JobFixture.table(output))));
    JobFixture.Run verified = JobFixture.run("verify", output);
    assertEquals(0, verified.status(), verified.out() + verified.err());
  }

  @Test
  void aFileThatKillsItsExecutorBecomesARowOnS3() throws Exception {
    for (int i = 0; i < 99; i++) {
      local.write(i + ".cnf", CHAIN);
    }
    local.write("lethal.cnf", CHAIN);
    try (S3Server s3 = new S3Server(folder)) {
      processes.environment.putAll(S3Server.environment(s3.port));
      options.addAll(S3Server.submitOptions(s3.port));
      set("spark.task.cpus=0.5");

      submit(1, "trap://" + local.corpus, "--output", S3Server.BUCKET + "/out").succeed();

      assertEquals(
          List.of("error true 1", "ok null 99"),
          JobFixture.query(
              "select status, message like '%executor died%' and path like '%lethal.cnf' or null,"
                  + " count(*) from "
                  + JobFixture.table(s3.download("out", local.output))
                  + " group by all order by status"));
    }
  }

  @Test
  void aRunWithoutMachinesEnds() throws Exception {
    local.write("chain.cnf", CHAIN);
    set("spark.branchwise.maxIdle=2s");

    assertFails(submit(0, local.corpus, "--output", local.output), "ran no task for 2 s");
  }

  @Test
  void aTaskThatKeepsFailingEndsTheRun() throws Exception {
    local.write("chain.cnf", CHAIN);
    Files.createFile(fuses.resolve(TrapFileSystem.FULL_DISK));
    set("spark.task.maxFailures=3");

    assertFails(
        submit(1, local.corpus, "--output", "trap://" + local.output),
        "because a task failed 3 times: No space left on device");
  }

  private static void assertFails(Processes.Started job, String text) throws Exception {
    JobFixture.Run run = job.finish();
    assertEquals(1, run.status(), run.err());
    assertTrue(run.err().contains(text), run.err());
  }

  private void set(String setting) {
    options.addAll(List.of("--conf", setting));
  }

  private Processes.Started submit(int workers, Object... arguments) throws Exception {
    set("spark.master=" + ClusterIT.startCluster(processes, folder, workers));
    set("spark.ui.enabled=false");
    set("spark.driver.host=127.0.0.1");
    set("spark.executor.memory=512m");
    set("spark.executor.cores=1");
    set("spark.executor.extraClassPath=" + Processes.TARGET.resolve("test-classes"));
    set(
        "spark.executor.extraJavaOptions=%s -D%s=%s"
            .formatted(Processes.QUICK_START, TrapFileSystem.FUSES, fuses));
    options.addAll(List.of(Processes.JAR, "classify"));
    options.addAll(List.of(arguments));
    return processes.startSpark("SparkSubmit", options.toArray());
  }
}
