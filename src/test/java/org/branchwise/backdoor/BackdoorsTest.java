package org.branchwise.backdoor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.acyclicity.Classification;
import org.branchwise.backdoor.Planted.Base;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Hypergraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BackdoorsTest {
  private static final int ANYWHERE = Integer.MAX_VALUE;
  private static final int LITERALS = Boolean.getBoolean("branchwise.exhaustive") ? 100_000 : 3000;

  private final Budget budget = Budget.unlimited();

  @Test
  void smallFormulasGetAMinimalSetWithinOneOfTheLeast() {
    Random random = new Random(12);
    int trials = 300;
    int close = 0;
    int exact = 0;
    for (int trial = 0; trial < trials; trial++) {
      int variables = 8 + random.nextInt(5);
      int longest = 2 + random.nextInt(6);
      int[][] clauses = new int[4 + random.nextInt(20)][];
      Arrays.setAll(
          clauses, c -> random.ints(2 + random.nextInt(longest - 1), 1, variables + 1).toArray());
      int[] edges = Arrays.stream(clauses).mapToInt(BackdoorsTest::mask).toArray();
      int[] found = find(Formula.of(variables, clauses)).orElseThrow();
      String name = Arrays.deepToString(clauses);
      assertTrue(Exhaustive.hasDisjointBranches(edges, mask(found)), name);
      for (int variable : found) {
        assertFalse(Exhaustive.hasDisjointBranches(edges, mask(found) ^ mask(variable)), name);
      }
      int least = Exhaustive.leastBackdoor(edges, variables);
      close += found.length <= least + 1 ? 1 : 0;
      exact += found.length == least ? 1 : 0;
    }
    assertTrue(close >= 0.99 * trials && exact >= 0.9 * trials, close + " close, " + exact);
  }

  @ParameterizedTest
  @EnumSource(Base.class)
  void findsEightPlantedVariables(Base base) {
    Random random = new Random(base.ordinal());
    for (int occurrences : new int[] {2, 3, 40, 3000}) {
      assertAtMostEight(new Planted(base, LITERALS, random).scatter(8, occurrences, ANYWHERE));
    }
    assertAtMostEight(new Planted(base, LITERALS, random).scatter(8, 3, 8));
    assertAtMostEight(new Planted(base, LITERALS, random).claws(8));
  }

  @Test
  void findsRareVariablesInAHundredThousandLiterals() {
    assertAtMostEight(new Planted(Base.WINDOWS, 100_000, new Random(1)).scatter(8, 2, ANYWHERE));
  }

  @Test
  void meetsObstructionsWithoutACycle() {
    Formula formula = new Planted(Base.TREE, 2000, new Random(2)).claws(5).shuffled();
    assertTrue(Classification.of(Hypergraph.of(formula, budget), budget).betaAcyclic());
    assertEquals(5, find(formula).orElseThrow().length);
  }

  @Test
  void reportsSixtyFourVariablesAndNoMore() {
    assertEquals(64, find(triangles(64)).orElseThrow().length);
    assertEquals(Optional.empty(), find(triangles(65)));
    assertArrayEquals(new int[0], find(triangles(0)).orElseThrow());
  }

  @Test
  void givesUpWithinAFewPasses() {
    assertTrue(stepsPerLiteral(triangles(10_000)) < 1);
    assertTrue(
        stepsPerLiteral(new Planted(Base.CHAIN, 9000, new Random(3)).claws(900).shuffled()) < 300);
    Random random = new Random(4);
    for (int variables : new int[] {20, 50, 150, 1000}) {
      int[][] clauses = new int[4 * variables][];
      Arrays.setAll(clauses, c -> random.ints(3, 1, variables + 1).toArray());
      double steps = stepsPerLiteral(Formula.of(variables, clauses));
      assertTrue(steps < 60, variables + " variables: " + steps);
    }
  }

  @Test
  void findsNoneWithoutMemory() {
    Hypergraph graph = Hypergraph.of(triangles(10), budget);
    Budget tight = Budget.of(Duration.ofDays(1), 100);
    assertEquals(Optional.empty(), Backdoors.find(graph, Classification.of(graph, budget), tight));
  }

  @Test
  void theCheckNamesEachFault() {
    Hypergraph graph = Hypergraph.of(triangles(2), budget);
    assertEquals(Optional.empty(), Backdoors.check(graph, new int[] {10, 50}, budget));
    assertFault("its deletion leaves no disjoint branches", graph, 10, 20);
    assertFault("variable 10 is not needed", graph, 10, 20, 50);
    assertFault("variable 11 is in no clause", graph, 11, 50);
    assertFault("variable -10 is in no clause", graph, -10, 50);
    assertFault("its variables are not in increasing order", graph, 10, 10, 50);
    assertFault("it has more than 64 variables", graph, new int[65]);
  }

  private void assertFault(String fault, Hypergraph graph, int... variables) {
    assertEquals(Optional.of(fault), Backdoors.check(graph, variables, budget));
  }

  private void assertAtMostEight(Planted planted) {
    Formula formula = planted.shuffled();
    int[] found = find(formula).orElseThrow();
    assertTrue(found.length <= 8, found.length + " variables");
    assertEquals(Optional.empty(), Backdoors.check(Hypergraph.of(formula, budget), found, budget));
  }

  private Optional<int[]> find(Formula formula) {
    Hypergraph graph = Hypergraph.of(formula, budget);
    return Backdoors.find(graph, Classification.of(graph, budget), budget);
  }

  private double stepsPerLiteral(Formula formula) {
    Hypergraph graph = Hypergraph.of(formula, budget);
    Budget own = Budget.unlimited();
    Backdoors.find(graph, Classification.of(graph, budget), own);
    return (double) own.spent() / formula.literalCount();
  }

  /** Disjoint triangles on the multiples of ten. */
  private static Formula triangles(int count) {
    return Formula.of(
        0,
        IntStream.range(0, 3 * count)
            .mapToObj(i -> new int[] {10 * (i + 1), -10 * (i - i % 3 + (i + 1) % 3 + 1)})
            .toArray(int[][]::new));
  }

  private static int mask(int... variables) {
    return Arrays.stream(variables).map(v -> 1 << v - 1).reduce(0, (a, b) -> a | b);
  }
}
