package org.branchwise.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.branchwise.dimacs.Reading.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.branchwise.formula.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The hash against gbdc's. With {@code -Dbranchwise.gbdc=PROGRAM}, gbdc itself is asked too. */
class GbdHashTest {
  private static final String GBDC = System.getProperty("branchwise.gbdc");
  private static final int GBDC_BUFFER = 16_384;

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "p cnf 2 1|1 2 0|0|, 1 2 0 0",
    "p cnf 2 2|0|1 2 0|0|0|, 0 1 2 0 0 0",
    "p cnf 7 1|007 -02 +3 +04 +0|, 007 -02 3 04 0",
    "p cnf 2 2|1 00|2 0|, 1 00 2 0",
    "p cnf 2 1|1 00|, 1 00 0",
    "p cnf 2 1|1 2|, 1 2 0",
    "p cnf 2 2 1 0|2 0|, 2 0",
    "p cnf 2 1|1 2 0, 1 2 0",
    "p cnf 2 1|1 2 0|0, 1 2 0",
    "p cnf 2 1|1 2, 1 0",
    "1 2, 1 2 0",
    "p cnf 0 0|, ''"
  })
  void oddSpellings(String text, String hashed) throws Exception {
    assertHashes(hashed, text.replace('|', '\n'));
  }

  @Test
  void theLastWordIsLostOnlyIfACommentEndsInTheLastBuffer() throws Exception {
    String clauses = "1 0 ".repeat(GBDC_BUFFER / 4);
    assertHashes(clauses + "2 0", "c\n" + clauses + "2");
    assertHashes(clauses + "3 0", clauses + "c\n3 2");
  }

  @Test
  void longWordsAndManyNumbersOutsideTheHashOrTheFormula() throws Exception {
    String padded = "0".repeat(50_000) + "1 0";
    assertEquals(md5("2 0 " + padded), read("2 0 " + padded).gbdHash());
    DimacsFile oneLine = read("p cnf 2 20001 " + "1 0 ".repeat(20_000) + "|2 0|");
    assertEquals(20_001, oneLine.problem().formula().clauseCount());
    assertEquals(md5("2 0"), oneLine.gbdHash());
    assertHashes("0 ".repeat(30_000) + "1 0", "0 ".repeat(30_000) + "1 0\n");
  }

  @Test
  void seededOddFilesAgreeWithGbdc() throws Exception {
    assumeTrue(GBDC != null);
    Random random = new Random(1);
    int compared = 0;
    for (int round = 0; round < 1500; round++) {
      compared += compare(Files.writeString(folder.resolve("odd.cnf"), oddFile(random))) ? 1 : 0;
    }
    assertTrue(compared > 1000, "compared " + compared);
  }

  @Test
  void theReferenceFilesAgreeWithGbdc() throws Exception {
    Path shared = Path.of("../shared");
    assumeTrue(GBDC != null && Files.isDirectory(shared));
    int compared = 0;
    try (Stream<Path> files = Files.walk(shared.toRealPath())) {
      for (Path file :
          files.filter(each -> each.toString().matches(".*\\.cnf(\\.\\w+)?")).toList()) {
        compared += compare(file) ? 1 : 0;
      }
    }
    assertTrue(compared > 300, "compared " + compared);
  }

  /** False if either refuses the file. */
  private static boolean compare(Path file) throws Exception {
    Optional<String> theirs = gbdc(file);
    try {
      if (theirs.isPresent()) {
        assertEquals(theirs.get(), read(Files.readAllBytes(file)).gbdHash(), file.toString());
      }
      return theirs.isPresent();
    } catch (DimacsException | Budget.TooLarge refused) {
      return false;
    }
  }

  /** Ends near a multiple of gbdc's buffer, where its reading is most peculiar. */
  private static String oddFile(Random random) {
    StringBuilder text = new StringBuilder(pick(random, "", "p cnf 9 1\n", "p cnf 9 1 3 0\r\n"));
    int length = random.nextInt(4) * GBDC_BUFFER + random.nextInt(120) - 40;
    while (text.length() < length) {
      int left = length - text.length();
      if (random.nextInt(left < 150 ? 8 : 2000) == 0) {
        String word = pick(random, "x", "word ");
        int size = random.nextInt(4) == 0 ? left : random.nextInt(20);
        text.append("c ")
            .append(word.repeat(size / word.length()))
            .append(pick(random, "\n", "\r"));
      }
      for (int i = random.nextInt(4); i > 0; i--) {
        text.append(pick(random, "", "-", "", "-", "+", "0", "-00"))
            .append(1 + random.nextInt(999));
        text.append(pick(random, " ", " ", "\t", "  ", "\n", "\f"));
      }
      text.append(pick(random, "0\n", "0\n", "0\r\n", "0 ", "+0\n", "00 0\n"));
    }
    return text + pick(random, "1 0", "1 0\n0", "1 0\n0\n", "1 23", "1 23\n", "1 00", "1 0\nc");
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private void assertHashes(String hashed, String text) throws Exception {
    assertEquals(md5(hashed), read(text).gbdHash());
    if (GBDC != null) {
      assertEquals(
          Optional.of(md5(hashed)), gbdc(Files.writeString(folder.resolve("a.cnf"), text)));
    }
  }

  private static Optional<String> gbdc(Path file) throws Exception {
    Process gbdc =
        new ProcessBuilder(List.of(GBDC, "identify", file.toString()))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String output = new String(gbdc.getInputStream().readAllBytes(), UTF_8).strip();
    return Optional.of(output).filter(hash -> hash.matches("[0-9a-f]{32}"));
  }

  private static String md5(String text) throws Exception {
    return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8)));
  }
}
