package org.branchwise.count.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToLongFunction;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.elimination.TableCounter;
import org.branchwise.count.sat.TestFormulas;
import org.branchwise.count.simplify.Role;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.width.EliminationOrder;
import org.junit.jupiter.api.Test;

class ComponentSearchTest {
  private static final long[] CACHE_BYTES = {0, 1500, 1 << 24};

  private final Budget budget = Budget.unlimited();

  @Test
  void agreesWithEnumerationOnSmallFormulas() {
    Random random = new Random(1);
    for (int round = 0; round < 1200; round++) {
      Formula formula =
          round % 3 == 0
              ? TestFormulas.circuit(random, 3 + random.nextInt(6), random.nextInt(70))
              : TestFormulas.mixed(random, 1 + random.nextInt(16));
      assertAgrees(formula, round % 2 == 0 ? literal -> 1 : randomWeights(random, formula));
    }
  }

  @Test
  void agreesWhereLearnedClausesMeetSiblingsWithoutModels() {
    Random random = new Random(2);
    for (int round = 0; round < 150; round++) {
      Formula formula = TestFormulas.blocks(random, 4, 2, 8 + random.nextInt(6));
      assertAgrees(formula, round % 2 == 0 ? literal -> 1 : randomWeights(random, formula));
    }
  }

  /**
   * Few seeds in ten thousand give a wrong count if a failed branch withdraws nothing; these do.
   */
  @Test
  void whatWasCachedBesideASiblingWithoutModelsIsNotReused() {
    Weighing counting = new Weighing(literal -> 1);
    for (int seed : new int[] {639, 1037, 1318, 2014, 3711, 9795, 11964, 12779}) {
      Random random = new Random(seed);
      Formula formula = TestFormulas.traps(random, 6, 7);
      int variables = formula.variableCount();
      Formula.Builder unrelated = new Formula.Builder();
      for (int edge = 0; edge < variables; edge++) {
        unrelated.addClause(TestFormulas.clause(random, 2, 1, variables));
      }
      EliminationOrder misleading = EliminationOrder.primal(unrelated.build(variables), budget);
      assertEquals(
          new TableCounter(formula, EliminationOrder.primal(formula, budget), budget).in(counting),
          ComponentSearch.along(formula, misleading, counting, budget)
              .advance(Long.MAX_VALUE)
              .orElseThrow());
    }
  }

  @Test
  void countsARingDeeperThanTheCallStack() {
    int size = 20_000;
    Formula.Builder builder = new Formula.Builder();
    BigInteger lucas = BigInteger.TWO;
    BigInteger next = BigInteger.ONE;
    for (int variable = 1; variable <= size; variable++) {
      builder.addClause(variable, variable % size + 1);
      next = next.add(lucas);
      lucas = next.subtract(lucas);
    }
    assertEquals(lucas, count(builder.build(size), budget));
  }

  @Test
  void theEmptyFormulaHasOneModelAndTheEmptyClauseNone() {
    assertEquals(BigInteger.ONE, count(Formula.of(0), budget));
    assertEquals(BigInteger.ZERO, count(Formula.of(2, new int[0]), budget));
  }

  @Test
  void stopsWhenTheTimeRunsOutAndRefusesWhatDoesNotFit() {
    Random random = new Random(3);
    Formula.Builder builder = new Formula.Builder();
    for (int clause = 0; clause < 600; clause++) {
      builder.addClause(TestFormulas.clause(random, 3, 1, 300));
    }
    Formula hard = builder.build(300);
    Budget brief = Budget.of(Duration.ofMillis(200), 1 << 24);
    assertThrows(Budget.OutOfTime.class, () -> count(hard, brief));
    Budget small = Budget.of(Duration.ofMinutes(1), 1000);
    assertThrows(Budget.TooLarge.class, () -> count(hard, small));
  }

  private BigInteger count(Formula formula, Budget limits) {
    EliminationOrder order = EliminationOrder.primal(formula, budget);
    return ComponentSearch.along(formula, order, new Weighing(literal -> 1), limits)
        .advance(Long.MAX_VALUE)
        .orElseThrow();
  }

  private void assertAgrees(Formula formula, IntToLongFunction weight) {
    BigInteger expected = TestFormulas.weigh(formula, weight);
    for (long cacheBytes : CACHE_BYTES) {
      for (EliminationOrder order :
          new EliminationOrder[] {
            EliminationOrder.primal(formula, budget), EliminationOrder.incidence(formula, budget)
          }) {
        ComponentSearch<BigInteger> search =
            new ComponentSearch<>(
                formula,
                v -> weight.applyAsLong(v) == weight.applyAsLong(-v) ? Role.EVEN : Role.WEIGHTED,
                order,
                new Weighing(weight),
                cacheBytes,
                budget);
        Optional<BigInteger> value = Optional.empty();
        for (long steps = 1; value.isEmpty(); steps *= 2) {
          value = search.advance(steps);
        }
        assertEquals(expected, value.get());
      }
    }
  }

  /** Small weights, so that zeros and cancelling sums are common. */
  private static IntToLongFunction randomWeights(Random random, Formula formula) {
    int variables = formula.variableCount();
    long[] weights = random.longs(2L * variables + 1, -3, 12).toArray();
    return literal -> weights[variables + literal];
  }

  /** Integer weights, in the plainest way. */
  private record Weighing(IntToLongFunction weight) implements Arithmetic<BigInteger> {
    @Override
    public BigInteger zero() {
      return BigInteger.ZERO;
    }

    @Override
    public BigInteger one() {
      return BigInteger.ONE;
    }

    @Override
    public BigInteger literal(int literal) {
      return BigInteger.valueOf(weight.applyAsLong(literal));
    }

    @Override
    public BigInteger either(int variable) {
      return literal(variable).add(literal(-variable));
    }

    @Override
    public BigInteger add(BigInteger left, BigInteger right) {
      return left.add(right);
    }

    @Override
    public BigInteger subtract(BigInteger left, BigInteger right) {
      return left.subtract(right);
    }

    @Override
    public BigInteger multiply(BigInteger left, BigInteger right) {
      return left.multiply(right);
    }

    @Override
    public boolean isZero(BigInteger value) {
      return value.signum() == 0;
    }

    @Override
    public long bytes(BigInteger value) {
      return 64 + value.bitLength() / 8;
    }
  }
}
