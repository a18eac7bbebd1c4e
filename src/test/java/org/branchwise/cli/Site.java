package org.branchwise.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** A machine to submit from: Branchwise as installed, and a Spark with a spark-defaults.conf. */
final class Site {
  /** Small and quick JVMs on loopback. */
  static final String SMALL =
      """
      spark.ui.enabled                false
      spark.driver.host               127.0.0.1
      spark.driver.memory             600m
      spark.driver.extraJavaOptions   %1$s
      spark.executor.cores            1
      spark.executor.memory           600m
      spark.executor.extraJavaOptions %1$s
      """
          .formatted(Processes.QUICK_START);

  final Path home;
  final Path spark;

  private final Processes processes;

  /** Installs both in a folder, with the jars of {@code target/jars} or of a folder beside it. */
  Site(Path folder, Processes processes, String jars) throws IOException {
    Path libraries = Processes.TARGET.resolve(jars).resolve("jars");
    assumeTrue(
        Files.isDirectory(libraries), "fetch it with: mvn -f src/test/" + jars + " validate");
    this.processes = processes;
    home = folder.resolve("branchwise");
    for (String part : List.of("jobs", "conf")) {
      Path copy = Files.createDirectories(home.resolve(part));
      try (Stream<Path> files = Files.list(Path.of(part))) {
        for (Path file : files.toList()) {
          Files.copy(file, copy.resolve(file.getFileName()), COPY_ATTRIBUTES);
        }
      }
    }
    Files.copy(Processes.JAR, Files.createDirectory(home.resolve("lib")).resolve("branchwise.jar"));

    spark = folder.resolve("spark-home");
    Path bin = Files.createDirectories(spark.resolve("bin"));
    Files.copy(Path.of("src/test/spark-submit"), bin.resolve("spark-submit"), COPY_ATTRIBUTES);
    processes.link(spark.resolve("jars"), libraries);
    Path conf = Files.createDirectory(spark.resolve("conf"));
    Files.createFile(conf.resolve("spark-defaults.conf"));
    processes.useSpark(spark, jars.equals("spark-3.5") ? "2.12" : "2.13");
    processes.environment.put("SPARK_CONF_DIR", conf.toString());
    processes.environment.put("SPARK_SUBMIT_OPTS", Processes.QUICK_START);
  }

  /** Adds lines to the site's spark-defaults.conf. */
  Site set(String... lines) throws IOException {
    Files.write(
        spark.resolve("conf/spark-defaults.conf"), List.of(lines), StandardOpenOption.APPEND);
    return this;
  }

  /** Keeps all but errors out of Spark's log, as many sites do. */
  Site quiet() throws IOException {
    Files.writeString(
        spark.resolve("conf/log4j2.properties"),
        """
        appender.console.type = Console
        appender.console.name = console
        appender.console.target = SYSTEM_ERR
        rootLogger.level = error
        rootLogger.appenderRef.console.ref = console
        """);
    return this;
  }

  /** Starts {@code jobs/submit}. */
  Processes.Started submit(Object... arguments) throws IOException {
    return processes.start(
        Stream.concat(Stream.of(home.resolve("jobs/submit")), Stream.of(arguments)).toArray());
  }
}
