package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The exit status of {@code jobs/submit standalone}, on Spark 4 and 3.5 in both deploy modes. */
class StandaloneSlowIT {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {".", "spark-3.5"})
  void theSitesClusterRunsTheJobAndAFailedDriverIsAFailure(String jars) throws Exception {
    JobFixture job = new JobFixture(folder);
    job.write("chain.cnf", JobFixture.CHAIN);
    Path nowhere = folder.resolve("nowhere");
    try (Processes processes = new Processes(folder)) {
      Site site = new Site(folder, processes, jars);
      site.set(Site.SMALL, "spark.master " + startCluster(processes)).quiet();

      JobFixture.Run client = site.submit("standalone", "verify", nowhere).finish();
      assertEquals(1, client.status(), client.err());
      assertTrue(client.err().contains(nowhere.toString()), client.err());

      site.set("spark.submit.deployMode cluster");
      Processes.Started failing = site.submit("standalone", "verify", nowhere);
      site.submit("standalone", "classify", job.corpus, "--output", job.output).succeed();
      assertEquals(List.of("chain.cnf 4"), job.select("path, model_count"));
      JobFixture.Run cluster = failing.finish();
      assertEquals(1, cluster.status(), cluster.err());
      assertTrue(cluster.err().contains("the driver ended as FAILED"), cluster.err());
    }
  }

  /** Starts a Master and a Worker, and returns the Master's address. */
  private String startCluster(Processes processes) throws Exception {
    Processes.Started master =
        processes.startSpark("master.Master", "--host", "127.0.0.1", "-p", 0, "--webui-port", 0);
    master.await(() -> Files.readString(master.err()).contains("elected leader"));
    Matcher address =
        Pattern.compile("spark://127.0.0.1:\\d+").matcher(Files.readString(master.err()));
    assertTrue(address.find());
    processes.startSpark(
        "worker.Worker",
        "--host",
        "127.0.0.1",
        "--webui-port",
        0,
        "--cores",
        2,
        "--memory",
        "2g",
        "--work-dir",
        folder.resolve("work"),
        address.group());
    return address.group();
  }
}
