package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code jobs/branchwise} asks of Maven and of Java, for which scripts stand in. */
class LauncherTest {
  private static final String CODES = "printf '\\033[0m\\033[0m'\n";
  private static final String FETCH =
      CODES
          + """
          jar=$XDG_CACHE_HOME/$(sed -n 's/.*<artifactId>\\(.*\\)<.artifactId><version>\\(.*\\)<.version>/\\1-\\2/p' pom.xml | tail -1).jar
          mkdir -p "$XDG_CACHE_HOME" && touch "$jar" && printf %s "$jar" >jars
          """;

  @TempDir private Path folder;
  private Processes processes;

  @BeforeEach
  void install() throws IOException {
    for (String name : List.of("branchwise", "environment.sh", "connectors.sh")) {
      script("jobs/" + name, Files.readString(Path.of("jobs", name)));
    }
    script("lib/jars/hadoop-client-api-9.8.7.jar", "");
    script("jdk/bin/java", "echo \"$@\"");
    processes = new Processes(folder);
    processes.environment.putAll(
        Map.of(
            "JAVA_HOME", folder + "/jdk",
            "PATH", folder + "/bin:" + System.getenv("PATH"),
            "XDG_CACHE_HOME", folder + "/cache",
            "BRANCHWISE_CDS", "off"));
  }

  @AfterEach
  void stop() {
    processes.close();
  }

  @Test
  void theConnectorIsFetchedOnceAndOnlyWhenAPathNeedsIt() throws Exception {
    script("bin/mvn", FETCH);
    Files.writeString(folder.resolve("list"), "a.cnf\ns3a://bucket/b.cnf\n");
    assertFalse(run("classify", "corpus", "--output", "out").out().contains("hadoop-aws"));

    assertEquals(
        "branchwise: fetching the connector org.apache.hadoop:hadoop-aws:9.8.7, once\n",
        run("classify", "corpus", "--output=s3a://bucket/out").err());

    JobFixture.Run again = run("classify", "--input-list", "list", "--output", "out");
    assertEquals("", again.err());
    assertTrue(again.out().contains("/hadoop-aws-9.8.7.jar "), again.out());
  }

  @Test
  void oneVariableAddsCoordinatesJarsAndFolders() throws Exception {
    script("bin/mvn", FETCH);
    script("own.jar", "");
    script("more/second.jar", "");
    processes.environment.put("BRANCHWISE_CONNECTORS", "org.example:store:1.2,own.jar,more");
    String command = run("report", "out").out();
    assertTrue(command.contains("/store-1.2.jar:own.jar:more/second.jar "), command);

    processes.environment.put("BRANCHWISE_CONNECTORS", "gone.jar");
    run("report", "out").assertFailed(1, "'gone.jar' is not s3a, a jar");
  }

  @Test
  void aFetchThatFailsSaysWhatToDo() throws Exception {
    script("bin/mvn", CODES + "echo '[ERROR] no network' && exit 1");
    JobFixture.Run run = run("verify", "s3a://bucket/out");
    assertEquals(1, run.status());
    assertEquals("", run.out());
    assertTrue(run.err().contains("\n[ERROR] no network\nbranchwise: cannot fetch"), run.err());
    assertTrue(run.err().contains("BRANCHWISE_CONNECTORS"), run.err());
  }

  @Test
  void theFirstBuildPrintsNoTerminalCodes() throws Exception {
    script("pom.xml", "");
    script("bin/mvn", CODES);
    JobFixture.Run run = run("--version");
    assertEquals(0, run.status());
    assertTrue(run.err().matches("branchwise: building \\S+\n"), run.err());
  }

  private JobFixture.Run run(String... arguments) throws Exception {
    Stream<String> launcher = Stream.of("bash", "jobs/branchwise");
    return processes.start(Stream.concat(launcher, Stream.of(arguments)).toArray()).finish();
  }

  private void script(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
