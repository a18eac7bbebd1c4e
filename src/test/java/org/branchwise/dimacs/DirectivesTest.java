package org.branchwise.dimacs;

import static org.branchwise.dimacs.Reading.clausesOf;
import static org.branchwise.dimacs.Reading.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.branchwise.formula.Problem;
import org.branchwise.formula.Problem.Multiplier;
import org.branchwise.formula.Rational;
import org.branchwise.formula.Weights;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectivesTest {
  private static final String FORMULA = "p cnf 2 1|-1 2 0|";

  /** The weights are those of 1, -1, 2 and -2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          cnf;  c t wmc;                                       1/1 1/1 1/1 1/1
          cnf;  c p weight -1 0.3 0;                           7/10 3/10 1/1 1/1
          cnf;  c p weight 1 -2.5E-1 0|c p weight -1 0 0;      -1/4 0/1 1/1 1/1
          cnf;  c p weight 2 1/3 0|c p weight 2 2/6 0 c again; 1/1 1/1 1/3 2/3
          cnf;  C  P\tWEIGHT +1 .5 0;                          1/2 1/2 1/1 1/1
          wcnf; w 1 0.3|w -2 0 0;                              3/10 1/1 1/1 0/1
          wcnf; c p weight 1 0.3 0;                            3/10 7/10 1/1 1/1
          cnf;  w 1 0.3;                                       3/10 7/10 1/2 1/2
          cnf;  w 1 2|w -1 3;                                  2/1 3/1 1/2 1/2
          cnf;  w 1 2|w -1 3|w 2 0.1;                          2/1 3/1 1/10 9/10
          cnf;  w 1 -1|w 2 0;                                  1/1 1/1 0/1 1/1
          cnf;  w 1 2 0|w -1 3 0|w 2 4 0|w -2 5 0;             2/1 3/1 4/1 5/1
          cnf;  c weights 0.3 0.7 2 5;                         3/10 7/10 2/1 5/1
          cnf;  c weights PW_1 NW_1|c weights 1 2|c weights 3 4; 1/1 2/1 3/1 4/1
          """)
  void readsWeightsInEveryDialect(String format, String lines, String expected) throws IOException {
    DimacsFile file = read("p " + format + " 2 1|-1 2 0|" + lines);
    assertEquals(List.of(), file.warnings());
    assertEquals(Problem.Type.WMC, file.problem().type());
    Weights weights = file.problem().weights();
    assertEquals(expected, spelled(weights.of(1)) + " " + spelled(weights.of(2)));
  }

  private static String spelled(Weights.Pair pair) {
    return spelled(pair.positive()) + " " + spelled(pair.negative());
  }

  private static String spelled(Rational weight) {
    return weight.numerator() + "/" + weight.denominator();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c t pmc",
        "c max 1 0|c ind 2 0",
        "c p semirings aspmc.semirings.maxplus 0",
        "c p quantify 1 0",
        "cp show 1 0",
        "cind 1 0",
        "c MUST DIVIDE BY 2 0",
        "c MUST SHIFT BY 1 0|c MUST MULTIPLY BY 1 0",
        "c p show 1 0|c p optshow 1 2 0|c p weight 2 0.3 0",
        "c weights 1 2 3 4 0",
        "%|cr 1 0",
        "c p weight 1 0.3 0|c p weight 1 0.4 0",
        "c p weight 3 0.5 0",
        "c p weight 0 0.5 0",
        "c p weight 4294967297 0.5 0",
        "c p weight 1 0,5 0",
        "c p weight 1 1/0 0",
        "c p weight 1 NaN 0",
        "c p weight 1",
        "c p weight 1 1e999999999 0",
        "c p weight 1 1e-100001 0",
        "c p weight 1 0.5+0.5i 0",
        "c p weight 1 0.5 0.5 0",
        "c p weight 1 0.5 0 0",
        "c p weight 1 0.3 0|w 1 0.4",
        "w 1 1.5",
        "c weights 1 2 3",
        "c t mc|c p weight 1 0.3 0",
        "c t mc|c t wmc",
        "c t amc-complex",
        "c p distribution 0.5 0.5",
        "c p show 1 two 0",
        "c p show 1 2 3 0",
        "c p show 1 0 2 0",
        "c ind -1 0",
        "c MUST MULTIPLY BY many",
        "c MUST MULTIPLY BY 2 ** 3",
        "c MUST MULTIPLY BY 2|c MUST MULTIPLY BY 2",
        "%|c p weight 1 0.3 0"
      })
  void aDoubtfulLineWithholdsTheAnswerAndKeepsTheClauses(String lines) throws IOException {
    DimacsFile file = read(FORMULA + lines);
    assertFalse(file.problem().answerable());
    assertNull(file.problem().weights());
    assertTrue(file.warnings().get(0).endsWith("the answer is left null"));
    assertEquals("2 [[-1, 2]]", clausesOf(file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c p cnf 9 9",
        "c p edge 3 3",
        "c p = 0.5",
        "c t is the time",
        "c t 5",
        "c ind stands for independent",
        "c index 1 2 0",
        "c weights are uniform",
        "c w[8][3] is 120",
        "c must be satisfiable",
        "c max 3 literals in a clause",
        "created by 1 0",
        "c p exist 2 0",
        "c red -1 2 0",
        "c p optshow 1 0"
      })
  void proseIsNoDirective(String comment) throws IOException {
    DimacsFile file = read(FORMULA + comment);
    assertEquals(Problem.of(file.problem().formula()), file.problem());
    assertEquals(List.of(), file.warnings());
  }

  @ParameterizedTest
  @CsvSource({
    "c p show 1 0, false",
    "c p show 1 1 0, false",
    "c p show 0, false",
    "cr 1 0, false",
    "c p show 1 0|c ind 2 0, true",
    "vp 2 1 0, true"
  })
  void showLinesAddUp(String lines, boolean everyVariable) throws IOException {
    Problem problem = read(FORMULA + lines).problem();
    assertEquals(Problem.Type.PMC, problem.type());
    assertEquals(everyVariable, problem.showsEveryVariable());
  }

  @ParameterizedTest
  @CsvSource({"12 0, 12, 0", "0, 0, 0", "2**70, 1, 70", "2^99999999999 0, 1, 99999999999"})
  void readsMultipliers(String spelled, long factor, long power) throws IOException {
    assertEquals(
        new Multiplier(Rational.of(factor, 1), power),
        read(FORMULA + "c MUST MULTIPLY BY " + spelled).problem().multiplier());
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "1", "0", "-0.5"})
  void aWeightThatIsNoProbabilityLeavesItsOppositeUnweighed(String weight) throws IOException {
    assertEquals(
        List.of(-1), read(FORMULA + "c p weight 1 " + weight + " 0").problem().unweighed());
  }

  @Test
  void eachUnknownDirectiveIsNamedAndTheAnswerStays() throws IOException {
    DimacsFile file = read(FORMULA + "c p hint 1 0|c p hint 2 0|c p order a b 0");
    assertEquals(
        List.of(
            "line 3: the directive 'c p hint' is not known; ignored",
            "line 5: the directive 'c p order' is not known; ignored"),
        file.warnings());
    assertTrue(file.problem().answerable());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A title|",
        "3 clauses removed|12:30:01 done||# and more|",
        "% made by a tool|c a comment|",
        "-- 100% --|\u001b[1mbold\u001b[0m|",
        "p cnf 2 1|"
      })
  void whatStandsAboveTheHeaderIsPassedOverWithOneWarning(String above) throws IOException {
    DimacsFile file = read(above + FORMULA);
    assertEquals("2 [[-1, 2]]", clausesOf(file));
    assertEquals(read(FORMULA).gbdHash(), file.gbdHash());
    assertEquals(1, file.warnings().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"A title|1 2 0|", "1 2 0|A title|", "42|", "p cnf|", "x 1 2 0|"})
  void whatMayBePartOfTheFormulaIsNeverPassedOver(String above) {
    assertThrows(DimacsException.class, () -> read(above + FORMULA));
  }

  @Test
  void manyOddLinesMakeOneWarning() throws IOException {
    DimacsFile file = read(FORMULA + "c p weight 1 0.3|".repeat(100));
    assertEquals(
        List.of("line 3: a weight line has no closing 0; read as it stands"), file.warnings());
    assertTrue(file.problem().answerable());
  }
}
