package org.branchwise.cli;

import static org.branchwise.cli.JobFixture.CHAIN;
import static org.branchwise.cli.JobFixture.TRIANGLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.branchwise.corpus.TestArchives;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code jobs/submit yarn} on a ResourceManager, a NodeManager and HDFS, all on loopback. */
class YarnSlowIT {
  private static final String ROWS =
      "select * exclude (parse_ms, structure_ms, count_ms, run_id, analysis_settings) from %s"
          + " order by path";

  @TempDir private static Path folder;
  private static Processes processes;
  private static Site site;
  private static MiniDFSCluster hdfs;
  private static MiniYARNCluster yarn;
  private static List<String> localRows;

  @BeforeAll
  static void start() throws Exception {
    processes = new Processes(folder);
    site = new Site(folder, processes, "yarn");
    site.set(
        Site.SMALL,
        "spark.master local",
        "spark.yarn.submit.waitAppCompletion false",
        "spark.yarn.tags from-the-site",
        "spark.yarn.jars local:" + site.spark + "/jars/*",
        "spark.yarn.am.extraJavaOptions " + Processes.QUICK_START,
        "spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1",
        "spark.yarn.appMasterEnv.JAVA_HOME " + System.getProperty("java.home"),
        "spark.executorEnv.JAVA_HOME " + System.getProperty("java.home"),
        "spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1",
        "spark.dynamicAllocation.enabled true",
        "spark.dynamicAllocation.minExecutors 1",
        "spark.dynamicAllocation.maxExecutors 1",
        "spark.default.parallelism 2");

    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build();
    System.setProperty("test.build.data", folder.resolve("yarn").toString());
    yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(yarnSettings());
    yarn.start();
    assertTrue(yarn.waitForNodeManagersToConnect(60_000));
    Path conf = Files.createDirectory(folder.resolve("hadoop"));
    try (OutputStream out = Files.newOutputStream(conf.resolve("yarn-site.xml"))) {
      yarn.getConfig().writeXml(out);
    }
    Files.copy(conf.resolve("yarn-site.xml"), conf.resolve("core-site.xml"));
    processes.environment.put("HADOOP_CONF_DIR", conf.toString());

    JobFixture local = new JobFixture(folder);
    local.write("chains/chain.cnf", CHAIN);
    local.write("a triangle.cnf", TRIANGLE);
    local.write("prose.cnf", "prose");
    local.write("set.zip", TestArchives.of("zip", Map.of("a.cnf", CHAIN, "b.cnf.gz", TRIANGLE)));
    hdfs.getFileSystem().copyFromLocalFile(path("file:" + local.corpus), path("/corpus"));
    local.classify(hdfs.getURI() + "/corpus");
    local.assertWork(5, 0);
    localRows = JobFixture.query(ROWS.formatted(JobFixture.table(local.output)));
  }

  @AfterAll
  static void stop() {
    processes.close();
    if (yarn != null) {
      yarn.stop();
    }
    if (hdfs != null) {
      hdfs.close();
    }
    System.clearProperty("test.build.data");
  }

  @Test
  void inClientModeTheRowsAreThoseOfALocalRun() throws Exception {
    JobFixture.Run run =
        site.submit("yarn", "--deploy-mode", "client", "--", "classify", "/corpus", "-o", "/client")
            .succeed();

    assertTrue(run.out().contains("(5 analyzed, 0 reused)"), run.out());
    assertEquals(localRows, rowsOf("client"));
    assertTrue(lastApplication().getApplicationTags().contains("from-the-site"));
  }

  @Test
  void inClusterModeTooAndAFailedRunFailsOnceWithItsReason() throws Exception {
    site.submit("yarn", "classify", "hdfs:///corpus", "--output", "hdfs:///cluster").succeed();
    assertEquals(localRows, rowsOf("cluster"));
    assertEquals(FinalApplicationStatus.SUCCEEDED, lastApplication().getFinalApplicationStatus());
    assertExecutorsOutliveAFullHeap();

    JobFixture.Run failed =
        site.submit("yarn", "classify", "/corpus", "-o", "/cluster", "--fail-on=invalid").finish();
    ApplicationReport application = lastApplication();
    assertEquals(1, failed.status(), failed.err());
    assertTrue(failed.err().matches("(?s).*branchwise: [^\n]*invalid.*"), failed.err());
    assertEquals(FinalApplicationStatus.FAILED, application.getFinalApplicationStatus());
    assertEquals(1, application.getCurrentApplicationAttemptId().getAttemptId());
  }

  @Test
  void aDriverThatFailsBeforeItStartsSparkIsAFailure() throws Exception {
    JobFixture.Run failed = site.submit("yarn", "verify", "/nowhere").finish();

    assertEquals(1, failed.status(), failed.err());
    assertTrue(failed.err().matches("(?s).*branchwise: [^\n]*nowhere.*"), failed.err());
  }

  private static void assertExecutorsOutliveAFullHeap() throws IOException {
    List<Path> scripts;
    try (Stream<Path> files = Files.walk(yarn.getTestWorkDir().toPath())) {
      scripts = files.filter(file -> file.endsWith("launch_container.sh")).toList();
    }
    int executors = 0;
    for (Path script : scripts) {
      String text = Files.readString(script);
      if (text.contains("ExecutorBackend")) {
        executors++;
        assertFalse(text.contains("kill %p"), text);
      }
    }
    assertTrue(executors > 0);
  }

  private static Configuration yarnSettings() {
    Configuration settings = new YarnConfiguration();
    settings.set("fs.defaultFS", hdfs.getURI().toString());
    for (String server : List.of("resourcemanager", "nodemanager")) {
      settings.set("yarn." + server + ".hostname", "127.0.0.1");
      settings.set("yarn." + server + ".bind-host", "127.0.0.1");
    }
    settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
    settings.set("yarn.nodemanager.delete.debug-delay-sec", "3600");
    settings.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    return settings;
  }

  private static ApplicationReport lastApplication() throws Exception {
    try (YarnClient client = YarnClient.createYarnClient()) {
      client.init(yarn.getConfig());
      client.start();
      return client.getApplications().stream()
          .max(Comparator.comparing(ApplicationReport::getApplicationId))
          .orElseThrow();
    }
  }

  private static List<String> rowsOf(String output) throws Exception {
    Path copy = folder.resolve(output);
    hdfs.getFileSystem().copyToLocalFile(false, path("/" + output), path("file:" + copy), true);
    return JobFixture.query(ROWS.formatted(JobFixture.table(copy)));
  }

  private static org.apache.hadoop.fs.Path path(String name) {
    return new org.apache.hadoop.fs.Path(name);
  }
}
