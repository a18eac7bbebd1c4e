package org.branchwise.variables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.AnswerStatus;
import org.branchwise.analysis.VariableCounts;
import org.branchwise.count.sat.TestFormulas;
import org.branchwise.formula.Formula;
import org.junit.jupiter.api.Test;

/** From a file's text to its rows. */
class MarginalsTest {
  private static final String[] WEIGHTS = {
    "1", "0.5", "0.3", "2", "0.123456789012345678", "1e-40", "0", "-1", "-0.3", "-0.5"
  };

  @Test
  void agreesWithEnumeration() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 600; round++) {
      Formula formula =
          round % 3 == 0
              ? TestFormulas.mixed(random, 1 + random.nextInt(8))
              : TestFormulas.circuit(random, 3 + random.nextInt(3), random.nextInt(5));
      // The first of two more variables equals a literal, and the second does not occur.
      int n = formula.variableCount() + 2;
      int equal = (1 + random.nextInt(n - 2)) * (random.nextBoolean() ? 1 : -1);
      int[][] clauses = new int[formula.clauseCount() + 2][];
      Arrays.setAll(clauses, c -> c > 1 ? formula.clause(c - 2) : new int[] {n - 1, -equal});
      clauses[1] = new int[] {1 - n, equal};
      int shown = random.nextBoolean() ? (1 << n) - 1 : random.nextInt(1 << n);
      BigDecimal[] weights = new BigDecimal[2 * n];
      int choices = List.of(1, 6, WEIGHTS.length).get(random.nextInt(3));
      Arrays.setAll(weights, i -> new BigDecimal(WEIGHTS[random.nextInt(choices)]));
      assertRows(n, clauses, shown, weights);
    }
  }

  private static void assertRows(int n, int[][] clauses, int shown, BigDecimal[] weights)
      throws IOException {
    StringBuilder text = new StringBuilder("p cnf " + n + " " + clauses.length + "\nc p show 0\n");
    int[] counted = IntStream.rangeClosed(1, n).filter(v -> holds(shown, v)).toArray();
    for (int v : counted) {
      text.append("c p show %d 0\n".formatted(v))
          .append("c p weight %d %s 0\n".formatted(v, weights[2 * v - 1]))
          .append("c p weight %d %s 0\n".formatted(-v, weights[2 * v - 2]));
    }
    for (int[] clause : clauses) {
      Arrays.stream(clause).forEach(literal -> text.append(literal).append(' '));
      text.append("0\n");
    }
    BitSet models = new BitSet();
    IntStream.range(0, 1 << n)
        .filter(
            m -> Arrays.stream(clauses).allMatch(c -> Arrays.stream(c).anyMatch(l -> holds(m, l))))
        .forEach(m -> models.set(m & shown));
    BigDecimal[] sums = new BigDecimal[n + 1];
    Arrays.fill(sums, BigDecimal.ZERO);
    for (int model : models.stream().toArray()) {
      BigDecimal weight = BigDecimal.ONE;
      for (int v : counted) {
        weight = weight.multiply(weights[2 * v - (holds(model, v) ? 1 : 2)]);
      }
      for (int v = 0; v <= n; v++) {
        sums[v] = v == 0 || holds(model, v) ? sums[v].add(weight) : sums[v];
      }
    }
    List<Variable> rows = count(text.toString()).variables();
    assertEquals(n, rows.size(), text::toString);
    for (Variable row : rows) {
      int v = row.variable();
      if (!holds(shown, v)) {
        assertEquals(new Variable(v, null, null, null, null), row);
        continue;
      }
      long count = models.stream().filter(m -> holds(m, v)).count();
      assertEquals(Long.toString(count), row.models(), text::toString);
      assertEquals(
          count == 0 ? "dead" : count == models.cardinality() ? "core" : "open",
          row.kind().label());
      if (sums[0].signum() == 0) {
        assertNull(row.probability(), text::toString);
      } else {
        BigDecimal exact = sums[v].divide(sums[0], MathContext.DECIMAL128);
        BigDecimal error = exact.subtract(row.probability()).abs();
        assertTrue(
            error.compareTo(exact.abs().multiply(new BigDecimal("6e-15"))) <= 0,
            () -> row + " is not " + exact + " in\n" + text);
      }
    }
  }

  private static boolean holds(int model, int literal) {
    return (model >> (Math.abs(literal) - 1) & 1) == (literal > 0 ? 1 : 0);
  }

  @Test
  void aProductOfManyComponentsSharesItsTexts() throws IOException {
    int pairs = 2000;
    StringBuilder text = new StringBuilder("p cnf " + 2 * pairs + " " + pairs + "\n");
    for (int pair = 1; pair <= pairs; pair++) {
      text.append(2 * pair - 1).append(" -").append(2 * pair).append(" 0\n");
    }
    List<Variable> rows = count(text.toString()).variables();
    BigInteger others = BigInteger.valueOf(3).pow(pairs - 1);
    assertEquals(others.shiftLeft(1).toString(), rows.get(0).models());
    assertEquals(others.toString(), rows.get(1).models());
    assertEquals("0.666666666666667", rows.get(0).probability().toString());
    rows.forEach(row -> assertSame(rows.get((row.variable() - 1) % 2).models(), row.models()));
  }

  @Test
  void aProbabilityBelowAnyDoubleIsNotZero() throws IOException {
    StringBuilder text = new StringBuilder("p cnf 2001 2000\n");
    IntStream.rangeClosed(2, 2001).forEach(v -> text.append("-1 ").append(v).append(" 0\n"));
    assertEquals(
        new Variable(1, null, "1", new BigDecimal("8.70980981621722E-603"), Variable.Kind.OPEN),
        count(text.toString()).variables().get(0));
  }

  @Test
  void theMultiplierIsLeftOut() throws IOException {
    assertEquals(
        count("p cnf 2 1\n1 2 0\n"), count("c MUST MULTIPLY BY 2**10\np cnf 2 1\n1 2 0\n"));
  }

  @Test
  void aQuestionInDoubtKeepsTheModelsUnlessItIsProjected() throws IOException {
    VariableCounts counts = count("p cnf 2 1\nc max 1 0\n1 2 0\n");
    assertEquals(new Variable(1, null, "2", null, Variable.Kind.OPEN), counts.variables().get(0));
    assertTrue(counts.warnings().get(1).endsWith("the probabilities are left null"));
    for (String text : List.of("c t pmc\np cnf 2 0\n", "p cnf 2 0\nc max 1 0\nc ind 2 0\n")) {
      assertEquals(AnswerStatus.UNSUPPORTED, count(text).status());
      assertEquals(List.of(), count(text).variables());
    }
  }

  @Test
  void aMissingWeightMattersOnlyIfAModelNeedsIt() throws IOException {
    String start = "p cnf 2 1\nc p weight 1 3 0\nc p weight 2 0.25 0\nc p weight -2 0.75 0\n";
    assertEquals(new BigDecimal("0.25"), count(start + "1 0\n").variables().get(1).probability());
    assertNull(count(start + "1 2 0\n").variables().get(1).probability());
  }

  @Test
  void theLimitsHoldForAllCountsTogether() throws IOException {
    AnalysisOptions options = AnalysisOptions.defaults();
    String free = "p cnf 3000 0\n";
    assertTrue(count(free, options.withMaxDigits(903)).reason().contains("about 904 digits"));
    assertTrue(count(free, options.withMaxDigits(904)).reason().contains("all variables"));
    assertEquals(AnswerStatus.TOO_LARGE, count(free, options.withMemoryBytes(4 << 20)).status());
    assertEquals(AnswerStatus.COUNTED, count(free, options.withMemoryBytes(8 << 20)).status());
    assertEquals(AnswerStatus.TOO_LARGE, count("p cnf 200000 0\n").status());
  }

  private static VariableCounts count(String text) throws IOException {
    return count(text, AnalysisOptions.defaults());
  }

  private static VariableCounts count(String text, AnalysisOptions options) throws IOException {
    return VariableCounts.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "", options);
  }
}
