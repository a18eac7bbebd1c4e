package org.branchwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The processes of one test, which end with it. */
final class Processes implements AutoCloseable {
  static final Path TARGET = Path.of("target").toAbsolutePath();
  static final Path JAR = TARGET.resolve("branchwise.jar");
  static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private static final Duration PATIENCE = Duration.ofMinutes(10);

  /** Spark 3.5 needs these on Java 17; its own scripts pass them. */
  private static final List<String> OPENED_PACKAGES =
      List.of(
          "java.lang",
          "java.lang.invoke",
          "java.lang.reflect",
          "java.io",
          "java.net",
          "java.nio",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "sun.nio.ch",
          "sun.nio.cs",
          "sun.security.action",
          "sun.util.calendar");

  final Map<String, String> environment = new HashMap<>();

  private final Path folder;
  private final List<Process> started = new ArrayList<>();
  private final List<Path> links = new ArrayList<>();

  /** A process, and the files that hold its output. */
  record Started(Process process, Path out, Path err) {
    JobFixture.Run finish() throws IOException, InterruptedException {
      assertTrue(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS), text(err));
      return new JobFixture.Run(process.exitValue(), text(out), text(err));
    }

    JobFixture.Run succeed() throws IOException, InterruptedException {
      JobFixture.Run run = finish();
      assertEquals(0, run.status(), run.out() + run.err());
      return run;
    }

    /** Waits, while the process lives, until a condition holds. */
    void await(Callable<Boolean> condition) throws Exception {
      Instant deadline = Instant.now().plus(PATIENCE);
      while (!condition.call()) {
        assertTrue(process.isAlive() && Instant.now().isBefore(deadline), text(out) + text(err));
        Thread.sleep(200);
      }
    }

    private static String text(Path file) throws IOException {
      return new String(Files.readAllBytes(file), UTF_8);
    }
  }

  /** Processes that work in a folder and leave their output there. */
  Processes(Path folder) {
    this.folder = folder;
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("SPARK_LOCAL_IP", "127.0.0.1");
    environment.put("SPARK_LOCAL_DIRS", folder.resolve("spark").toString());
    environment.put("BRANCHWISE_LOG_DIR", folder.resolve("logs").toString());
  }

  Started start(Object... command) throws IOException {
    Path out = folder.resolve("process-" + started.size() + ".out");
    Path err = folder.resolve("process-" + started.size() + ".err");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList());
    builder.environment().putAll(environment);
    Process process =
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    started.add(process);
    return new Started(process, out, err);
  }

  /** Makes a link that is removed with the processes; JUnit warns of one that it finds. */
  void link(Path link, Path target) throws IOException {
    links.add(Files.createSymbolicLink(link, target));
  }

  /** Lets Spark's own classes run from the folder {@code jars} in a home. */
  void useSpark(Path home, String scalaVersion) {
    environment.put("SPARK_HOME", home.toString());
    environment.put("SPARK_SCALA_VERSION", scalaVersion);
  }

  /** Starts a class of Spark's package {@code deploy}. */
  Started startSpark(String mainClass, Object... arguments) throws IOException {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(List.of(QUICK_START.split(" ")));
    OPENED_PACKAGES.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.addAll(List.of("-Xmx1g", "-Dspark.master.rest.enabled=false", "-cp", sparkClassPath()));
    command.add("org.apache.spark.deploy." + mainClass);
    command.addAll(List.of(arguments));
    return start(command.toArray());
  }

  /** Runs the packaged jar through {@code SparkSubmit}. */
  Started submit(String master, Object... arguments) throws IOException {
    Stream<Object> options =
        Stream.of(
            "--master",
            master,
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.driver.host=127.0.0.1",
            "--conf",
            "spark.executor.memory=512m",
            "--conf",
            "spark.executor.extraJavaOptions=" + QUICK_START,
            "--conf",
            "spark.executor.extraClassPath=" + TARGET.resolve("test-classes"),
            JAR);
    return startSpark("SparkSubmit", Stream.concat(options, Stream.of(arguments)).toArray());
  }

  /** Kills the process with this number, which must be one that was started from here. */
  void kill(long pid) throws Exception {
    ProcessHandle victim = all().filter(process -> process.pid() == pid).findAny().orElseThrow();
    victim.destroyForcibly();
    victim.onExit().get();
  }

  @Override
  public void close() {
    all().toList().forEach(ProcessHandle::destroyForcibly);
    started.forEach(process -> process.onExit().join());
    links.forEach(link -> link.toFile().delete());
  }

  private Stream<ProcessHandle> all() {
    return started.stream()
        .filter(Process::isAlive)
        .flatMap(process -> Stream.concat(Stream.of(process.toHandle()), process.descendants()));
  }

  private String sparkClassPath() {
    return environment.get("SPARK_HOME")
        + "/jars/*"
        + File.pathSeparator
        + TARGET.resolve("test-classes");
  }
}
