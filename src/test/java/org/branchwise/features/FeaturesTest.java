package org.branchwise.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.junit.jupiter.api.Test;

class FeaturesTest {
  @Test
  void seededOddFormulasMeetTheDefinitions() throws Exception {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      assertMeetsDefinitions(oddClauses(random));
    }
  }

  @Test
  void formulasWithoutVariables() throws Exception {
    assertMeetsDefinitions(List.of());
    assertMeetsDefinitions(List.of(new int[0], new int[0]));
  }

  @Test
  void balancesOfOneAddUpOnlyBesideABalanceOfAThousandth() throws Exception {
    for (int positives : new int[] {600, 1000, 2001}) {
      int[] lopsided = IntStream.rangeClosed(0, positives).map(i -> i == 0 ? -1 : 2).toArray();
      int[] even = {1, -2};
      int[] half = {1, 2, -3};
      assertMeetsDefinitions(List.of(lopsided, even, even, even, half, half));
    }
  }

  @Test
  void theIsohashSurvivesRenamingButNotAnotherLiteral() {
    Random random = new Random(2);
    for (int round = 0; round < 100; round++) {
      List<int[]> clauses = oddClauses(random);
      List<Integer> names = new ArrayList<>();
      IntStream.range(1, 200).forEach(v -> names.add(random.nextBoolean() ? 77 * v : -77 * v));
      Collections.shuffle(names, random);
      List<int[]> renamed = new ArrayList<>();
      for (int[] clause : clauses) {
        renamed.add(
            Arrays.stream(clause).map(l -> Integer.signum(l) * names.get(Math.abs(l))).toArray());
      }
      Collections.shuffle(renamed, random);
      assertEquals(of(clauses).isohash(), of(renamed).isohash());
      renamed.add(new int[] {77});
      assertNotEquals(of(clauses).isohash(), of(renamed).isohash());
    }
  }

  @Test
  void unusedVariablesCountButCostNothing() {
    Budget small = Budget.of(Duration.ofMinutes(1), 1 << 16);
    Features features = Features.of(Formula.of(0, new int[] {1, -1_000_000_001}), small);
    assertEquals(1_000_000_001, features.get("variables"));
    assertEquals(1_000_000_000, features.get("ccs"));
    assertEquals(2 / 1_000_000_001.0, features.get("vcg_vdegree_mean"), 1e-24);
    // As a float, the high variable is 10^9.
    assertEquals(2 + 1 + 11, features.get("bytes"));
    assertEquals(0, small.spent() / 1000);
  }

  @Test
  void degreesWrapAroundAsUnsignedIntegers() {
    for (int length : new int[] {50_000, 70_000}) {
      Features features = of(List.of(IntStream.range(0, length).map(i -> 1).toArray()));
      double wrapped = (double) length * length % 0x1p32;
      assertEquals(wrapped, features.get("vg_degree_max"));
      assertEquals(wrapped, features.get("cg_degree_max"));
    }
  }

  @Test
  void theBudgetHolds() {
    Formula formula = Formula.of(0, IntStream.rangeClosed(1, 100_000).toArray());
    Budget late = Budget.of(Duration.ofSeconds(-1), 1 << 30);
    assertThrows(Budget.OutOfTime.class, () -> Features.of(formula, late));
    Budget small = Budget.of(Duration.ofMinutes(1), 1 << 20);
    assertThrows(Budget.TooLarge.class, () -> Features.of(formula, small));
  }

  @Test
  void storedFeaturesAreRestored() {
    Features features = of(List.of(new int[] {1, -2}, new int[] {2}));
    assertEquals(features, Features.of(features.values(), features.isohash()));
    assertNotEquals(features, Features.of(new double[58], features.isohash()));
    assertThrows(IllegalArgumentException.class, () -> Features.of(new double[57], ""));
    assertThrows(IllegalArgumentException.class, () -> features.get("isohash"));
  }

  /** With repeated literals, tautologies, empty clauses and unused variables. */
  static List<int[]> oddClauses(Random random) {
    int variables = 1 + random.nextInt(random.nextBoolean() ? 12 : 120);
    int longest = 1 + random.nextInt(14);
    double negative = random.nextDouble();
    List<int[]> clauses = new ArrayList<>();
    for (int left = 1 + random.nextInt(25); left > 0; left--) {
      clauses.add(
          random
              .ints(random.nextInt(longest + 1), 1, variables + 1)
              .map(variable -> random.nextDouble() < negative ? -variable : variable)
              .toArray());
    }
    return clauses;
  }

  private static void assertMeetsDefinitions(List<int[]> clauses) throws Exception {
    Definitions definitions = new Definitions(clauses);
    Map<String, Double> expected = definitions.features();
    Features features = of(clauses);
    String formula = Arrays.deepToString(clauses.toArray());
    assertEquals(List.copyOf(expected.keySet()), Features.NAMES);
    expected.forEach(
        (name, value) ->
            assertEquals(value, features.get(name), 1e-12 * (1 + value), name + " of " + formula));
    assertEquals(definitions.isohash(), features.isohash(), formula);
  }

  private static Features of(List<int[]> clauses) {
    return Features.of(Formula.of(130, clauses.toArray(new int[0][])), Budget.unlimited());
  }
}
