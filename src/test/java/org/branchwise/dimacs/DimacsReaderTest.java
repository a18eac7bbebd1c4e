package org.branchwise.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.branchwise.dimacs.Reading.clausesOf;
import static org.branchwise.dimacs.Reading.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DimacsReaderTest {
  private static final String[] GAPS = {
    "  ", "\t", "\n", "\r\n", "\r", " \n", "\n\n", "\u00a0", "\nc 1 2 0 x\n", " c p cnf 1 1\r\n"
  };

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          p cnf 3 2|1 -2||3 0 2 0;                  3 [[1, -2, 3], [2]];
          p cnf 2 1|1 c a comment 0|-2 0 c more;    2 [[1, -2]];
          C upper|P CNF 2 1|+1 -002 00;             2 [[1, -2]];
          c----|cc|c|p cnf 2 1 c two|1 0;           2 [[1]];
          p cnf 0 0;                                0 [];
          p cnf 2 2|1 0|0;                          2 [[1], []];
          p cnf 2 1|1 0|%|0||the end;               2 [[1]];
          p pcnf 2 1 2|vp 1 2 0|1 0;                2 [[1]];
          p wcnf 2 1|-1 2 0;                        2 [[-1, 2]];
          p cnf 2 1|1 0|0;                          2 [[1]];              trailer
          p cnf 2 2|1 0|0|0|0|c end;                2 [[1], []];          trailer
          p cnf 2 0|0;                              2 [];                 trailer
          p cnf 2 1|1 0|0|2 0;                      2 [[1], [], [2]];     is 1 but the file has 3
          p cnf 2 9|1 0;                            2 [[1]];              is 9 but the file has 1
          p cnf 1 99999999999999999999999|1 0;      1 [[1]];              out of range
          p cnf 2 1|1 -7 0;                         7 [[1, -7]];          variable 7 occurs
          p cnf 2 2|1 0|2;                          2 [[1], [2]];         no closing 0
          1 0|0;                                    1 [[1], []];          no header
          1 0|p cnf 3 2|2 0;                        3 [[1], [2]];         line 2: the header comes
          p cnf 2 1 1 2 0;                          2 [[1, 2]];           read as clauses
          p cnf 2 1 0|1 0;                          2 [[1]];              third number
          p cnf 2 1|1 0|%|2 0;                      2 [[1]];              what follows was ignored
          """)
  void readsWhatHasOneReading(String text, String clauses, String warning) throws IOException {
    DimacsFile file = read(text);
    assertEquals(clauses, clausesOf(file));
    assertEquals(warning == null ? 0 : 1, file.warnings().size(), file.warnings()::toString);
    assertTrue(warning == null || file.warnings().get(0).contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          "";                                       false; the file is empty
          c only|c comments;                        false; no header and no clause
          % a comment|1 0;                false; line 1: '%' ends
          p cnf 2 1|1 0|p cnf 2 1|2 0;              false; line 3: a second header
          p cnf 2 3|1 0|2;                          false; inside clause 2 of 3
          p cnf 2 3|1 0|2|%|0;                      false; inside clause 2 of 3
          p cnf|2 1|1 0;                            false; line 1: expected a header
          p cnf -2 1|1 0;                           false; found '-2'
          p 2 1|1 0;                                false; expected a header
          p cnf 2 1|1-2 0;                          false; line 2: expected a literal or 0 but
          p cnf 2 1|1 - 2 0;                        false; found '-'
          p cnf 2 1|1 -0;                           false; found '-0'
          p cnf 2 1|1,2,0;                          false; found '1,2,0'
          p cnf 2 1|1.0 2 0;                        false; found '1.0'
          p cnf 2 1|1 \u001b[2J 0;                  false; <U+001B>[2J
          a cat;                                    false; found 'a'
          <!DOCTYPE html>;                          false; web page
          version https://git-lfs.github.com/spec;  false; git lfs pull
          p cnf 2 1|x 1 2 0;                        true;  XOR
          p cnf 2 1|x-1 2 0;                        true;  XOR
          p cnf 2 1|1 2 <= 1;                       true;  cardinality
          p cnf+ 2 1|1 2 0;                         true;  cardinality
          p knf 2 1|k 1 1 2 0;                      true;  cardinality
          p inccnf|1 2 0|a 1 0;                     true;  incremental
          p cnf 2 1|e 1 2 0|1 0;                    true;  line 2: this is QDIMACS
          p wcnf 2 1 9|9 1 0;                       true;  MaxSAT
          p wcnf 2 2|4 1 0|2 -1 2 0;                true;  MaxSAT
          p wcnf 2 1|9999999999999 1 0;             true;  MaxSAT
          3 -1 0|h 1 2 0;                           true;  MaxSAT
          c Standardized MaxSat Instance|3 -1 0;    true;  MaxSAT
          p edge 2 1|e 1 2;                         true;  a graph
          """)
  void refusesTheRestByName(String text, boolean unsupported, String cause) {
    DimacsException fault = assertThrows(DimacsException.class, () -> read(text));
    assertEquals(unsupported, fault.isUnsupported(), fault.getMessage());
    assertTrue(fault.getMessage().contains(cause), fault.getMessage());
  }

  @Test
  void softClausesWithoutHeaderAreToldByTheName() {
    ByteArrayInputStream in = new ByteArrayInputStream("3 -1 0\n2 1 2 0\n".getBytes(UTF_8));
    DimacsException fault =
        assertThrows(
            DimacsException.class,
            () -> DimacsReader.read(in, "soft.WCNF.xz", Limits.NONE, Budget.unlimited()));
    assertTrue(fault.isUnsupported());
  }

  /** Crosses window and batch borders at every offset, on the fast path and off it. */
  @Test
  void anyLayoutGivesTheSameClausesHashAndLineNumbers() throws Exception {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      int[][] clauses = randomClauses(random, round % 4 == 0 ? 1 : 1 + random.nextInt(9));
      StringBuilder text = new StringBuilder("p cnf 999999999 " + clauses.length + "\n");
      StringJoiner canonical = new StringJoiner(" ");
      for (int[] clause : clauses) {
        for (int number : Arrays.copyOf(clause, clause.length + 1)) {
          boolean odd = random.nextInt(40) < round;
          text.append(number).append(odd ? GAPS[random.nextInt(GAPS.length)] : " ");
          canonical.add(Integer.toString(number));
        }
      }
      DimacsFile file = read(text.toString());
      assertEquals("999999999 " + Arrays.deepToString(clauses), clausesOf(file));
      assertEquals(List.of(), file.warnings());
      byte[] md5 = MessageDigest.getInstance("MD5").digest(canonical.toString().getBytes(UTF_8));
      assertEquals(HexFormat.of().formatHex(md5), file.gbdHash());

      String spoilt = text + "?";
      String message = assertThrows(DimacsException.class, () -> read(spoilt)).getMessage();
      assertTrue(message.startsWith("line " + spoilt.lines().count() + ":"), message);
    }
  }

  private static int[][] randomClauses(Random random, int mostDigits) {
    int[][] clauses = new int[2000 + random.nextInt(4000)][];
    for (int c = 0; c < clauses.length; c++) {
      clauses[c] = new int[random.nextInt(1000) == 0 ? 9000 : random.nextInt(6)];
      for (int i = 0; i < clauses[c].length; i++) {
        int variable = random.nextInt(1, (int) Math.pow(10, 1 + random.nextInt(mostDigits)));
        clauses[c][i] = random.nextInt(4) == 0 ? -variable : variable;
      }
    }
    return clauses;
  }

  @Test
  void aWrongGuessAtTheSizeLosesNothing() throws IOException {
    int[][] clauses = randomClauses(new Random(4), 6);
    for (int direction : new int[] {1, -1}) {
      Arrays.sort(clauses, Comparator.comparingInt(clause -> direction * (clause.length % 6)));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      DimacsWriter.write(Formula.of(0, clauses), out);
      String body = out.toString(UTF_8).replaceFirst(".*", "") + "1 0";
      for (double factor : new double[] {0.01, 0.5, 1, 2, 7, 100}) {
        DimacsFile file = read("p cnf 0 " + (int) (factor * clauses.length) + body);
        assertEquals(clausesOf(read(body)), clausesOf(file));
      }
    }
  }

  @Test
  void whatIsWrittenIsReadBack() throws IOException {
    int[][] clauses = randomClauses(new Random(2), 5);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    DimacsWriter.write(Formula.of(100_000, clauses), out);
    assertEquals("100000 " + Arrays.deepToString(clauses), clausesOf(read(out.toByteArray())));
  }

  @Test
  void spoiltBytesGiveAFormulaOrAPrintableMessage() throws IOException {
    byte[] sound =
        ("c t pwmc\np cnf 3 3\nc p weight 1 1/3 0\nw 2 0.5e1\nc ind 1 2 0\n1 -2 0\n2 3 0\n"
                + "c MUST MULTIPLY BY 2**3\nc weights 1 2 3 4 5 6\n-1 -3 0\n%\n0\n")
            .getBytes(UTF_8);
    Random random = new Random(3);
    for (int round = 0; round < 3000; round++) {
      byte[] bytes = Arrays.copyOf(sound, 1 + random.nextInt(sound.length));
      for (int i = random.nextInt(4); i > 0; i--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? (byte) random.nextInt() : sound[random.nextInt(sound.length)];
      }
      String said;
      try {
        said = read(bytes).warnings().toString();
      } catch (DimacsException | Budget.TooLarge refused) {
        said = refused.getMessage();
      }
      assertFalse(said.chars().anyMatch(c -> c < ' ' || c > '~'), said);
    }
  }
}
