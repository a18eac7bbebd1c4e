package org.branchwise.features;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.dimacs.DimacsReader;
import org.branchwise.formula.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files against gbdc's reading. With {@code -Dbranchwise.gbdc=PROGRAM}, gbdc is asked too. */
class GbdcTest {
  private static final String GBDC = System.getProperty("branchwise.gbdc");

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "p cnf 2 1|1 2 0|0|0|, p cnf 2 3|1 2 0|0|0|",
    "p cnf 2 1|1 2 0|0, 1 2 0|",
    "p cnf 2 2|1 2 0|0, 1 2 0|",
    "p cnf 2 1|1 2 0, 1 2 0|",
    "p cnf 2 1|1 2, 1 0|",
    "p cnf 2 2|1 0|2, 1 0|",
    "p cnf 3 2 1 0 3|2 0|, 2 0|",
    "-1 0|p cnf 3 3 3 0|2 0|, -1 0|2 0|",
    "1 2, 1 2 0|"
  })
  void featuresAreThoseOfTheClausesThatTheHashIdentifies(String odd, String plain)
      throws Exception {
    Analyzer analyzer = new Analyzer(AnalysisOptions.defaults().withFeatures(true));
    Path file = write(odd.replace('|', '\n'));
    Features features = analyzer.analyze(file).features();
    assertTrue(GBDC == null || compare(file));
    assertEquals(featuresOf(write(plain.replace('|', '\n'))), features);
  }

  /** The values are gbdc 0.4.2's, on x86-64 with glibc 2.36. */
  @Test
  void roundingIsGbdcs() throws Exception {
    Features features = featuresOf(write("1 -2 3 0 -1 -1 2 7 0 3 0 0 -7 -3 2 5 5 0 2 3 0\n"));
    assertEquals(0.14285714285714285, features.get("hornvars_mean"));
    assertEquals(0.12244897959183675, features.get("hornvars_variance"));
    assertEquals(0.5916727785823275, features.get("hornvars_entropy"));
    assertEquals(0.4333333333333333, features.get("balancecls_mean"));
    assertEquals(0.15111111111111108, features.get("balancecls_variance"));
    assertEquals(0.9609640474436811, features.get("balancecls_entropy"));
    assertEquals(7.857142857142857, features.get("vg_degree_mean"));
    assertEquals(26.693877551020407, features.get("vg_degree_variance"));
    assertEquals(0.9629610647945144, features.get("vg_degree_entropy"));
    assertEquals(8.166666666666666, features.get("cg_degree_mean"));
    assertEquals(23.47222222222222, features.get("cg_degree_variance"));
    assertEquals(1.0, features.get("cg_degree_entropy"));
  }

  @Test
  void seededOddFilesAgreeWithGbdc() throws Exception {
    assumeTrue(GBDC != null);
    Random random = new Random(3);
    int compared = 0;
    for (int round = 0; round < 500; round++) {
      List<int[]> clauses = FeaturesTest.oddClauses(random);
      int spread = round % 10 == 0 ? 1000 : 1;
      StringBuilder text =
          new StringBuilder(pick(random, "", "p cnf 9 1\n", "c\np cnf 9 1 3 0 -4\r\n"));
      for (int[] clause : clauses) {
        for (int literal : clause) {
          text.append(literal * spread).append(pick(random, " ", " ", "\t", "\n"));
        }
        text.append(pick(random, "0\n", "0 ", "0\r\n", "0\nc 1 0\n"));
      }
      text.append(pick(random, "", "", "0", "0\n", "0\n0", "1 0", "1 -23", "1 23\n", "5"));
      compared += compare(write(text.toString())) ? 1 : 0;
    }
    assertTrue(compared > 350, "compared " + compared);
  }

  @Test
  void theCorpusAgreesWithGbdc() throws Exception {
    Path corpus = Path.of("../shared/corpus");
    assumeTrue(GBDC != null && Files.isDirectory(corpus));
    int compared = 0;
    try (Stream<Path> files = Files.walk(corpus.toRealPath())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        // gbdc refuses other extensions, and tells compression by the content.
        Path link = Files.createSymbolicLink(folder.resolve(file.getFileName() + ".cnf"), file);
        compared += compare(link) ? 1 : 0;
        Files.delete(link);
      }
    }
    assertTrue(compared > 160, "compared " + compared);
  }

  /** False if gbdc refuses the file or crashes on it. */
  private static boolean compare(Path file) throws Exception {
    List<String> theirs = gbdc("base", file);
    if (theirs.isEmpty()) {
      return false;
    }
    Features ours = featuresOf(file);
    assertEquals(Features.NAMES, theirs.stream().map(line -> line.split(" ")[0]).toList());
    for (String line : theirs) {
      String name = line.split(" ")[0];
      double value = Double.parseDouble(line.split(" ")[1]);
      // An entropy's last bit depends on gbdc's C library and processor.
      double slack = name.endsWith("_entropy") ? 2 * Math.ulp(value) : 0;
      assertEquals(value, ours.get(name), slack, name + " of " + file);
    }
    assertEquals(gbdc("isohash", file), List.of("isohash " + ours.isohash()), file.toString());
    return true;
  }

  private static Features featuresOf(Path file) throws Exception {
    try (InputStream in = Files.newInputStream(file)) {
      Budget budget = Budget.unlimited();
      return Features.of(DimacsReader.read(in).gbdClauses(budget), budget);
    }
  }

  /** With {@code --gbd}, it prints 17 digits. */
  private static List<String> gbdc(String tool, Path file) throws Exception {
    Process gbdc =
        new ProcessBuilder(GBDC, "--gbd", tool, file.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    return new String(gbdc.getInputStream().readAllBytes(), UTF_8).lines().toList();
  }

  private Path write(String text) throws Exception {
    return Files.writeString(folder.resolve("a.cnf"), text);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
