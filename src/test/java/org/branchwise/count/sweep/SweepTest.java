package org.branchwise.count.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.branchwise.acyclicity.Classification;
import org.branchwise.count.CountMethod;
import org.branchwise.count.CountOptions;
import org.branchwise.count.CountResult;
import org.branchwise.count.ModelCounter;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.Measure;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.width.EliminationOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SweepTest {
  private final Budget budget = Budget.unlimited();
  private final Random random = new Random(11);

  @Test
  void anyOrderAndAnySplitOfTheClausesAgreeWithEnumeration() {
    for (int round = 0; round < 300; round++) {
      Formula formula = randomFormula(1 + random.nextInt(9), random.nextInt(14), 5);
      int[] weights = random.ints(2L * formula.variableCount() + 1, -2, 4).toArray();
      IntUnaryOperator weight = literal -> weights[literal + formula.variableCount()];
      Sweep sweep = arbitrarySweep(formula);
      BigInteger expected = enumerate(formula, weight);
      assertEquals(expected, sweep.in(measure(weight)).toBigInteger());
      for (BranchTree tree : branchTrees(formula)) {
        Sweep joins = JoinSearch.run(new Columns(formula, budget), tree, Long.MAX_VALUE, budget);
        assertEquals(expected, joins.in(measure(weight)).toBigInteger());
      }
      assertEquals(enumerate(formula, literal -> 1), models(plan(formula)));
    }
  }

  @Test
  void sumsOnMachineWordsAgreeWithEnumerationAboveWeightedVariables() {
    for (int round = 0; round < 15; round++) {
      Formula formula = randomFormula(15, 12 + random.nextInt(30), 9);
      DecisionSweep sweep = arbitrarySweep(formula);
      int last = sweep.tree.variableAt(14) + 1;
      int odd = random.nextInt(7) - 3;
      IntUnaryOperator weight = literal -> literal == last ? odd : 1;
      assertEquals(enumerate(formula, weight), sweep.in(measure(weight)).toBigInteger());
    }
  }

  @Test
  void carriesSurviveTheFastestGrowth() {
    for (int n = 110; n < 170; n++) {
      Formula clause = Formula.of(n, IntStream.rangeClosed(1, n).toArray());
      assertEquals(BigInteger.ONE.shiftLeft(n).subtract(BigInteger.ONE), models(plan(clause)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void shuffledFamiliesAgreeWithTheirOwnOrder(DenseFamily family) {
    boolean tree = family.name().matches(".*(TREE|CACTUS)");
    Formula formula =
        tree ? firstClauses(family.formula(2, 2, random), 28) : family.formula(6, 2, random);
    assertEquals(alongTheNumbers(formula), models(plan(DenseFamily.shuffled(formula, random))));
  }

  @ParameterizedTest
  @EnumSource
  void eachFamilyIsPlannedUnderAnyNumberingAndHasOneCount(DenseFamily family) {
    Formula formula = family.formula(12, 2, random);
    assertEquals(
        models(plan(DenseFamily.shuffled(formula, random))),
        models(plan(DenseFamily.shuffled(formula, random))));
  }

  @Test
  void thePipelineCountsARingFarPastTheWidthLimit() {
    Formula formula =
        DenseFamily.shuffled(DenseFamily.STAIRCASE_RING.formula(40, 2, random), random);
    Hypergraph hypergraph = Hypergraph.of(formula, budget);
    Classification classes = Classification.of(hypergraph, budget);
    CountResult result =
        ModelCounter.count(formula, null, hypergraph, classes, CountOptions.DEFAULT, budget);
    assertEquals(CountMethod.BOUNDED_WIDTH, result.method());
    assertTrue(budget.spent() < 50_000_000, () -> budget.spent() + " steps");
  }

  @Test
  void aSmallHeapGivesNoPlanRatherThanAnError() {
    Formula formula = DenseFamily.MODULE_LADDER.formula(16, 1000, random);
    Budget small = Budget.of(Duration.ofMinutes(1), 2 << 20);
    assertTrue(Sweep.plan(formula, Long.MAX_VALUE, small).isEmpty());
    assertTrue(Sweep.plan(formula, Long.MAX_VALUE, budget).isPresent());
  }

  @Test
  void givesUpEarlyOnARandomFormula() {
    Formula formula = randomFormula(2000, 8000, 6);
    Formula.Builder builder = new Formula.Builder();
    IntStream.range(0, formula.clauseCount())
        .filter(clause -> formula.length(clause) > 2)
        .forEach(clause -> builder.addClause(formula.clause(clause)));
    Formula wide = builder.build(0);
    assertTrue(Sweep.plan(wide, Sweep.firstAllowance(wide), budget).isEmpty());
    assertTrue(budget.spent() < Sweep.firstAllowance(wide) / 2, () -> budget.spent() + " steps");
  }

  private Sweep plan(Formula formula) {
    return Sweep.plan(formula, Sweep.firstAllowance(formula), budget).orElseThrow();
  }

  private BigInteger models(Sweep sweep) {
    return IntegerArithmetic.counting(budget).balanced(sweep).toBigInteger();
  }

  private Measure<ScaledInteger> measure(IntUnaryOperator weight) {
    return IntegerArithmetic.counting(budget)
        .reweighted(
            literal -> ScaledInteger.of(weight.applyAsInt(literal)),
            v -> ScaledInteger.of(weight.applyAsInt(v) + weight.applyAsInt(-v)));
  }

  private DecisionSweep arbitrarySweep(Formula formula) {
    int n = formula.variableCount();
    Columns columns = new Columns(formula, budget);
    VariableTree tree =
        new VariableTree(columns, random.ints(0, n).distinct().limit(n).toArray(), budget);
    BitSet[] parts = {new BitSet(), new BitSet()};
    double share = random.nextDouble();
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      parts[random.nextDouble() < share ? 0 : 1].set(clause);
    }
    return new DecisionSweep(
        tree,
        StateSearch.run(columns, tree, parts[0], Long.MAX_VALUE, budget),
        StateSearch.run(columns, tree, parts[1], Long.MAX_VALUE, budget),
        budget);
  }

  private List<BranchTree> branchTrees(Formula formula) {
    int n = formula.variableCount();
    Columns columns = new Columns(formula, budget);
    Twins twins = new Twins(columns, budget);
    return List.of(
        Clustering.of(columns, random.ints(0, n).distinct().limit(n).toArray(), budget),
        twins.decompose(EliminationOrder.incidence(twins.merged, budget)));
  }

  private Formula randomFormula(int variables, int clauses, int longest) {
    Formula.Builder builder = new Formula.Builder();
    for (int clause = 0; clause < clauses; clause++) {
      int length =
          Math.min(variables, random.nextInt(20) == 0 ? 1 : 2 + random.nextInt(longest - 1));
      int[] scope = random.ints(1, variables + 1).distinct().limit(length).toArray();
      builder.addClause(Arrays.stream(scope).map(v -> random.nextInt(3) == 0 ? -v : v).toArray());
    }
    return builder.build(variables);
  }

  private static Formula firstClauses(Formula formula, int count) {
    return Formula.of(0, IntStream.range(0, count).mapToObj(formula::clause).toArray(int[][]::new));
  }

  private static BigInteger enumerate(Formula formula, IntUnaryOperator weight) {
    long total = 0;
    for (int bits = 0; bits < 1 << formula.variableCount(); bits++) {
      long product = 1;
      for (int clause = 0; clause < formula.clauseCount() && product != 0; clause++) {
        product = 0;
        for (int at = formula.start(clause); at < formula.end(clause); at++) {
          int literal = formula.literalAt(at);
          product |= (bits >> (Math.abs(literal) - 1) & 1) ^ (literal > 0 ? 0 : 1);
        }
      }
      for (int v = 1; v <= formula.variableCount() && product != 0; v++) {
        product *= weight.applyAsInt((bits >> (v - 1) & 1) == 1 ? v : -v);
      }
      total += product;
    }
    return BigInteger.valueOf(total);
  }

  /** Assigns the variables from 1 up, and keeps the ways to each set of unsatisfied clauses. */
  private static BigInteger alongTheNumbers(Formula formula) {
    Map<Integer, BitSet> satisfied = new HashMap<>();
    Map<Integer, BitSet> ending = new HashMap<>();
    BitSet all = new BitSet();
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      int last = 0;
      for (int literal : formula.clause(clause)) {
        satisfied.computeIfAbsent(literal, unused -> new BitSet()).set(clause);
        last = Math.max(last, Math.abs(literal));
      }
      ending.computeIfAbsent(last, unused -> new BitSet()).set(clause);
      all.set(clause);
    }
    Map<BitSet, BigInteger> ways = Map.of(all, BigInteger.ONE);
    for (int v = 1; v <= formula.variableCount(); v++) {
      Map<BitSet, BigInteger> next = new HashMap<>();
      for (Map.Entry<BitSet, BigInteger> state : ways.entrySet()) {
        for (int literal : new int[] {v, -v}) {
          BitSet left = (BitSet) state.getKey().clone();
          left.andNot(satisfied.getOrDefault(literal, new BitSet()));
          if (!left.intersects(ending.getOrDefault(v, new BitSet()))) {
            next.merge(left, state.getValue(), BigInteger::add);
          }
        }
      }
      ways = next;
    }
    return ways.getOrDefault(new BitSet(), BigInteger.ZERO);
  }
}
