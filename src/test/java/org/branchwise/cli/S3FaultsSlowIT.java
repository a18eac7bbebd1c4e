package org.branchwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.branchwise.cli.JobFixture.CHAIN;
import static org.branchwise.cli.JobFixture.OTHER_CHAIN;
import static org.branchwise.cli.JobFixture.TRIANGLE;
import static org.branchwise.cli.S3Server.BUCKET;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.branchwise.cli.S3Relay.Fate;
import org.branchwise.corpus.Outage;
import org.branchwise.corpus.Storage;
import org.branchwise.corpus.TestArchives;
import org.branchwise.job.SparkRuntime;
import org.branchwise.table.OutputFolder;
import org.branchwise.table.Publisher;
import org.branchwise.table.RunSummary;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job in this JVM, on an S3 server whose requests are counted and spoiled. */
class S3FaultsSlowIT {
  private static final String OLD = "20260101-000000-000-0000";
  private static final String NEW = "20260102-000000-000-0000";
  private static final String RIVAL = "20260103-000000-000-0000";
  private static final Map<String, String> PROPERTIES = new HashMap<>();

  @TempDir private static Path home;
  private static S3Server s3;
  private static S3Relay relay;
  private static ClassLoader ownLoader;
  private static Configuration hadoop;

  @TempDir private Path folder;

  @BeforeAll
  static void connect() throws Exception {
    s3 = new S3Server(home);
    relay = new S3Relay(s3);
    List<URL> jars = new ArrayList<>();
    for (String jar : S3Server.classPath().split(":")) {
      jars.add(Path.of(jar).toUri().toURL());
    }
    ownLoader = Thread.currentThread().getContextClassLoader();
    Thread.currentThread()
        .setContextClassLoader(new URLClassLoader(jars.toArray(URL[]::new), ownLoader));
    PROPERTIES.putAll(S3Server.settings(relay.port()));
    PROPERTIES.put("aws.disableEc2Metadata", "true");
    Map.of(
            "attempts.maximum", "1",
            "retry.limit", "1",
            "retry.interval", "1ms",
            "retry.throttle.limit", "1",
            "retry.throttle.interval", "1ms",
            "multipart.size", "5M",
            // The page size of Amazon's S3.
            "paging.maximum", "1000")
        .forEach((key, value) -> PROPERTIES.put("spark.hadoop.fs.s3a." + key, value));
    PROPERTIES.forEach(System::setProperty);
    hadoop = SparkRuntime.hadoopConfiguration();
  }

  @AfterEach
  void heal() {
    relay.heal();
  }

  @AfterAll
  static void disconnect() throws IOException {
    try (S3Server server = s3;
        S3Relay front = relay) {
      if (hadoop != null) {
        FileSystem.get(URI.create(BUCKET), hadoop).close();
        Thread.currentThread().setContextClassLoader(ownLoader);
      }
    } finally {
      PROPERTIES.keySet().forEach(System::clearProperty);
    }
  }

  @Test
  void foldersGlobsAndListsGiveTheRowsOfALocalRun() throws Exception {
    JobFixture local = new JobFixture(folder);
    List<String> lines = new ArrayList<>(List.of("missing.cnf"));
    for (int i = 0; i < 24; i++) {
      local.write("listed/" + i + "/f.cnf", CHAIN);
      lines.add(i + "/f.cnf");
    }
    local.write("listed/unlisted.cnf", CHAIN);
    local.write("listed/list.txt", String.join("\n", lines));
    for (String name :
        List.of(
            "plain/a.cnf",
            "plain/deep/er/b c+%41é.cnf",
            "plain/deep/notes.txt",
            "plain2/beside.cnf",
            "stars/x/keep/named.txt",
            "stars/x/keep/sub/found.cnf",
            "stars/x/keep/sub/passed.txt",
            "stars/x/skip/not.cnf",
            "years/2021/a/b.cnf",
            "years/1999/b.cnf")) {
      local.write(name, TRIANGLE);
    }
    local.write("plain/empty.cnf", "");
    local.write(
        "plain/set.zip", TestArchives.of("zip", Map.of("d/a.cnf", CHAIN, "b.cnf", "prose")));
    s3.upload(local.corpus, "same");
    String words =
        "%1$s/plain|%1$s/stars/*/keep/*|%1$s/years/202?|--input-list|%1$s/listed/list.txt";

    local.classify((Object[]) words.formatted(local.corpus).split("\\|"));
    // The output lies inside an input, as it may.
    classify("same/plain/out", words.formatted(BUCKET + "/same").split("\\|"));

    String columns = "path, family, status, message, model_count";
    assertEquals(33, local.summary().count("files"));
    assertEquals(
        local.select(columns),
        select("same/plain/out", columns).stream()
            .map(row -> row.replace(BUCKET + "/same/", ""))
            .sorted()
            .toList());
  }

  /** The small corpus gives the constant. */
  @Test
  void anUnchangedCorpusCostsUnderOneRequestForAHundredFiles() throws Exception {
    long few = requestsOfSecondRun("few", 100);
    long many = requestsOfSecondRun("many", 1300);

    System.out.println(
        "Requests of a second run: " + few + " for 100 files, " + many + " for 1300");
    assertTrue(many - few < (1300 - 100) / 100, many + " against " + few);
    assertTrue(few < 300, "the constant is " + few);
  }

  @Test
  void aStoreThatFailsBlamesNoFileAndLeavesTheTable() throws Exception {
    s3.put("night/kept.cnf", CHAIN.getBytes(UTF_8));
    classify("night-out", BUCKET + "/night");
    byte[] table = s3.get("night-out/results/table.parquet");
    s3.put("night/new.cnf.gz", TestArchives.gzip(OTHER_CHAIN.getBytes(UTF_8)));
    s3.put("night/set.tar.gz", TestArchives.of("tar.gz", Map.of("a.cnf", TRIANGLE)));

    for (Map.Entry<String, Fate> fault :
        List.of(
            Map.entry("GET /bucket/night/new.cnf.gz.*", Fate.CUT),
            Map.entry("GET /bucket/night/set.tar.gz.*", Fate.DROP),
            Map.entry("GET /bucket/?\\?(?!.*delimiter).*prefix=night%2F.*", Fate.THROTTLE),
            Map.entry("GET /bucket/night-out/results/table.parquet.*", Fate.DROP),
            Map.entry("GET /bucket/night-out/summary.json.*", Fate.DROP))) {
      relay.rule = request -> request.matches(fault.getKey()) ? fault.getValue() : Fate.PASS;
      JobFixture.Run run = tryClassify("night-out", BUCKET + "/night");
      assertEquals(1, run.status(), fault + run.out());
      run.assertFailed(1, "the store of s3a://bucket/night");
      assertFalse(run.err().contains("127.0.0.1"), run.err());
      assertArrayEquals(table, s3.get("night-out/results/table.parquet"));
    }

    // More failures than the connector retries, so Spark must repeat tasks.
    Map<String, AtomicInteger> tries =
        Map.of("new", new AtomicInteger(), "set", new AtomicInteger());
    relay.rule =
        request ->
            request.matches("GET /bucket/night/(new|set).*")
                    && tries.get(request.substring(18, 21)).incrementAndGet() <= 20
                ? Fate.DROP
                : Fate.PASS;
    String printed = classify("night-out", BUCKET + "/night");
    assertTrue(printed.contains("2 added, 0 removed, 0 in class"), printed);
    assertEquals(List.of("ok 4", "ok 5", "ok 4"), select("night-out", "status, model_count"));
  }

  @Test
  void aForbiddenObjectIsARowAndAStalledOneNoTimeout() throws Exception {
    s3.put("odd/forbidden.cnf", CHAIN.getBytes(UTF_8));
    s3.put("odd/slow.cnf", ("p cnf 2 100000\n" + "1 2 0\n".repeat(100_000)).getBytes(UTF_8));
    AtomicBoolean first = new AtomicBoolean(true);
    relay.rule =
        request -> {
          if (request.startsWith("GET /bucket/odd/slow.cnf") && first.getAndSet(false)) {
            Thread.sleep(6000);
          }
          return request.contains("/odd/forbidden.cnf") ? Fate.FORBID : Fate.PASS;
        };

    classify("odd-out", BUCKET + "/odd", "--timeout", "5");

    assertEquals(
        List.of("error null true", "ok 3 null"),
        select("odd-out", "status, model_count, message like '%permission denied%'"));
  }

  @Test
  void wrongCredentialsAreAnOutage() throws Exception {
    s3.put("locked/f.cnf", CHAIN.getBytes(UTF_8));
    for (String key : List.of("fs.s3a.secret.key", "fs.s3a.access.key")) {
      Configuration wrong = new Configuration(hadoop);
      wrong.set(key, "not-the-key");
      wrong.setBoolean("fs.s3a.impl.disable.cache", true);
      Outage outage =
          assertThrows(Outage.class, () -> Storage.named(BUCKET + "/locked/f.cnf", wrong));
      assertTrue(outage.getMessage().contains("the credentials are"), outage.getMessage());
    }
  }

  @Test
  void aViewIsPublishedReusedAndDropped() throws Exception {
    s3.put("viewed/a.cnf", CHAIN.getBytes(UTF_8));
    String corpus = BUCKET + "/viewed";
    classify("viewed-out", corpus, "--features");

    assertTrue(classify("viewed-out", corpus, "--features").contains("(0 analyzed, 1 reused)"));
    assertEquals(List.of("viewed-out/features/table.parquet"), s3.keys("viewed-out/features/"));
    assertEquals(0, JobFixture.run("verify", BUCKET + "/viewed-out").status());

    classify("viewed-out", corpus);
    assertEquals(List.of(), s3.keys("viewed-out/features/"));
  }

  /** From some write on, the store is gone. Readers see what is there at each such moment. */
  @Test
  void aFailureAtEachWriteLeavesAWholeTableAndIsRepaired() throws Exception {
    Set<String> outcomes = new HashSet<>();
    boolean finished = false;
    for (int step = 0; !finished; step++) {
      String name = "steps-" + step;
      OutputFolder output = OutputFolder.claim(hadoop, BUCKET + "/" + name);
      s3.put(name + "/results/table.parquet", OLD.getBytes(UTF_8));
      s3.put(name + "/summary.json", ("{\"run_id\": \"" + OLD + "\"}").getBytes(UTF_8));
      Publisher publisher = new Publisher(output, NEW);
      stage(name, NEW, NEW);
      AtomicInteger writesLeft = new AtomicInteger(step + 1);
      relay.rule =
          request ->
              writesLeft.addAndGet(request.matches("(GET|HEAD) .*") ? 0 : -1) > 0
                  ? Fate.PASS
                  : Fate.DROP;
      try {
        publisher.commit(summary(NEW), 1);
        finished = true;
      } catch (IOException | Outage down) {
        assertTrue(Set.of(OLD, NEW).contains(table(name)), "step " + step);
      }

      relay.heal();
      new Publisher(output, RIVAL).repair();
      outcomes.add(table(name));
      assertEquals(table(name), output.summary().orElseThrow().runId(), "step " + step);
      assertEquals(List.of(), s3.keys(name + "/_branchwise/staging/"));
    }
    assertEquals(Set.of(OLD, NEW), outcomes);
  }

  /** The rival publishes after the first run has looked, so only the store can refuse that one. */
  @Test
  void ofTwoRunsThatPublishAtOnceOneFails() throws Exception {
    OutputFolder output = OutputFolder.claim(hadoop, BUCKET + "/race");
    // First on an empty folder, then over a table, with one large enough to be sent in parts.
    for (String rivalId : List.of(OLD, RIVAL)) {
      String rivalsTable = rivalId.repeat(rivalId.equals(OLD) ? 1 : 500_000);
      Publisher first = new Publisher(output, NEW);
      Publisher rival = new Publisher(output, rivalId);
      first.repair();
      rival.repair();
      stage("race", NEW, NEW);
      stage("race", rivalId, rivalsTable);
      AtomicBoolean raced = new AtomicBoolean();
      relay.rule =
          request -> {
            if (request.startsWith("PUT /bucket/race/_branchwise/published")
                && !raced.getAndSet(true)) {
              rival.commit(summary(rivalId), 5);
            }
            return Fate.PASS;
          };

      IOException refusal = assertThrows(IOException.class, () -> first.commit(summary(NEW), 5));

      assertTrue(refusal.getMessage().contains("another run"), refusal.getMessage());
      assertTrue(rivalsTable.equals(table("race")));
      assertEquals(rivalId, output.summary().orElseThrow().runId());
      assertEquals(rivalId, new String(s3.get("race/_branchwise/published"), UTF_8));
    }
  }

  @Test
  void aLostAnswerIsNotTakenForARival() throws Exception {
    OutputFolder output = OutputFolder.claim(hadoop, BUCKET + "/lost");
    stage("lost", NEW, NEW);
    Set<String> lost = ConcurrentHashMap.newKeySet();
    relay.rule =
        request -> request.startsWith("PUT") && lost.add(request) ? Fate.LOSE_ANSWER : Fate.PASS;

    new Publisher(output, NEW).commit(summary(NEW), 1);

    assertEquals(NEW, table("lost"));
    assertEquals(NEW, output.summary().orElseThrow().runId());
  }

  /**
   * Each file has a folder of its own. A quarter each are found in a folder, in an archive, by a
   * glob and by a list. The lock's heartbeat is left out, since it depends on time alone.
   */
  private static long requestsOfSecondRun(String name, int files) throws Exception {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < files / 4; i++) {
      for (String way : List.of("walked", "globbed", "listed")) {
        s3.put(name + "/" + way + "/" + i + "/f.cnf", CHAIN.getBytes(UTF_8));
      }
      lines.add("listed/" + i + "/f.cnf");
      String kind = i % 2 == 0 ? "zip" : "tar.gz";
      s3.put(
          name + "/walked/" + i + "/in/set." + kind, TestArchives.of(kind, Map.of("f.cnf", CHAIN)));
    }
    s3.put(name + "/list.txt", String.join("\n", lines).getBytes(UTF_8));
    String[] inputs =
        "%1$s/walked %1$s/globbed/*/f.cnf --input-list %1$s/list.txt"
            .formatted(BUCKET + "/" + name)
            .split(" ");
    classify(name + "-out", inputs);
    relay.requests.clear();
    String printed = classify(name + "-out", inputs).replace(",", "");
    assertTrue(printed.contains("(0 analyzed " + files + " reused)"), printed);
    return relay.requests.stream().filter(request -> !request.contains("locks")).count();
  }

  private static String classify(String output, String... arguments) {
    JobFixture.Run run = tryClassify(output, arguments);
    assertEquals(0, run.status(), run.err());
    assertEquals("", run.err());
    return run.out();
  }

  private static JobFixture.Run tryClassify(String output, String... arguments) {
    return JobFixture.run(
        Stream.concat(
                Stream.of("classify", "--output", BUCKET + "/" + output), Stream.of(arguments))
            .toArray());
  }

  private List<String> select(String output, String columns) throws Exception {
    Path copy = s3.download(output, Files.createTempDirectory(folder, "copy"));
    return JobFixture.query(
        "select " + columns + " from " + JobFixture.table(copy) + " order by path");
  }

  private static void stage(String output, String runId, String table) throws Exception {
    String stage = output + "/_branchwise/staging/" + runId;
    s3.put(stage + "/results/table.parquet", table.getBytes(UTF_8));
    s3.put(stage + "/changes.jsonl", new byte[0]);
  }

  private static RunSummary summary(String runId) {
    return new RunSummary(Map.of("run_id", runId));
  }

  private static String table(String output) throws Exception {
    assertEquals(List.of(output + "/results/table.parquet"), s3.keys(output + "/results/"));
    return new String(s3.get(output + "/results/table.parquet"), UTF_8);
  }
}
