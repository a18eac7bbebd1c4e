package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code jobs/submit} hands to spark-submit, for which a script stands in. */
class SubmitScriptIT {
  @TempDir private Path folder;
  private Processes processes;
  private Site site;

  @BeforeEach
  void install() throws IOException {
    processes = new Processes(folder);
    site = new Site(folder, processes, ".");
    processes.environment.put("TMPDIR", Files.createDirectory(folder.resolve("t mp")).toString());
    standIn("cat \"$4\"; printf '%s\\n' \"$@\" >arguments");
  }

  @AfterEach
  void noSettingsAreLeftBehind() throws IOException {
    processes.close();
    try (Stream<Path> left = Files.list(folder.resolve("t mp"))) {
      assertEquals(List.of(), left.toList());
    }
  }

  @Test
  void theSiteWinsOverOurSizesButNotOverWhatTheJobNeeds() throws Exception {
    site.set("spark.executor.memory=3g\r", "spark.yarn.maxAppAttempts 2", "spark.a.secret hush");

    Properties settings = settings("yarn", "verify", "out");

    assertEquals("3g", settings.get("spark.executor.memory"));
    assertEquals("8", settings.get("spark.executor.instances"));
    assertEquals("1", settings.get("spark.yarn.maxAppAttempts"));
    assertEquals("hush", settings.get("spark.a.secret"));
    assertFalse(Files.readString(folder.resolve("arguments")).contains("hush"));
  }

  @Test
  void aFileOfOnesOwnWinsOverTheSite() throws Exception {
    site.set("spark.a site", "spark.b site", "spark.c site");
    Files.writeString(folder.resolve("my.conf"), "spark.b mine\nspark.c mine");
    Files.writeString(folder.resolve("more.conf"), "spark.c more");

    Properties settings = settings("my.conf", "--properties-file=more.conf", "--", "verify", "out");

    assertEquals(
        List.of("site", "mine", "more"),
        Stream.of("spark.a", "spark.b", "spark.c").map(settings::get).toList());
  }

  @Test
  void theSiteIsFoundFromALinkOnThePath() throws Exception {
    site.set("spark.a site");
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Files.createSymbolicLink(bin.resolve("spark-submit"), site.spark.resolve("bin/spark-submit"));
    processes.environment.put("PATH", bin + ":" + System.getenv("PATH"));
    processes.environment.put("SPARK_HOME", "");
    processes.environment.put("SPARK_CONF_DIR", "");

    assertEquals("site", settings("yarn", "verify", "out").get("spark.a"));
  }

  @Test
  void fallbacksThatWouldClashWithTheSiteAreLeftOut() throws Exception {
    site.set("spark.executor.defaultJavaOptions -XX:+UseG1GC");

    Properties settings =
        settings("yarn", "-c", "spark.dynamicAllocation.enabled=true", "--", "verify", "out");

    assertNull(settings.get("spark.executor.extraJavaOptions"));
    assertNull(settings.get("spark.executor.instances"));
  }

  @Test
  void aSitesMasterOfAnotherKindIsNotUsedUnasked() throws Exception {
    site.submit("kubernetes", "verify", "out").finish().assertFailed(1, "spark.master is not set");
    site.set("spark.master yarn");
    site.submit("standalone", "verify", "out").finish().assertFailed(1, "spark.master is yarn");
    site.submit("standalone", "--master", "local", "--", "verify", "out").succeed();
  }

  @Test
  void aDriverWhoseEndIsNotSeenIsNoSuccessUnlessNobodyWaits() throws Exception {
    site.submit("standalone", "--deploy-mode=cluster", "--", "verify", "out")
        .finish()
        .assertFailed(1, "did not see the driver end");
    processes.environment.put("DEPLOY_MODE", "cluster");
    site.submit("standalone", "verify", "out").finish().assertFailed(1, "did not see");

    String leave = "--conf=spark.standalone.submit.waitAppCompletion=false";
    site.submit("standalone", "--deploy-mode=cluster", leave, "--", "verify", "out").succeed();
  }

  @Test
  void theStatusAndASignalArePassedOn() throws Exception {
    standIn("exit 2");
    assertEquals(2, site.submit("yarn", "verify").finish().status());

    standIn("trap 'touch stopped; exit 143' TERM; touch started; while :; do sleep 0.1; done");
    Processes.Started job = site.submit("yarn", "verify", "out");
    job.await(() -> Files.exists(folder.resolve("started")));
    job.process().destroy();
    assertEquals(143, job.finish().status());
    assertTrue(Files.exists(folder.resolve("stopped")));
  }

  private void standIn(String script) throws IOException {
    Files.writeString(site.spark.resolve("bin/spark-submit"), "#!/bin/sh\n" + script + "\n");
  }

  private Properties settings(Object... arguments) throws Exception {
    Properties settings = new Properties();
    settings.load(new StringReader(site.submit(arguments).succeed().out()));
    return settings;
  }
}
