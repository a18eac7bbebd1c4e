package org.branchwise.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.branchwise.count.CountStatus;
import org.branchwise.count.sat.TestFormulas;
import org.branchwise.features.Features;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzerTest {
  private static final AnalysisOptions DEFAULTS = AnalysisOptions.defaults();
  private static final String THREE_MODELS = "p cnf 2 1\n1 2 0\n";

  private static Analysis analyze(AnalysisOptions options, String text) {
    return new Analyzer(options).analyzeText(text.replace('|', '\n'));
  }

  private static Object cell(Column column, Analysis analysis) {
    return column.value(Origin.NONE, analysis);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          c t wmc;                                                      3
          c MUST MULTIPLY BY 2**70;                                     3541774862152233910272
          c MUST MULTIPLY BY 1/3;                                       1
          c MUST MULTIPLY BY 1/7;                                       0.428571428571429
          c MUST MULTIPLY BY 0;                                         0
          c MUST MULTIPLY BY 2**99999999;
          c MUST MULTIPLY BY 2**99999999999999999999999;
          c ind 2 1 0|c MUST MULTIPLY BY 5;                             15
          c ind 1 0;                                                    2
          c p show 0|c MUST SHIFT BY 3 0;                               8
          cr 1 0|c MUST MUTIPLY BY 2**2;                                8
          c p weight 1 7 0|c p show 2 0;                                2
          w 1 0.3|w -1 0.5|c ind 1 0;                                   0.8
          w 1 0.3|w -1 0.5|w 2 2;
          c weights 1 2 1 1 1/2|c MUST MULTIPLY BY 3;                   6
          c p weight 1 7 0;
          c weights 1 -2 1 1;                                           0
          c weights -1 0 1 1;                                           -2
          c weights 100 100 10 10;                                      3000
          c weights 1e-7000 0 1 1;                                      2E-7000
          c weights 0.5 0.25 1 1|c MUST MULTIPLY BY 2**3;               10
          c weights 0.5 0 1 1|c MUST MULTIPLY BY 2**1000;               1.07150860718627E+301
          c weights 0.5 0 1 1|c MUST MULTIPLY BY 2**9999999999;
          c weights 0.5 0.25 1 1|c p show 1 2 0;                        1.25
          c weights 0.5 0.25 1 1|c p show 1 0;                        0.75
          """)
  void theAnswerIsGivenOrAWarningSaysWhyNot(String lines, String answer) {
    Analysis analysis = analyze(DEFAULTS, THREE_MODELS + lines);
    assertEquals("3", cell(Column.MODEL_COUNT, analysis));
    assertEquals(answer, cell(Column.ANSWER, analysis));
    assertEquals(answer == null ? 1 : 0, analysis.warnings().size());
  }

  @Test
  void aProjectionWithoutModelsIsZeroAndHasNoLogarithm() {
    Analysis analysis = analyze(DEFAULTS.withStrict(true), "p cnf 2 2|c p show 2 0|1 0|-1 0");
    assertEquals("0", cell(Column.ANSWER, analysis));
    assertNull(cell(Column.ANSWER_LOG10, analysis));
  }

  @Test
  void aMissingWeightDoesNotMatterIfOnlyASolverShowsItsLiteralFalse() {
    String forcesOne = "p cnf 3 4|1 2 3 0|1 2 -3 0|1 -2 3 0|1 -2 -3 0|";
    Analysis forced = analyze(DEFAULTS, forcesOne + "c p weight 1 7 0");
    assertEquals("28", cell(Column.ANSWER, forced));
    assertEquals(List.of(), forced.warnings());
    Analysis needed = analyze(DEFAULTS, forcesOne + "c p weight -1 7 0");
    assertEquals("unsupported", cell(Column.ANSWER_STATUS, needed));
    assertEquals("counted", cell(Column.COUNT_STATUS, needed));
  }

  @Test
  void aHardModelCountLeavesTheAnswerItsTime() {
    Formula hard = looseThreeCnf(400);
    Problem problem = Problem.of(hard).projectedOn(1, 2, 3);
    Analysis analysis = new Analyzer(DEFAULTS.withAttempt(Duration.ofMillis(50))).analyze(problem);
    assertEquals("intractable", cell(Column.COUNT_STATUS, analysis));
    assertEquals("counted", cell(Column.ANSWER_STATUS, analysis));
    assertEquals("8", cell(Column.ANSWER, analysis));
    assertEquals(3L, cell(Column.NUM_SHOWN_VARIABLES, analysis));
  }

  @Test
  void anAnswerThatIsTooHardIsAStatusAndNoWarning() {
    Formula hard = looseThreeCnf(400);
    Problem problem = Problem.of(hard).projectedOn(IntStream.rangeClosed(1, 390).toArray());
    Analysis analysis = new Analyzer(DEFAULTS.withAttempt(Duration.ZERO)).analyze(problem);
    assertEquals("intractable", cell(Column.ANSWER_STATUS, analysis));
    assertNull(cell(Column.ANSWER, analysis));
    assertEquals(List.of(), analysis.warnings());
  }

  /** With so few clauses, every assignment to a few variables extends to a model. */
  private static Formula looseThreeCnf(int variables) {
    Random random = new Random(1);
    Formula.Builder builder = new Formula.Builder();
    for (int clause = 0; clause < 2 * variables; clause++) {
      builder.addClause(TestFormulas.clause(random, 3, 1, variables));
    }
    return builder.build(variables);
  }

  @Test
  void aWeightedAnswerSurvivesACountPastTheDigitLimit() {
    Analysis analysis = analyze(DEFAULTS.withMaxDigits(5), "p cnf 100 1|1 2 0|w 1 0.5");
    assertEquals("too_large", cell(Column.COUNT_STATUS, analysis));
    assertEquals("0.75", cell(Column.ANSWER, analysis));
  }

  @Test
  void whatSimplificationLeftTellsItsCountsFromThoseOfACounter() {
    Analysis solved = analyze(DEFAULTS, "p cnf 3 3|1 0|-1 2 0|2 3 0");
    assertEquals(0L, cell(Column.SIMPLIFIED_VARIABLES, solved));
    assertEquals(0L, cell(Column.SIMPLIFIED_CLAUSES, solved));
    Analysis chain = analyze(DEFAULTS, "p cnf 5 3|1 0|2 3 -1 0|3 4 0");
    assertEquals(3L, cell(Column.SIMPLIFIED_VARIABLES, chain));
    assertEquals(2L, cell(Column.SIMPLIFIED_CLAUSES, chain));
    assertNull(cell(Column.NUM_SHOWN_VARIABLES, chain));
  }

  @Test
  void aMillionBitCountIsPrintedInFull() {
    Analysis analysis = analyze(DEFAULTS, "p cnf 1000002 1|1 2 0");
    assertEquals(
        BigInteger.valueOf(3).shiftLeft(1_000_000).toString(), cell(Column.MODEL_COUNT, analysis));
    double log10 = Math.log10(3) + 1e6 * Math.log10(2);
    assertEquals(log10, (Double) cell(Column.MODEL_COUNT_LOG10, analysis), 1e-8);
  }

  @Test
  void aCountPastTheDigitLimitKeepsTheStructure() {
    Analysis analysis = analyze(DEFAULTS, "p cnf 400000000 1|1 2 0");
    assertEquals(Status.OK, analysis.status());
    assertTrue(analysis.structure().disjointBranches());
    assertEquals(CountStatus.TOO_LARGE, analysis.count().status());
    assertTrue(analysis.message().contains("digits"), analysis.message());
    assertFalse(analysis.lackedMemory());
  }

  @Test
  void onlyALackOfMemoryIsWorthAnotherTry() {
    Analysis small = analyze(DEFAULTS.withMemoryBytes(1000), "1 2 0|".repeat(1000));
    assertEquals(Status.TOO_LARGE, small.status());
    assertTrue(small.lackedMemory());
    Analysis huge = analyze(DEFAULTS, "p cnf 2000000000 1|1 0");
    assertEquals(Status.TOO_LARGE, huge.status());
    assertFalse(huge.lackedMemory());
  }

  @Test
  void anExhaustedHeapIsTooLarge() {
    InputStream greedy =
        new InputStream() {
          @Override
          public int read() {
            return new long[Integer.MAX_VALUE].length;
          }
        };
    Analysis analysis = new Analyzer().analyze(greedy);
    assertEquals(Status.TOO_LARGE, analysis.status());
    assertTrue(analysis.lackedMemory());
  }

  @Test
  void aTimeoutBeforeTheClassesIsAStatus() {
    Analysis analysis = analyze(DEFAULTS.withTimeout(Duration.ofNanos(1)), THREE_MODELS);
    assertEquals(Status.TIMEOUT, analysis.status());
    assertNull(cell(Column.DISJOINT_BRANCHES, analysis));
  }

  @Test
  void strictRefusesWhatWouldGetAWarning() {
    assertEquals(Status.OK, analyze(DEFAULTS.withStrict(true), THREE_MODELS).status());
    for (String odd : new String[] {"1 2 0", THREE_MODELS + "c p weight 1 7 0"}) {
      Analysis analysis = analyze(DEFAULTS.withStrict(true), odd);
      assertEquals(Status.INVALID, analysis.status());
      assertTrue(analysis.message().contains(analysis.warnings().get(0)));
      assertNull(cell(Column.MODEL_COUNT, analysis));
    }
  }

  @Test
  void countingCanBeSkipped() {
    Analysis analysis = analyze(DEFAULTS.withCount(false), THREE_MODELS);
    assertEquals("skipped", cell(Column.COUNT_STATUS, analysis));
    assertEquals("gamma", cell(Column.STRUCTURE_CLASS, analysis));
    assertNull(cell(Column.ANSWER, analysis));
  }

  @Test
  void aFileThatCannotBeReadIsAnErrorRatherThanInvalid() {
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("the disk is gone");
          }
        };
    Analysis analysis = new Analyzer().analyze(failing);
    assertEquals(Status.ERROR, analysis.status());
    assertTrue(analysis.message().contains("the disk is gone"));
    assertEquals(Status.ERROR, new Analyzer().analyze(Path.of("data", "absent.cnf")).status());
  }

  @Test
  void anInterruptIsNoRow() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> analyze(DEFAULTS, THREE_MODELS));
    } finally {
      Thread.interrupted();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "p cnf 3 0,                                     0, 0, 0",
    "1 0 -1 2 0,                                    0, 0, 0",
    "1 0 -1 0,                                      0, 0, 0",
    "1 2 3 2 0 4 -4 0,                              1, 2, 2",
    "1 -2 3 0,                                      1, 2, 3",
    "1 2 0 2 3 0 3 4 0,                             1, 3, 3",
    "1 2 0 2 3 0 3 4 0 4 5 0 5 1 0 6 7 0|c ind 1 0, 2, 4, 4"
  })
  void theWidthsAreThoseOfTheSimplifiedFormula(String text, int modular, int clique, int signed) {
    Analysis analysis = analyze(DEFAULTS, text);
    assertEquals(modular, cell(Column.MODULAR_WIDTH, analysis));
    assertEquals(clique, cell(Column.CLIQUE_WIDTH, analysis));
    assertEquals(signed, cell(Column.SIGNED_CLIQUE_WIDTH, analysis));
    assertNull(cell(Column.CLIQUE_WIDTH, analyze(DEFAULTS.withAnswerOnly(true), text)));
  }

  /** An edge of one vertex is no unit clause, so it takes nothing away. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "e().; 0; 0",
        "e(a,b,c,a),u(a).; 2; 1",
        "e(a,b),f(b,c),g(c,a),u(a),none().; 2; 2",
        "e(a,b),f(a,c),g(a,d),h(b,c),i(b,d),j(c,d),u(a).; 3; 3"
      })
  void aHypergraphGetsItsWidthsAsWrittenAndNoCount(String text, int primal, int incidence) {
    for (AnalysisOptions options : List.of(DEFAULTS, DEFAULTS.withCount(false))) {
      Analysis analysis = analyze(options, text);
      assertEquals("hyperbench", cell(Column.INPUT_FORMAT, analysis));
      assertEquals(primal, cell(Column.PRIMAL_WIDTH, analysis));
      assertEquals(incidence, cell(Column.INCIDENCE_WIDTH, analysis));
      assertNotNull(cell(Column.CLIQUE_WIDTH, analysis));
      assertEquals("skipped", cell(Column.COUNT_STATUS, analysis));
      assertEquals("skipped", cell(Column.ANSWER_STATUS, analysis));
      for (Column column :
          List.of(
              Column.PROBLEM_TYPE,
              Column.GBD_HASH,
              Column.MODEL_COUNT,
              Column.ANSWER,
              Column.SIMPLIFIED_CLAUSES)) {
        assertNull(cell(column, analysis), column.columnName());
      }
    }
  }

  @Test
  void onlyAFormulaGetsFeaturesAndOnlyOnRequest() {
    AnalysisOptions asked = DEFAULTS.withFeatures(true).withCount(false);
    Features features = analyze(asked, "p cnf 3 2|1 2 0|-2 3 0").features();
    assertNotNull(features);
    assertEquals(List.of(2.0, 3.0), List.of(features.get("clauses"), features.get("variables")));
    assertNull(analyze(DEFAULTS, THREE_MODELS).features());
    assertNull(analyze(asked, "e(a,b).").features());
  }

  @Test
  void theBackdoorNeedsNoCountAndTheAnswerNoBackdoor() {
    String twoTriangles = "1 2 0 2 7 0 7 1 0 4 5 0 5 7 0 7 4 0";
    int[] backdoor = analyze(DEFAULTS, twoTriangles).backdoor();
    assertArrayEquals(new int[] {7}, backdoor);
    assertArrayEquals(backdoor, analyze(DEFAULTS.withCount(false), twoTriangles).backdoor());
    assertArrayEquals(new int[0], analyze(DEFAULTS, THREE_MODELS).backdoor());
    assertNull(analyze(DEFAULTS.withAnswerOnly(true), twoTriangles).backdoor());
  }

  @Test
  void everyColumnHasAValueOfItsTypeInSomeRow() {
    Map<Column.Type, Class<?>> classes =
        Map.of(
            Column.Type.STRING, String.class,
            Column.Type.LONG, Long.class,
            Column.Type.INT, Integer.class,
            Column.Type.DOUBLE, Double.class,
            Column.Type.BOOLEAN, Boolean.class,
            Column.Type.INT_ARRAY, int[].class,
            Column.Type.STRING_ARRAY, String[].class);
    Origin origin = new Origin("a.cnf", "", 1L, "run");
    String[] texts = {
      THREE_MODELS, "1 2 0 2 3 0 3 1 0|c ind 1 0", "?", "e(a,b),f(b,c),g(c,a),h(a,b,c)."
    };
    for (Column column : Column.values()) {
      Object known = null;
      for (String text : texts) {
        Object value = column.value(origin, analyze(DEFAULTS.withCertify(true), text));
        known = value == null ? known : assertInstanceOf(classes.get(column.type()), value);
      }
      assertNotNull(known, column.columnName());
    }
  }
}
