package org.branchwise.count.elimination;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.LimbArithmetic;
import org.branchwise.count.arithmetic.Recycler;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.count.sat.TestFormulas;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.generate.Composition;
import org.branchwise.width.EliminationOrder;
import org.junit.jupiter.api.Test;

class TableCounterTest {
  private final Budget budget = Budget.unlimited();

  @Test
  void anyOrderOfEitherGraphGivesTheWeightOfTheModels() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      boolean incidence = round % 2 == 0;
      int variables = 3 + random.nextInt(7);
      Formula.Builder builder = new Formula.Builder();
      for (int clause = random.nextInt(incidence ? 9 : 40); clause >= 0; clause--) {
        int length = Math.min(variables, 1 + random.nextInt(3) + random.nextInt(5));
        builder.addClause(TestFormulas.clause(random, length, 1, variables));
      }
      Formula formula = builder.build(variables);
      int[] table = random.ints(2L * variables + 1, -1, 6).toArray();
      IntUnaryOperator weight = literal -> table[variables + literal];
      BigInteger expected = TestFormulas.weigh(formula, weight::applyAsInt);
      Bags bags = shuffled(formula, incidence, random);
      Bags centred = bags.centred(budget);
      for (Bags along : List.of(bags, centred, bags.reversed(budget))) {
        assertTrue(width(along) <= width(bags));
        assertWeight(expected, along, false, weight);
        assertWeight(expected, along, true, weight);
      }
    }
  }

  /** Weights of 2,000 bits make every value one whose array is reused. */
  private void assertWeight(
      BigInteger expected, Bags bags, boolean subtracts, IntUnaryOperator weight) {
    assertEquals(
        expected,
        new BucketElimination<>(bags, subtracts, weighted(weight, 0), Recycler.none(), budget)
            .count()
            .toBigInteger());
    if (bags.size() < 9) {
      LimbArithmetic limbs = new LimbArithmetic(weighted(weight, 2000), budget);
      assertEquals(
          expected.shiftLeft(2000 * bags.formula.variableCount()),
          new BucketElimination<>(bags, subtracts, limbs, limbs, budget).count().toBigInteger());
    }
  }

  @Test
  void aMeshIsFollowedByStraightFrontsWithFewRows() {
    Formula mesh = Composition.generate("grid_10", 8000, 1);
    EliminationOrder order = EliminationOrder.primal(mesh, budget);
    assertEquals(10, order.width().orElseThrow());
    TableCounter tables = new TableCounter(mesh, order, budget);
    long before = budget.spent();
    IntegerArithmetic.counting(budget).balanced(tables);
    long steps = budget.spent() - before;
    assertTrue(steps < 2000L * mesh.variableCount(), steps + " steps");
    assertTrue(steps < tables.steps());
  }

  @Test
  void aHubDoesNotWidenAMeshByMoreThanItself() {
    Formula mesh = Composition.generate("grid_8.hub", 20_000, 1);
    assertEquals(9, EliminationOrder.primal(mesh, budget).width().orElseThrow());
    Formula covered = Composition.generate("grid_8.cover", 20_000, 1);
    assertEquals(9, EliminationOrder.incidence(covered, budget).width().orElseThrow());
  }

  @Test
  void aWideCounterHasFewRowsInOneDirection() {
    int most = 28;
    int inputs = 150;
    BigInteger expected = BigInteger.ZERO;
    BigInteger binomial = BigInteger.ONE;
    for (int chosen = 0; chosen <= most; chosen++) {
      expected = expected.add(binomial);
      binomial =
          binomial
              .multiply(BigInteger.valueOf(inputs - chosen))
              .divide(BigInteger.valueOf(chosen + 1));
    }
    Formula counter = atMost(most, inputs);
    TableCounter tables =
        new TableCounter(counter, EliminationOrder.primal(counter, budget), budget);
    assertTrue(tables.rowSteps() > 1e9);
    assertTrue(tables.ifSparse(10_000).isEmpty());
    assertEquals(
        expected,
        IntegerArithmetic.counting(budget)
            .balanced(tables.ifSparse(20_000_000).orElseThrow())
            .toBigInteger());
  }

  /** Each input is followed by gates that say whether over 0, 1, ... inputs so far are true. */
  private static Formula atMost(int most, int inputs) {
    Formula.Builder builder = new Formula.Builder();
    IntStream.rangeClosed(1, most).forEach(gate -> builder.addClause(-gate));
    for (int i = 1; i <= inputs; i++) {
      int input = i * (most + 1);
      for (int gate = input + 1; gate <= input + most; gate++) {
        int before = gate - most - 1;
        builder.addClause(-before, gate);
        builder.addClause(-gate, before, input);
        if (gate == input + 1) {
          builder.addClause(-input, gate);
        } else {
          builder.addClause(-input, -(before - 1), gate);
          builder.addClause(-gate, before, before - 1);
        }
      }
      builder.addClause(-input, -(input - 1));
    }
    return builder.build(0);
  }

  private Bags shuffled(Formula formula, boolean incidence, Random random) {
    int size = formula.variableCount() + (incidence ? formula.clauseCount() : 0);
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, random);
    return new Bags(formula, order.stream().mapToInt(vertex -> vertex).toArray(), budget);
  }

  private static int width(Bags bags) {
    return IntStream.range(0, bags.size()).map(bags::laterCount).max().orElseThrow();
  }

  private Arithmetic<ScaledInteger> weighted(IntUnaryOperator weight, int shift) {
    return IntegerArithmetic.counting(budget)
        .reweighted(
            literal ->
                ScaledInteger.of(BigInteger.valueOf(weight.applyAsInt(literal)).shiftLeft(shift)),
            v ->
                ScaledInteger.of(
                    BigInteger.valueOf((long) weight.applyAsInt(v) + weight.applyAsInt(-v))
                        .shiftLeft(shift)));
  }
}
