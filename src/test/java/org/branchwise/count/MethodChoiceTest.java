package org.branchwise.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.branchwise.acyclicity.Classification;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Rational;
import org.branchwise.formula.Weights;
import org.branchwise.generate.Composition;
import org.branchwise.hypergraph.Hypergraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pipeline must find a method whose steps grow about as the formula does. */
class MethodChoiceTest {
  private static final long PRIME = 1_000_000_007;
  private static final CountOptions NO_ATTEMPT = new CountOptions(64, Duration.ZERO, 1_000_000);

  private record Run(CountResult result, long steps) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grid_6",
        "grid_4.cover",
        "windows_8.cover",
        "star.closed.cover",
        "exactly_one.closed",
        "ring.modes_3",
        "ring.hub.tails",
        "dumbbell.own.cover"
      })
  void stepsGrowAboutLinearly(String shape) {
    long small = run(Composition.generate(shape, 4_000, 1), null, NO_ATTEMPT).steps;
    long large = run(Composition.generate(shape, 40_000, 1), null, NO_ATTEMPT).steps;
    assertTrue(large < 20 * small, small + " steps, then " + large);
  }

  @Test
  void aLongMeshGoesStraightToTheTables() {
    for (int rows : new int[] {6, 12}) {
      Formula mesh = Composition.generate("grid_" + rows, 360_000 / rows / rows, 1);
      Run run = run(mesh, null, NO_ATTEMPT);
      assertEquals(CountMethod.BOUNDED_WIDTH, run.result.method());
      assertEquals(
          coversOfGrid(rows, mesh.variableCount() / rows),
          run.result.models().mod(BigInteger.valueOf(PRIME)).longValue());
      assertTrue(run.steps < 2500L * mesh.literalCount(), run.steps + " steps");
    }
  }

  /** By inclusion and exclusion the bound on the error would fail, and a second pass follow. */
  @Test
  void weightsCostLittleOnTheIncidenceGraph() {
    Formula formula = Composition.generate("grid_3.cover", 20_000, 1);
    Rational third = Rational.of(new BigDecimal("0.333333333333333333333333333333"));
    Rational rest = Rational.of(new BigDecimal("0.666666666666666666666666666667"));
    Run weighted = run(formula, new Weights(Map.of(), new Weights.Pair(third, rest)), NO_ATTEMPT);
    assertEquals(1, weighted.result.weighted().signum());
    assertTrue(weighted.steps < 2 * run(formula, null, NO_ATTEMPT).steps);
  }

  @Test
  void aDenseRingIsSweptWhateverTheWidthLimit() {
    int groups = 8;
    int size = 30;
    Formula.Builder builder = new Formula.Builder();
    for (int first = 0; first < groups * size; first++) {
      int start = first;
      builder.addClause(
          IntStream.range(0, size).map(i -> (start + i) % (groups * size) + 1).toArray());
    }
    Formula ring = builder.build(0);
    Run run = run(ring, null, new CountOptions(0, Duration.ZERO, 1000));
    assertEquals(CountMethod.BOUNDED_WIDTH, run.result.method());
    assertEquals(cyclesWithoutARunOfZeros(groups * size, size), run.result.models());
  }

  /** The vertex covers of a grid modulo the prime, column by column. A set bit is left out. */
  private static long coversOfGrid(int rows, int columns) {
    int[] states = IntStream.range(0, 1 << rows).filter(s -> (s & s << 1) == 0).toArray();
    long[] ways = new long[states.length];
    ways[0] = 1;
    for (int column = 0; column < columns; column++) {
      long[] next = new long[states.length];
      for (int to = 0; to < states.length; to++) {
        for (int from = 0; from < states.length; from++) {
          next[to] += (states[from] & states[to]) == 0 ? ways[from] : 0;
        }
        next[to] %= PRIME;
      }
      ways = next;
    }
    return Arrays.stream(ways).sum() % PRIME;
  }

  /** A cycle is cut into blocks of a one and its zeros; the block over place 0 has a shift. */
  private static BigInteger cyclesWithoutARunOfZeros(int length, int run) {
    BigInteger[] paths = new BigInteger[length + 1];
    Arrays.fill(paths, BigInteger.ZERO);
    paths[0] = BigInteger.ONE;
    for (int end = 1; end <= length; end++) {
      for (int block = 1; block <= Math.min(run, end); block++) {
        paths[end] = paths[end].add(paths[end - block]);
      }
    }
    return IntStream.rangeClosed(1, run)
        .mapToObj(block -> paths[length - block].multiply(BigInteger.valueOf(block)))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static Run run(Formula formula, Weights weights, CountOptions options) {
    Hypergraph hypergraph = Hypergraph.of(formula, Budget.unlimited());
    Classification classes = Classification.of(hypergraph, Budget.unlimited());
    Budget budget = Budget.unlimited();
    CountResult result = ModelCounter.count(formula, weights, hypergraph, classes, options, budget);
    assertEquals(CountStatus.COUNTED, result.status());
    return new Run(result, budget.spent());
  }
}
