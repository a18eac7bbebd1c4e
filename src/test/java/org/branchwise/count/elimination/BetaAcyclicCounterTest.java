package org.branchwise.count.elimination;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.acyclicity.Classification;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.Measure;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.VariableIndex;
import org.branchwise.generate.Composition;
import org.branchwise.hypergraph.Hypergraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BetaAcyclicCounterTest {
  private final Budget budget = Budget.unlimited();

  @Test
  void agreesWithEnumerationAlongAnyOrderWithAndWithoutSubtraction() {
    Random random = new Random(1);
    for (int round = 0; round < 1500 * Integer.getInteger("branchwise.trials", 1); round++) {
      int variables = 2 + random.nextInt(10);
      Formula formula = nestedInOrder(variables, random);
      int[] weights = random.ints(2L * variables + 1, round % 2 == 0 ? -2 : 1, 5).toArray();
      Measure<ScaledInteger> measure =
          IntegerArithmetic.counting(budget)
              .reweighted(
                  literal -> ScaledInteger.of(weights[variables + literal]),
                  v -> ScaledInteger.of(weights[variables + v] + weights[variables - v]));
      BetaAcyclicCounter counter =
          new BetaAcyclicCounter(
              formula, VariableIndex.of(formula), IntStream.range(0, variables).toArray(), budget);
      BigInteger expected = BigInteger.valueOf(enumerate(formula, weights));
      assertEquals(expected, counter.in(measure).toBigInteger(), "round " + round);
      assertEquals(expected, counter.in(measure, 1 + round % 4).toBigInteger(), "round " + round);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spans_4.modes_16",
        "binary_tree.modes_12",
        "dense_intervals.own",
        "binary_tree.cover",
        "chain.tails.cover",
        "halves-spans_4"
      })
  void stepsGrowNearlyLinearly(String shape) {
    double growth = stepsPerLiteral(shape, 24_000) / stepsPerLiteral(shape, 3_000);
    assertTrue(growth < 2, "the steps for each literal grew by " + growth);
  }

  private double stepsPerLiteral(String shape, int literals) {
    Formula formula = Composition.generate(shape, literals, 1);
    Hypergraph hypergraph = Hypergraph.of(formula, budget);
    int[] order = Classification.of(hypergraph, budget).nestPoints();
    long before = budget.spent();
    BetaAcyclicCounter counter =
        new BetaAcyclicCounter(formula, hypergraph.variables(), order, budget);
    ScaledInteger count = IntegerArithmetic.counting(budget).balanced(counter);
    long steps = budget.spent() - before;
    assertEquals(
        counter.in(IntegerArithmetic.counting(budget)).toBigInteger(), count.toBigInteger());
    return (double) steps / formula.literalCount();
  }

  /** Each variable, from the last to the first, joins a chain of nested edges, old and new. */
  private static Formula nestedInOrder(int variables, Random random) {
    List<int[]> edges = new ArrayList<>();
    for (int variable = variables - 1; variable >= 0; variable--) {
      edges.add(new int[1]);
      for (int copies = random.nextInt(4); copies > 0; copies--) {
        edges.add(edges.get(random.nextInt(edges.size())).clone());
      }
      Collections.shuffle(edges, random);
      edges.sort(Comparator.comparingInt(edge -> -Integer.bitCount(edge[0])));
      int within = -1;
      for (int[] edge : edges) {
        boolean wanted =
            edge[0] == 0 ? within == -1 || random.nextBoolean() : random.nextInt(3) > 0;
        if (wanted && (edge[0] & ~within) == 0) {
          within = edge[0];
          edge[0] |= 1 << variable;
        }
      }
    }
    double positive = new double[] {0.5, 0.85, 1}[random.nextInt(3)];
    Formula.Builder builder = new Formula.Builder();
    for (int[] edge : edges) {
      if (edge[0] != 0) {
        double bias = Integer.bitCount(edge[0]) == 1 ? 1 : positive;
        builder.addClause(
            IntStream.rangeClosed(1, variables)
                .filter(variable -> (edge[0] >> (variable - 1) & 1) == 1)
                .map(variable -> random.nextDouble() < bias ? variable : -variable)
                .toArray());
      }
    }
    return builder.build(variables);
  }

  private static long enumerate(Formula formula, int[] weights) {
    int variables = formula.variableCount();
    boolean[] excluded = new boolean[1 << variables];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      int scope = Arrays.stream(formula.clause(clause)).map(x -> 1 << (Math.abs(x) - 1)).sum();
      int ones = Arrays.stream(formula.clause(clause)).map(x -> x < 0 ? 1 << (-x - 1) : 0).sum();
      for (int bits = 0; bits < excluded.length; bits++) {
        excluded[bits] |= (bits & scope) == ones;
      }
    }
    long total = 0;
    for (int bits = 0; bits < excluded.length; bits++) {
      long weight = excluded[bits] ? 0 : 1;
      for (int v = 1; v <= variables; v++) {
        weight *= weights[variables + ((bits >> (v - 1) & 1) == 1 ? v : -v)];
      }
      total += weight;
    }
    return total;
  }
}
