package org.branchwise.circuit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Proving;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.generate.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NnfWriterTest {
  private static String circuit(Formula formula) throws IOException {
    Budget budget = Budget.unlimited();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NnfWriter.write(Proving.compile(formula, AnalysisOptions.defaults(), budget), out, budget);
    return out.toString(US_ASCII);
  }

  @Test
  void aCircuitHasTheModelsOfItsFormula() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Formula formula = SmallFormulas.random(random, 9);
      NnfFile file = new NnfFile(circuit(formula), formula.variableCount());
      int[] models = SmallFormulas.models(formula);
      assertArrayEquals(
          models, IntStream.range(0, 1 << formula.variableCount()).filter(file::holds).toArray());
      assertEquals(BigInteger.valueOf(models.length), file.count());
    }
  }

  @Test
  void constantsAndSingleVariablesAreAsReadersExpect() throws IOException {
    assertEquals("nnf 1 0 0\nA 0\n", circuit(Formula.of(0)));
    assertEquals("nnf 1 0 2\nO 0 0\n", circuit(Formula.of(2, new int[0])));
    assertEquals("nnf 1 0 1\nL -1\n", circuit(Formula.of(1, new int[] {-1})));
    assertEquals("nnf 3 2 1\nL 1\nL -1\nO 1 2 0 1\n", circuit(Formula.of(1)));
  }

  @ParameterizedTest
  @EnumSource
  void aFamilysCircuitGivesItsCount(Family family) throws IOException {
    Formula formula = family.generate(250, 1);
    Analysis.Count count = Objects.requireNonNull(new Analyzer().analyze(formula).count());
    assertEquals(
        String.valueOf(count.answer()),
        new NnfFile(circuit(formula), formula.variableCount()).count().toString());
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"COVERED", "HSTAR", "RING", "RANDOM"})
  void aBetaAcyclicFamilysCircuitHasFewNodesForEachLiteral(Family family) throws IOException {
    Formula formula = family.generate(4000, 1);
    String header = circuit(formula).lines().findFirst().orElseThrow();
    long size = formula.literalCount() + (long) formula.variableCount();
    assertTrue(Long.parseLong(header.split(" ", -1)[1]) <= 4 * size, header + " for " + size);
  }
}
