package org.branchwise.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.acyclicity.Classification;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.check.ProofChecker;
import org.branchwise.count.sat.TestFormulas;
import org.branchwise.count.sweep.DenseFamily;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.generate.Composition;
import org.branchwise.generate.Family;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.proof.Prover;
import org.junit.jupiter.api.Test;

/** Proofs of each method's decisions, judged by the checker and by a count made another way. */
class ProofTest {
  private static final int TRIALS = Integer.getInteger("branchwise.trials", 1);
  private static final CountOptions TABLES = new CountOptions(64, Duration.ofHours(1), 10_000_000);
  private static final CountOptions SEARCH = new CountOptions(0, Duration.ofHours(1), 10_000_000);

  private final Budget budget = Budget.unlimited();
  private final Random random = new Random(13);

  @Test
  void provesFormulasWithNothingToDecide() throws IOException {
    int[] empty = {};
    for (Formula formula :
        List.of(
            Formula.of(0),
            Formula.of(3),
            Formula.of(0, empty),
            Formula.of(2, new int[] {1, 2}, empty, new int[] {1, -1}),
            Formula.of(2, new int[] {2, -2}),
            Formula.of(1, new int[] {1}, new int[] {-1}),
            Formula.of(4, new int[] {-3, -3}, new int[] {-3}))) {
      assertEquals(Enumeration.models(formula), proved(formula, TABLES));
    }
  }

  @Test
  void provesSmallFormulasAsTheyAreWritten() throws IOException {
    for (int trial = 0; trial < 400 * TRIALS; trial++) {
      Formula formula = Shapes.untidy(Shapes.any(random, 7 + random.nextInt(6)), random);
      assertEquals(Enumeration.models(formula), proved(formula, trial % 2 == 0 ? TABLES : SEARCH));
    }
  }

  @Test
  void provesCircuitsAndPartsWithoutModels() throws IOException {
    for (int trial = 0; trial < 60 * TRIALS; trial++) {
      for (Formula formula :
          List.of(
              TestFormulas.mixed(random, 14),
              TestFormulas.circuit(random, 6, 10),
              TestFormulas.blocks(random, 3, 3, 5),
              TestFormulas.traps(random, 3, 3))) {
        assertEquals(
            TestFormulas.count(formula), proved(formula, trial % 2 == 0 ? TABLES : SEARCH));
      }
    }
  }

  /** Near the threshold, the search and the simplifier lean on learned clauses. */
  @Test
  void provesWhatOnlyASolverFinds() throws IOException {
    int[] seen = new int[2];
    for (int trial = 0; trial < 40 * TRIALS; trial++) {
      int variables = 40 + random.nextInt(40);
      Formula.Builder builder = new Formula.Builder();
      for (int clause = variables * (35 + random.nextInt(12)) / 10; clause > 0; clause--) {
        builder.addClause(TestFormulas.clause(random, 3, 1, variables));
      }
      seen[assertProvesTheCount(builder.build(variables)).signum()]++;
    }
    assertTrue(seen[0] > 0 && seen[1] > 0);
  }

  @Test
  void provesLongClausesSweepsAndBackdoors() throws IOException {
    for (Family family : Family.values()) {
      boolean narrow = family != Family.RANDOM && family != Family.HSTAR;
      assertProvesTheCount(family.generate(narrow ? 1000 : 200, 1));
    }
    for (int trial = 0; trial < 20 * TRIALS; trial++) {
      String name = Composition.randomName(Composition.NARROW, random);
      assertProvesTheCount(Composition.generate(name, 600, trial));
    }
    assertProvesTheCount(DenseFamily.STAIRCASE_RING.formula(20, 1, random));
    List<int[]> clauses = new ArrayList<>();
    BackdoorCounterTest.denseWithHubs(2, random, clauses);
    assertProvesTheCount(Formula.of(0, clauses.toArray(int[][]::new)));
  }

  @Test
  void growsAlmostLinearlyWithDisjointBranches() throws IOException {
    for (Family family : List.of(Family.CHAIN, Family.FAN, Family.NESTED, Family.HUGE)) {
      assertTrue(family.structureClass().compareTo(StructureClass.DISJOINT_BRANCHES) <= 0);
      assertGrowsSlowly(family.generate(2000, 1), family.generate(20_000, 1), family.label());
    }
    assertGrowsSlowly(implications(300), implications(3000), "implications");
  }

  @Test
  void refusesTheDecisionsOfAnotherFormula() {
    Formula weak = Formula.of(3, new int[] {1, 2});
    Formula strong = Formula.of(3, new int[] {1, 2}, new int[] {2, 3});
    assertThrows(IllegalStateException.class, () -> proof(weak, decisions(strong, TABLES)));
    assertThrows(IllegalStateException.class, () -> proof(strong, decisions(weak, TABLES)));
  }

  private static Formula implications(int length) {
    return Formula.of(
        0, IntStream.range(1, length).mapToObj(v -> new int[] {-v, v + 1}).toArray(int[][]::new));
  }

  private void assertGrowsSlowly(Formula small, Formula large, String name) throws IOException {
    double growth =
        (double) proof(large, decisions(large, TABLES)).length
            / proof(small, decisions(small, TABLES)).length;
    assertTrue(growth < 15, name + " grows " + growth + "-fold");
  }

  private BigInteger assertProvesTheCount(Formula formula) throws IOException {
    Hypergraph hypergraph = Hypergraph.of(formula, budget);
    Classification classes = Classification.of(hypergraph, budget);
    BigInteger count =
        ModelCounter.count(formula, null, hypergraph, classes, TABLES, budget).models();
    assertEquals(count, proved(formula, TABLES));
    return count;
  }

  private BigInteger proved(Formula formula, CountOptions options) throws IOException {
    try (ProofChecker checker = new ProofChecker(formula, budget)) {
      Prover.write(formula, decisions(formula, options), checker, budget);
      return checker.finish();
    }
  }

  private byte[] proof(Formula formula, Decisions decisions) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Prover.write(formula, decisions, out, budget);
    return out.toByteArray();
  }

  private Decisions decisions(Formula formula, CountOptions options) {
    Hypergraph hypergraph = Hypergraph.of(formula, budget);
    return ModelCounter.decisions(
        formula, hypergraph, Classification.of(hypergraph, budget), options, budget);
  }
}
