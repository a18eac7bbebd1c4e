package org.branchwise.cli;

import static org.branchwise.cli.JobFixture.CHAIN;
import static org.branchwise.cli.JobFixture.TRIANGLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.branchwise.corpus.TestArchives;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on a standalone Master with two Workers, reading and writing HDFS. */
class ClusterIT {
  static final String STABLE_COLUMNS =
      "* exclude (parse_ms, structure_ms, count_ms, run_id, analysis_settings)";

  @TempDir private Path folder;

  @Test
  void executorsDieAndTheRowsAreThoseOfALocalRun() throws Exception {
    JobFixture local = new JobFixture(folder);
    writeCorpus(local);
    String stall = "trap://" + local.write("../traps/stall.cnf", CHAIN);
    String lethal = "trap://" + local.write("../traps/lethal.cnf", CHAIN);
    Path pid = folder.resolve("traps/stall.pid");

    try (MiniDFSCluster hdfs =
            new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile())
                .build();
        Processes processes = new Processes(folder)) {
      FileSystem fs = hdfs.getFileSystem();
      String corpus = hdfs.getURI() + "/corpus";
      String output = hdfs.getURI() + "/out";
      fs.copyFromLocalFile(hadoopPath("file:" + local.corpus), hadoopPath(corpus));

      Processes.Started job =
          processes.submit(
              startCluster(processes, folder, 2),
              "classify",
              corpus,
              stall,
              lethal,
              "--output",
              output);
      job.await(() -> Files.exists(pid));
      JobFixture.run("classify", corpus, "--output", output).assertFailed(1, "another run");
      processes.kill(Long.parseLong(Files.readString(pid)));
      job.succeed();

      Path copy = folder.resolve("copy");
      fs.copyToLocalFile(false, hadoopPath(output), hadoopPath("file:" + copy), true);
      String rows =
          "select " + STABLE_COLUMNS + " from %s where path not like '%%lethal.cnf' order by path";
      local.classify(corpus, stall);
      local.assertWork(66, 0);
      assertEquals(
          JobFixture.query(rows.formatted(JobFixture.table(local.output))),
          JobFixture.query(rows.formatted(JobFixture.table(copy))));
      assertEquals(
          List.of("error true"),
          JobFixture.query(
              "select status, message like '%executor died%' from "
                  + JobFixture.table(copy)
                  + " where path like '%lethal.cnf'"));

      JobFixture.Run verified = JobFixture.run("verify", output);
      assertEquals(0, verified.status(), verified.out() + verified.err());
      JobFixture.Run again = JobFixture.run("classify", corpus, stall, "--output", output);
      assertTrue(again.out().contains("(0 analyzed, 66 reused)"), again.out() + again.err());
    }
  }

  static void writeCorpus(JobFixture job) throws IOException {
    for (int i = 0; i < 60; i++) {
      job.write(
          "family " + i % 3 + "/" + i + ".cnf",
          "p cnf " + (i + 3) + " 3\n1 2 0\n2 3 0\n" + (i % 3 + 1) + " -3 0\n");
    }
    job.write("bad.cnf", "prose");
    job.write("set.zip", TestArchives.of("zip", Map.of("a.cnf", CHAIN, "b.cnf.gz", TRIANGLE)));
    job.write("set.tar.gz", TestArchives.of("tar.gz", Map.of("a.cnf", CHAIN, "b.cnf", TRIANGLE)));
  }

  /** Starts the Master and the Workers, and returns the Master's address. */
  static String startCluster(Processes processes, Path folder, int workers) throws Exception {
    processes.useSpark(Processes.TARGET, "2.13");
    Processes.Started master =
        processes.startSpark(
            "master.Master", "--host", "127.0.0.1", "--port", 0, "--webui-port", 0);
    master.await(() -> Files.readString(master.err()).contains("elected leader"));
    Matcher address =
        Pattern.compile("spark://127.0.0.1:\\d+").matcher(Files.readString(master.err()));
    assertTrue(address.find());
    for (int i = 0; i < workers; i++) {
      processes.startSpark(
          "worker.Worker",
          "--host",
          "127.0.0.1",
          "--webui-port",
          0,
          "--cores",
          1,
          "--memory",
          "1g",
          "--work-dir",
          folder.resolve("worker" + i),
          address.group());
    }
    master.await(
        () -> Files.readString(master.err()).split("Registering worker", -1).length > workers);
    return address.group();
  }

  private static org.apache.hadoop.fs.Path hadoopPath(String name) {
    return new org.apache.hadoop.fs.Path(name);
  }
}
