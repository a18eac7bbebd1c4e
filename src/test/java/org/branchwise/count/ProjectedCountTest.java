package org.branchwise.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.acyclicity.Classification;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.LiteralWeights;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.count.diagram.DiagramCounter;
import org.branchwise.count.sat.TestFormulas;
import org.branchwise.count.search.ComponentSearch;
import org.branchwise.count.search.Guide;
import org.branchwise.count.simplify.Role;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Projection;
import org.branchwise.formula.VariableIndex;
import org.branchwise.formula.Weights;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.width.EliminationOrder;
import org.junit.jupiter.api.Test;

class ProjectedCountTest {
  private static final int TRIALS = Integer.getInteger("branchwise.trials", 1);

  private final Budget budget = Budget.unlimited();

  @Test
  void agreesWithEnumerationOnGatesEquivalencesAndOddWeights() {
    Random random = new Random(1);
    int lossy = 0;
    int oneToOne = 0;
    for (int round = 0; round < 2500 * TRIALS; round++) {
      Formula formula = gatesAndClauses(random, 2 + random.nextInt(12));
      int[] shown = someVariables(random, formula);
      RandomWeights weights = new RandomWeights(formula.variableCount(), random);
      boolean weighted = round % 2 == 0;
      Outcome outcome = count(formula, shown, weighted ? weights.weights() : null);

      if (!weighted || outcome.count() != null) {
        assertEquals(
            projectedCount(formula, shown), outcome.count().toBigInteger(), "round " + round);
      }
      if (weighted) {
        RandomWeights.assertClose(
            Enumeration.projectedWeight(formula, shown, weights::of), outcome.weight());
      }
      if (outcome.models() == null) {
        lossy++;
      } else {
        oneToOne++;
        assertEquals(Enumeration.models(formula), outcome.models().toBigInteger());
      }
    }
    assertTrue(lossy > 300 && oneToOne > 300, lossy + " and " + oneToOne);
  }

  /** Simplification leaves little of a small formula, so the search is also tried without it. */
  @Test
  void theSearchAloneAgreesWithEnumerationHoweverItIsInterrupted() {
    Random random = new Random(2);
    for (int round = 0; round < 2500 * TRIALS; round++) {
      Formula formula = gatesAndClauses(random, 2 + random.nextInt(13));
      int[] shown = someVariables(random, formula);
      assertEquals(projectedCount(formula, shown), bySearch(formula, shown), "round " + round);
    }
  }

  /** Too large to enumerate: each assignment to the shown variables is counted on its own. */
  @Test
  void agreesWithPlainCountsOfEachShownAssignmentOnLargerFormulas() {
    Random random = new Random(3);
    for (int round = 0; round < 60 * TRIALS; round++) {
      Formula formula =
          round % 2 == 0
              ? gatesAndClauses(random, 60)
              : threeCnf(random, 36, 110 + random.nextInt(30));
      int[] shown = random.ints(1, formula.variableCount() + 1).distinct().limit(6).toArray();
      int extensible = 0;
      for (int bits = 0; bits < 1 << shown.length; bits++) {
        Formula.Builder fixed = new Formula.Builder();
        IntStream.range(0, formula.clauseCount()).forEach(c -> fixed.addClause(formula.clause(c)));
        for (int index = 0; index < shown.length; index++) {
          fixed.addClause((bits >> index & 1) == 1 ? shown[index] : -shown[index]);
        }
        extensible += count(fixed.build(0), null, null).count().isZero() ? 0 : 1;
      }
      assertEquals(
          BigInteger.valueOf(extensible), count(formula, shown, null).count().toBigInteger());
    }
  }

  @Test
  void aLongChainOfGatesOverShownInputsIsCountedAlongItsBranches() {
    int inputs = 20_000;
    Formula.Builder builder = new Formula.Builder();
    int sum = 1;
    for (int input = 2; input <= inputs; input++) {
      addXor(builder, inputs + input - 1, sum, input);
      sum = inputs + input - 1;
    }
    builder.addClause(sum);
    Outcome outcome = count(builder.build(0), IntStream.rangeClosed(1, inputs).toArray(), null);

    assertEquals(BigInteger.TWO.pow(inputs - 1), outcome.count().toBigInteger());
    assertEquals(CountMethod.DISJOINT_BRANCHES, outcome.method());
    assertNotNull(outcome.models());
  }

  @Test
  void theDiagramsAloneAgreeWithEnumerationHoweverTheyAreInterrupted() {
    Random random = new Random(4);
    for (int round = 0; round < 1000 * TRIALS; round++) {
      Formula formula = gatesAndClauses(random, 2 + random.nextInt(12));
      int[] shown = someVariables(random, formula);
      RandomWeights weights = new RandomWeights(formula.variableCount(), random);
      LiteralWeights exact =
          new LiteralWeights(
              weights.weights(), formula.variableCount(), null, everyVariable(formula), budget);
      ScaledInteger scaled = byDiagrams(formula, shown).in(exact.scaled());
      BigDecimal expected =
          Enumeration.projectedWeight(
              formula,
              shown,
              literal -> new BigDecimal(exact.scaled().literal(literal).toBigInteger()));
      assertEquals(expected.toBigInteger(), scaled.toBigInteger(), "round " + round);
    }
  }

  /** These diagrams are large enough to be reordered and to have their garbage collected. */
  @Test
  void theDiagramsAgreeWithTheSearchOnLargerFormulas() {
    Random random = new Random(5);
    for (int round = 0; round < 25 * TRIALS; round++) {
      Formula formula = threeCnf(random, 38, 60 + random.nextInt(60));
      int[] shown = random.ints(1, 39).limit(60).distinct().toArray();
      assertEquals(
          bySearch(formula, shown),
          byDiagrams(formula, shown).in(IntegerArithmetic.counting(budget)).toBigInteger());
    }
  }

  private static VariableIndex everyVariable(Formula formula) {
    return VariableIndex.of(
        Formula.of(0, IntStream.rangeClosed(1, formula.variableCount()).toArray()));
  }

  private BigInteger bySearch(Formula formula, int[] shown) {
    Projection projection = Projection.of(shown);
    Guide guide =
        new Guide(formula, formula.variableCount(), EliminationOrder.primal(formula, budget));
    ComponentSearch<ScaledInteger> search =
        ComponentSearch.along(
            guide,
            variable -> projection.shows(variable) ? Role.EVEN : Role.HIDDEN,
            IntegerArithmetic.counting(budget),
            budget);
    Optional<ScaledInteger> value = Optional.empty();
    for (long steps = 1; value.isEmpty(); steps += steps / 2 + 1) {
      value = search.advance(steps);
    }
    return value.get().toBigInteger();
  }

  private Computation byDiagrams(Formula formula, int[] shown) {
    DiagramCounter counter =
        new DiagramCounter(
            formula,
            EliminationOrder.primal(formula, budget),
            Projection.of(shown)::shows,
            1 << 30,
            budget);
    Optional<Computation> way = Optional.empty();
    for (long steps = 1; way.isEmpty(); steps += steps / 2 + 1) {
      way = counter.advance(steps);
    }
    return way.get();
  }

  private static BigInteger projectedCount(Formula formula, int[] shown) {
    return Enumeration.projectedWeight(formula, shown, literal -> BigDecimal.ONE).toBigInteger();
  }

  private Outcome count(Formula formula, int[] shown, Weights weights) {
    Hypergraph hypergraph = Hypergraph.of(formula, budget);
    return ModelCounter.run(
        formula,
        shown == null ? null : Projection.of(shown),
        weights,
        true,
        hypergraph,
        Classification.of(hypergraph, budget),
        CountOptions.DEFAULT,
        budget);
  }

  private static int[] someVariables(Random random, Formula formula) {
    int variables = formula.variableCount();
    double share = random.nextDouble(1.2);
    return random.nextInt(4) == 0
        ? IntStream.rangeClosed(1, random.nextInt(variables + 1)).toArray()
        : IntStream.rangeClosed(1, variables).filter(v -> random.nextDouble() < share).toArray();
  }

  private static Formula threeCnf(Random random, int variables, int clauses) {
    Formula.Builder builder = new Formula.Builder();
    for (int clause = 0; clause < clauses; clause++) {
      builder.addClause(TestFormulas.clause(random, 3, 1, variables));
    }
    return builder.build(variables);
  }

  /** Each variable is an input, or a gate or half a gate of earlier ones; some clauses on top. */
  private static Formula gatesAndClauses(Random random, int variables) {
    Formula.Builder builder = new Formula.Builder();
    for (int variable = 4; variable <= variables; variable++) {
      int output = random.nextBoolean() ? variable : -variable;
      int[] in = TestFormulas.clause(random, 3, 1, variable - 1);
      switch (random.nextInt(8)) {
        case 0 -> addAnd(builder, output, in[0]);
        case 1 -> addAnd(builder, output, in[0], in[1]);
        case 2 -> addAnd(builder, output, in);
        case 3 -> addXor(builder, output, in[0], in[1]);
        case 4 -> {
          for (int sign = -1; sign <= 1; sign += 2) {
            builder.addClause(-in[0], sign * in[1], -sign * output);
            builder.addClause(in[0], sign * in[2], -sign * output);
          }
        }
        case 5 -> builder.addClause(-output, in[0], in[1]);
        default -> {}
      }
    }
    for (int extra = random.nextInt(Math.min(2 * variables, 30)); extra > 0; extra--) {
      int length = Math.min(variables, random.nextInt(30) == 0 ? 1 : 2 + random.nextInt(3));
      builder.addClause(TestFormulas.clause(random, length, 1, variables));
    }
    return builder.build(variables);
  }

  private static void addAnd(Formula.Builder builder, int output, int... inputs) {
    Arrays.stream(inputs).forEach(input -> builder.addClause(-output, input));
    builder.addClause(
        IntStream.concat(IntStream.of(output), Arrays.stream(inputs).map(in -> -in)).toArray());
  }

  private static void addXor(Formula.Builder builder, int output, int first, int second) {
    for (int sign = -1; sign <= 1; sign += 2) {
      builder.addClause(-output, sign * first, sign * second);
      builder.addClause(output, sign * first, -sign * second);
    }
  }
}
