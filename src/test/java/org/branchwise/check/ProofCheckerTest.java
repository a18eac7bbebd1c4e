package org.branchwise.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Proofs written by hand, with a semicolon for each line break. */
class ProofCheckerTest {
  /** If 1 then 3, else 2. */
  private static final Formula CHOICE = Formula.of(3, new int[] {1, 2}, new int[] {-1, 3});

  private static final String PROOF =
      "r 6;3 p 4 1 3 0;6 p 5 -1 2 0;9 s 6 4 5 4 7 0;12 a -1 6 0 2 3 10 0;13 a 6 0 12 1 6 11 0;"
          + "d 12 13 0;d 1 13 4 8 9 0;dc 2 13 5 7 9 0;";

  static BigInteger count(Formula formula, String proof) throws IOException {
    ProofChecker checker = new ProofChecker(formula, Budget.unlimited());
    checker.write(proof.replace(';', '\n').getBytes(UTF_8));
    return checker.finish();
  }

  @Test
  void textMayComeInAnyPiecesAndWithAnySpacing() throws IOException {
    String spaced = "c é\n\n" + PROOF.replace(" ", " \t").replace(";", " \r\n  c 1 a 0\n") + "c";
    ProofChecker checker = new ProofChecker(CHOICE, Budget.unlimited());
    for (byte next : spaced.getBytes(UTF_8)) {
      checker.write(next);
    }
    assertEquals(BigInteger.valueOf(4), checker.finish());
    assertEquals(BigInteger.valueOf(4), count(CHOICE, PROOF.substring(0, PROOF.length() - 1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r 6;        | c;                        | without a line 'r'
          r 6;        | r 6;r 6;                  | line 2: the root is named twice
          r 6;        | r 0;                      | must be a literal
          r 6;        | r -6;                     | clause 13 is left
          r 6;        | r 4;                      | clause 13 is left
          r 6;        | r 7;                      | without defining its root
          r 6;        | r 6 0;                    | goes on after its end
          r 6;        | 1 r 6;                    | must begin with
          r 6;        | x 6;                      | must begin with
          r 6;        | 6;                        | must begin with
          r 6;        | root 6;                   | 'o' is out of place
          r 6;        | r6;                       | '6' is out of place
          r 6;        | r 6 c;                    | 'c' is out of place
          r 6;        | r é;                      | the byte 195
          r 6;        | r -0;                     | a minus sign
          r 6;        | r - 6;                    | a minus sign
          r 6;        | r 6-;                     | '-' is out of place
          r 6;        | r 4294967302;             | past the limit
          r 6;        | r -2147483648;            | past the limit
          3 p 4 1 3 0 | 3 p 4 1 3                 | line 2: the line ends too early
          3 p 4 1 3 0 | 2 p 4 1 3 0               | must rise
          3 p 4 1 3 0 | -3 p 4 1 3 0              | must rise
          3 p 4 1 3 0 | 4 p 4 1 3 0               | line 3: clause numbers must rise
          3 p 4 1 3 0 | 2147483646 p 4 1 3 0      | past the limit
          3 p 4 1 3 0 | 3 p 2 1 3 0               | above the formula's 3 variables
          3 p 4 1 3 0 | 3 p -4 1 3 0              | above the formula's 3 variables
          3 p 4 1 3 0 | 3 p 4 1 -4 0              | 4 is neither
          3 p 4 1 3 0 | 3 p 4 1 1 0               | the same variable
          3 p 4 1 3 0 | 3 p 4 1 -1 0              | the same variable
          6 p 5 -1 2  | 6 p 5 -4 3                | the same variable
          6 p 5 -1 2  | 6 p 5 4 4                 | the same variable
          6 p 5 -1 2  | 6 p 4 -1 2                | defined already
          4 5 4 7 0   | 4 5 4 0                   | no conflict
          4 5 4 7 0   | 4 4 0                     | no conflict
          4 5 4 7 0   | 4 0 0                     | 0 is neither
          4 5 4 7 0   | -1 -2 1 0                 | must define nodes
          0 2 3 10 0  | 0 * 0                     | leaves out the hints
          0 2 3 10 0  | 0 12 0                    | clause 12 does not exist
          0 2 3 10 0  | 0 -2 3 10 0               | clause -2 does not exist
          0 2 3 10 0  | 0 3 2 10 0                | neither a unit clause nor a conflict
          0 2 3 10 0  | 0 1 2 3 10 0              | neither a unit clause nor a conflict
          d 12 13 0;  | c;                        | clause 12 is left
          d 12 13 0;  | d 12 12 0;                | clause 12 does not exist
          d 12 13 0;  | d 12 13 0;d 12 13 0;      | line 8: clause 12 does not exist
          d 12 13 0;  | d 12 13 0;d 10 13 0;      | cannot be deleted on its own
          d 12 13 0;  | d 12 13 0;do 4;           | clause 4 does not exist
          d 12 13 0;  | do 1;                     | node 1 does not exist
          d 1 13 4 8 9 0; | d 1 0;                | no conflict
          d 1 13 4 8 9 0; | c;                    | clause 1 is left
          5 7 9 0;    | 5 7 9 0;d 13 0;           | no conflict
          5 7 9 0;    | 5 7 9 0;do 4;             | a node that was deleted
          5 7 9 0;    | 5 7 9 0;do 6;14 p 6 0;    | clause 13 is left
          5 7 9 0;    | 5 7 9 0;14 p 7 6 2 0;     | the same variable
          """)
  void aFaultIsNamed(String right, String wrong, String cause) {
    assertTrue(PROOF.contains(right));
    InvalidProof fault =
        assertThrows(InvalidProof.class, () -> count(CHOICE, PROOF.replace(right, wrong)));
    assertTrue(String.valueOf(fault.getMessage()).contains(cause), fault.getMessage());
  }

  @Test
  void aNodeThatIsNotNeededMayBeDeletedAndItsNameUsedAgain() throws IOException {
    String more = "14 p 2147483647 1 2 0;do 2147483647;2147483000 p 2147483647 -6 0;";
    assertEquals(BigInteger.valueOf(4), count(CHOICE, PROOF + more));
  }

  @Test
  void negationsAndUnusedVariablesAreCounted() throws IOException {
    Formula clause = Formula.of(100, new int[] {1, 2, 1}, new int[] {3, -3});
    String proof = "3 p 101 -1 -2 0;6 a -101 0 4 5 1 0;d 2 0;d 1 6 3 0;r -101";
    assertEquals(BigInteger.valueOf(3).shiftLeft(98), count(clause, proof));
    assertEquals(BigInteger.TWO, count(Formula.of(2, new int[] {-2}), "r -2"));
  }

  @Test
  void constantsAreCounted() throws IOException {
    assertEquals(BigInteger.valueOf(8), count(Formula.of(3), "1 p 4 0;r 4"));
    assertEquals(BigInteger.ONE, count(Formula.of(0), "1 p 1 0;2 a 1 0 1 0;r 1"));
    assertEquals(
        BigInteger.ZERO, count(Formula.of(1, new int[0]), "2 p 2 0;3 a -2 0 1 0;d 1 3 2 0;r -2"));
    assertThrows(InvalidProof.class, () -> count(Formula.of(3), "1 p 4 0;r -4"));
    assertThrows(InvalidProof.class, () -> count(Formula.of(3), "1 p 4 1 0;r 4"));
    assertThrows(InvalidProof.class, () -> count(Formula.of(3), "r 1"));
  }

  @Test
  void thereIsNoCountAfterAFault() throws IOException {
    ProofChecker checker = new ProofChecker(CHOICE, Budget.unlimited());
    checker.write(PROOF.replace(';', '\n').getBytes(UTF_8));
    assertThrows(InvalidProof.class, () -> checker.write("?".getBytes(UTF_8)));
    checker.write('\n');
    assertThrows(InvalidProof.class, checker::finish);
  }

  @Test
  void aLongLineAndScatteredNumbersMeetTheMemoryLimit() throws IOException {
    StringBuilder scattered = new StringBuilder();
    for (int clause = 1; clause < 2000; clause++) {
      scattered.append(clause * 1024).append(" a 1 -1 0 0\n");
    }
    for (String proof : new String[] {"3 a" + " 1".repeat(1 << 19), scattered.toString()}) {
      ProofChecker checker = new ProofChecker(CHOICE, Budget.of(Duration.ofHours(1), 1 << 20));
      assertThrows(Budget.TooLarge.class, () -> checker.write(proof.getBytes(UTF_8)));
    }
  }

  @Test
  void deletedClausesGiveBackTheirMemory() throws IOException {
    ProofChecker checker = new ProofChecker(CHOICE, Budget.of(Duration.ofHours(1), 1 << 19));
    checker.write(PROOF.replace(';', '\n').getBytes(UTF_8));
    String clause = " a" + " 6".repeat(50) + " 0 13 0\nd ";
    for (int id = 14; id < 20_000; id++) {
      checker.write((id + clause + id + " 13 0\n").getBytes(UTF_8));
    }
    assertEquals(BigInteger.valueOf(4), checker.finish());
  }

  @Test
  void aDeepChainOfProductsNeedsLittleMemory() throws IOException {
    int depth = 50_000;
    ProofChecker checker =
        new ProofChecker(Formula.of(depth), Budget.of(Duration.ofHours(1), 32 << 20));
    checker.write(("1 p " + (depth + 1) + " 0\nr " + (depth + 1) + "\n").getBytes(UTF_8));
    for (int variable = 1; variable <= depth; variable++) {
      int below = depth + variable;
      String line = 3 * variable + " p " + (below + 1) + " " + variable + " " + below + " 0\n";
      checker.write(line.getBytes(UTF_8));
    }
    assertEquals(BigInteger.ONE.shiftLeft(depth), checker.finish());
    byte[] overlap = ("999999 p 999999 77 " + 2 * depth + " 0\n").getBytes(UTF_8);
    assertThrows(InvalidProof.class, () -> checker.write(overlap));
  }
}
