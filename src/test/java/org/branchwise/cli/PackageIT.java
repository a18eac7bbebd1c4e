package org.branchwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.branchwise.cli.JobFixture.CHAIN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.branchwise.corpus.TestArchives;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The package, unpacked into a path with spaces and run through its launcher. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PackageIT {
  @TempDir private static Path installation;
  private static Path launcher;

  @TempDir private Path folder;

  @BeforeAll
  static void unpack() throws Exception {
    Path home = Files.createDirectory(installation.resolve("my tools"));
    try (Processes processes = new Processes(installation)) {
      processes
          .start(
              "tar",
              "-xzf",
              System.getProperty("branchwise.package"),
              "-C",
              home,
              "--strip-components=1")
          .succeed();
    }
    launcher =
        Files.createSymbolicLink(
            installation.resolve("branchwise"), home.resolve("jobs/branchwise"));
  }

  @Test
  @Order(1) // It sees the first start.
  void hostileFilesAndNamesGetRowsWithASmallHeapAndNoLocale() throws Exception {
    JobFixture job = new JobFixture(folder);
    job.write("header.cnf", "p cnf 2000000000 1\n1 0\n");
    job.write("bomb.cnf.gz", repeated("p cnf 1 1\n", "1 "));
    job.write("comment.cnf.gz", repeated("c ", "xx"));
    job.write("number.cnf.gz", repeated("p cnf 1 1\n", "11"));
    for (String name : List.of("caf%C3%A9.cnf", "caf%E9.cnf")) {
      Files.writeString(Path.of(URI.create(job.corpus.toUri() + name)), CHAIN);
    }

    try (Processes processes = new Processes(folder)) {
      processes.environment.putAll(Map.of("LC_ALL", "C", "BRANCHWISE_HEAP", "512m"));
      JobFixture.Run run =
          processes
              .start(launcher, "classify", "corpus", "--output", "out", "--max-bytes", "300M")
              .succeed();
      assertEquals("branchwise: preparing a faster start, once\n", run.err());
      assertTrue(run.out().startsWith("Files "), run.out());
    }

    assertEquals(
        List.of(
            "bomb.cnf.gz too_large",
            "caf\\xE9.cnf ok",
            "café.cnf ok",
            "comment.cnf.gz too_large",
            "header.cnf too_large",
            "number.cnf.gz too_large"),
        job.select("path, status"));
  }

  @Test
  void oneFormulaIsCountedFromTheSharedArchiveWithoutSpark() throws Exception {
    Files.writeString(folder.resolve("a b.cnf"), CHAIN);
    try (Processes processes = new Processes(folder)) {
      processes.environment.put("BRANCHWISE_JAVA_OPTS", "-Xlog:class+load:file=classes.log");
      assertTrue(
          processes
              .start(launcher, "count", "a b.cnf")
              .succeed()
              .out()
              .contains("exact arb int 4\n"));
    }

    String classes = Files.readString(folder.resolve("classes.log"));
    assertTrue(classes.contains("source: shared objects file (top)"));
    assertFalse(classes.contains("org.apache.spark"));
  }

  @Test
  void theReadmesCommandsPrintWhatItShows() throws Exception {
    Path home = launcher.toRealPath().getParent().getParent();
    Manual.Example example = Manual.page(home + "/README.md").examples("sh").get(0);
    try (Processes processes = new Processes(folder)) {
      processes.environment.put("BRANCHWISE_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
      String script = "cd \"$0\"\n" + example.code();
      String out = processes.start("bash", "-ec", script, home).succeed().out();
      assertTrue(out.endsWith("/out/report.html\n" + example.output()), out);
    }
    assertTrue(Files.readString(home.resolve("out/report.html")).contains("11 files"));
  }

  @Test
  void itHoldsWhatAnImageIsBuiltFrom() throws IOException {
    Path home = launcher.toRealPath().getParent().getParent();
    for (String file : List.of("Dockerfile", "rbac.yaml", "cronjob.yaml")) {
      assertEquals(-1, Files.mismatch(Path.of("deploy", file), home.resolve("deploy/" + file)));
    }
  }

  @Test
  void theHelpNeedsNoSpark() throws Exception {
    try (Processes processes = new Processes(folder)) {
      String help = processes.start(launcher, "--help").succeed().out();
      assertTrue(help.contains("classify") && help.contains("query"), help);
    }
  }

  @Test
  void theJarHoldsNoClassThatCouldClashWithAClustersButZstd() throws IOException {
    try (JarFile jar = new JarFile(Processes.JAR.toFile())) {
      assertEquals(
          List.of(),
          jar.stream()
              .map(ZipEntry::getName)
              .filter(
                  name ->
                      name.endsWith(".class")
                          && !name.matches("(org/branchwise|com/github/luben/zstd)/.*"))
              .toList());
    }
  }

  /** A gzip file that holds a start and then two gigabytes of one pair of characters. */
  private static byte[] repeated(String start, String pair) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(TestArchives.gzip(start.getBytes(UTF_8)));
    Collections.nCopies(1024, TestArchives.gzip(pair.repeat(1 << 20).getBytes(UTF_8)))
        .forEach(file::writeBytes);
    return file.toByteArray();
  }
}
