package org.branchwise.cli;

import static org.branchwise.cli.JobFixture.CHAIN;
import static org.branchwise.cli.JobFixture.TRIANGLE;
import static org.branchwise.cli.S3Server.BUCKET;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.branchwise.analysis.Column;
import org.branchwise.corpus.TestArchives;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The package and the jar, from a bucket into a bucket. */
class S3SlowIT {
  private static final List<String> STABLE_COLUMNS =
      Stream.of(Column.values())
          .map(Column::columnName)
          .filter(name -> !name.matches("path|run_id|analysis_settings|.*_ms"))
          .toList();

  @TempDir private Path folder;
  private JobFixture local;
  private S3Server s3;
  private Processes processes;

  @BeforeEach
  void fillTheBucket() throws Exception {
    processes = new Processes(folder);
    processes.environment.putAll(
        Map.of("AWS_EC2_METADATA_DISABLED", "true", "BRANCHWISE_CDS", "off"));
    s3 = new S3Server(folder);
    local = new JobFixture(folder);
    local.write("a/chain.cnf", CHAIN);
    local.write("b/prose.cnf", "prose");
    local.write("set.zip", TestArchives.of("zip", Map.of("a.cnf", CHAIN, "b.cnf.gz", TRIANGLE)));
    local.write("set.tar.gz", TestArchives.of("tar.gz", Map.of("a.cnf", CHAIN, "b.cnf", TRIANGLE)));
    s3.upload(local.corpus, "corpus");
  }

  @AfterEach
  void stop() {
    processes.close();
    if (s3 != null) {
      s3.close();
    }
  }

  @Test
  void anExecutorOfItsOwnWritesTheRowsOfALocalRun() throws Exception {
    processes.useSpark(Processes.TARGET, "2.13");
    processes.environment.putAll(S3Server.environment(s3.port));
    List<Object> arguments = new ArrayList<>(S3Server.submitOptions(s3.port));
    for (String setting :
        List.of(
            "spark.ui.enabled=false",
            "spark.driver.host=127.0.0.1",
            "spark.executor.extraJavaOptions=" + Processes.QUICK_START,
            // Many sites set a committer, which names files in its own way.
            "spark.hadoop.fs.s3a.committer.name=magic")) {
      arguments.addAll(List.of("--conf", setting));
    }
    arguments.addAll(List.of("--master", "local-cluster[1,1,1024]", Processes.JAR));
    arguments.addAll(List.of("classify", BUCKET + "/corpus", "--output", BUCKET + "/out"));

    JobFixture.Run run = processes.startSpark("SparkSubmit", arguments.toArray()).succeed();

    assertRowsOfALocalRun();
    assertNoKeysIn(run.out() + run.err());
  }

  /** Each command finds the server and its keys in another of the places where Spark looks. */
  @Test
  void thePackageFetchesTheConnectorAndRunsEachCommand() throws Exception {
    Path home = Files.createDirectory(folder.resolve("package"));
    String archive = System.getProperty("branchwise.package");
    processes.start("tar", "-xzf", archive, "-C", home, "--strip-components=1").succeed();
    Path launcher = home.resolve("jobs/branchwise");
    Path site = Files.createDirectory(folder.resolve("site"));
    processes.environment.put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    processes.environment.put("SPARK_CONF_DIR", site.toString());
    processes.environment.put("BRANCHWISE_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    String output = BUCKET + "/out";

    processes.environment.putAll(S3Server.environment(s3.port));
    JobFixture.Run run =
        processes.start(launcher, "classify", BUCKET + "/corpus", "--output", output).succeed();
    assertTrue(run.err().startsWith("branchwise: fetching the connector "), run.err());
    assertRowsOfALocalRun();

    // The variables keep the endpoint on loopback should a file be ignored, and lose the keys.
    processes.environment.keySet().removeIf(name -> name.contains("ACCESS_KEY"));
    Files.writeString(
        site.resolve("spark-defaults.conf"),
        "spark.master yarn\n" + settings("spark.hadoop.%s %s\n"));
    run =
        processes.start(launcher, "query", output, "select count(*) + 100 from results").succeed();
    assertTrue(run.out().contains("106") && !run.err().contains("fetching"), run.out() + run.err());
    Files.delete(site.resolve("spark-defaults.conf"));

    String xml =
        "<configuration>"
            + settings("<property><name>%s</name><value>%s</value></property>")
            + "</configuration>";
    Files.writeString(site.resolve("core-site.xml"), xml);
    assertTrue(processes.start(launcher, "verify", output).succeed().out().contains(" 0 wrong"));

    Files.move(site.resolve("core-site.xml"), site.resolve("hive-site.xml"));
    s3.delete("out/report.html");
    assertEquals(
        output + "/report.html\n", processes.start(launcher, "report", output).succeed().out());

    Path written = s3.download("out", folder.resolve("last"));
    assertTrue(Files.readString(written.resolve("report.html")).contains("6 files"));
    try (Stream<Path> files =
        Stream.concat(Files.walk(written), Files.walk(folder.resolve("logs")))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        assertNoKeysIn(text);
        assertFalse(text.contains("127.0.0.1:" + s3.port), file.toString());
      }
    }
  }

  private String settings(String format) {
    return S3Server.settings(s3.port).entrySet().stream()
        .filter(setting -> setting.getKey().startsWith("spark.hadoop."))
        .map(
            setting ->
                format.formatted(setting.getKey().replace("spark.hadoop.", ""), setting.getValue()))
        .collect(Collectors.joining());
  }

  private void assertRowsOfALocalRun() throws Exception {
    local.classify(local.corpus);
    local.assertWork(6, 0);
    String rows =
        "select regexp_replace(path, '.*/corpus/', ''), "
            + String.join(", ", STABLE_COLUMNS)
            + " from %s order by path";
    assertEquals(
        JobFixture.query(rows.formatted(JobFixture.table(local.output))),
        JobFixture.query(
            rows.formatted(JobFixture.table(s3.download("out", folder.resolve("copy"))))));
  }

  private static void assertNoKeysIn(String text) {
    assertFalse(text.contains(S3Server.ACCESS_KEY) || text.contains(S3Server.SECRET_KEY), text);
  }
}
