package org.branchwise.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.branchwise.acyclicity.Classification;
import org.branchwise.count.arithmetic.Ball;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.LiteralWeights;
import org.branchwise.count.simplify.Role;
import org.branchwise.count.simplify.Simplification;
import org.branchwise.count.simplify.Simplifier;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Projection;
import org.branchwise.formula.VariableIndex;
import org.branchwise.hypergraph.Hypergraph;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class BackdoorCounterTest {
  private static final CountOptions NO_ATTEMPT = new CountOptions(20, Duration.ZERO, 1_000_000);

  private final Budget budget = Budget.unlimited();

  /** After the stronger simplification, so with merged, defined and derived variables. */
  @Test
  void agreesWithEnumerationUnderWeightsAndProjection() {
    Random random = new Random(7);
    int counted = 0;
    int merged = 0;
    int derived = 0;
    for (int trial = 0; trial < 400; trial++) {
      int size = 7 + random.nextInt(4);
      Formula formula = withCopyAndGate(size, random);
      int variables = formula.variableCount();
      int[] shown = IntStream.rangeClosed(1, size + random.nextInt(3)).toArray();
      Projection projection = Projection.of(shown);
      RandomWeights chosen = new RandomWeights(variables, random);
      LiteralWeights weights =
          new LiteralWeights(
              chosen.weights(), variables, projection, VariableIndex.of(formula), budget);
      IntFunction<Role> roles = v -> projection.shows(v) ? Role.WEIGHTED : Role.HIDDEN;
      Simplification simple =
          trial % 2 == 0
              ? Simplifier.reduceWithRoles(formula, roles, budget)
              : Simplifier.propagate(formula, roles, budget);
      Task task = overBackdoor(simple);
      if (task == null) {
        continue;
      }
      assertEquals(
          Enumeration.models(formula),
          task.count(IntegerArithmetic.counting(budget))
              .toBigInteger(budget)
              .shiftLeft(simple.absent()));
      BigDecimal expected = Enumeration.projectedWeight(formula, shown, chosen::of);
      Ball absent = weights.ofAbsentVariables();
      RandomWeights.assertClose(
          expected, weights.unscale(task.count(weights.scaled())).times(absent).toBigDecimal());
      Ball approximate = task.count(weights.approximate()).times(absent);
      if (approximate.isAccurate()) {
        RandomWeights.assertClose(expected, approximate.toBigDecimal());
      }
      counted++;
      merged += simple.merged().length > 0 ? 1 : 0;
      derived += Arrays.asList(simple.roles()).contains(Role.DERIVED) ? 1 : 0;
    }
    assertTrue(
        counted > 200 && merged > 30 && derived > 30, counted + " " + merged + " " + derived);
  }

  @Test
  void leavesHiddenVariablesToTheSearch() {
    Formula triangle = Formula.of(3, new int[] {1, 2}, new int[] {2, 3}, new int[] {3, 1});
    for (Role third : Role.values()) {
      Role[] roles = {Role.EVEN, Role.EVEN, third};
      Component component =
          Component.classify(Splitter.Piece.whole(triangle), roles, false, budget);
      assertEquals(third != Role.HIDDEN, component.backdoor(3, 1_000_000, budget).isPresent());
    }
  }

  /**
   * Random clauses on the first variables; the next negates one of them, and the last is a gate.
   */
  private static Formula withCopyAndGate(int size, Random random) {
    Formula base = Shapes.clauses(Shapes.banded(random, size, 3 * size / 2, 6), size, random);
    Formula.Builder builder = new Formula.Builder();
    IntStream.range(0, base.clauseCount()).mapToObj(base::clause).forEach(builder::addClause);
    int copy = size + 1;
    int gate = size + 2;
    int[][] further = {
      {copy, 1}, {-copy, -1}, {-gate, 2}, {-gate, size}, {gate, -2, -size}, {gate, copy, 3, -4}
    };
    Arrays.stream(further).forEach(builder::addClause);
    return builder.build(gate);
  }

  /** Null if what is left has no backdoor to count over. */
  private @Nullable Task overBackdoor(Simplification simple) {
    if (simple.unsatisfiable()) {
      return null;
    }
    Component whole =
        Component.classify(Splitter.Piece.whole(simple.formula()), simple.roles(), false, budget);
    Methods methods = new Methods(NO_ATTEMPT, new Attempt(NO_ATTEMPT, budget), budget);
    return whole
        .backdoor(16, Integer.MAX_VALUE, budget)
        .map(set -> new BackdoorCounter(whole, set, methods::cheapest, 0, budget))
        .map(runs -> new Product(simple, List.of(new Product.Part(runs, whole))))
        .orElse(null);
  }

  /**
   * Without an attempt, only the runs over a backdoor report a search. With six hubs they take over
   * from one, and the stronger simplification would enlarge the backdoor.
   */
  @Test
  void countsADenseFormulaWithAFewHubs() {
    for (int hubs : new int[] {5, 6}) {
      List<int[]> clauses = new ArrayList<>();
      int variables = denseWithHubs(hubs, new Random(hubs), clauses);
      Formula formula = Formula.of(0, clauses.toArray(int[][]::new));
      Budget own = Budget.unlimited();
      CountResult result = count(formula, own);
      assertEquals(CountMethod.SEARCH, result.method());
      assertTrue(
          own.spent() < (5000 + (300L << hubs)) * formula.literalCount(), own.spent() + " steps");
      BigInteger sum = BigInteger.ZERO;
      for (int bits = 0; bits < 1 << hubs; bits++) {
        CountResult branch = count(assigned(clauses, variables, bits), budget);
        assertTrue(branch.method().compareTo(CountMethod.BETA_ACYCLIC) <= 0);
        sum = sum.add(branch.models());
      }
      assertEquals(sum, result.models());
    }
  }

  /**
   * Long clauses on intervals. The hubs come after the other variables, whose number is returned.
   */
  static int denseWithHubs(int hubs, Random random, List<int[]> clauses) {
    int variables = 400;
    for (List<Integer> edge : Shapes.intervals(random, variables, 300, 160)) {
      IntStream signed = edge.stream().mapToInt(v -> random.nextInt(40) > 0 ? v : -v);
      IntStream added =
          IntStream.rangeClosed(variables + 1, variables + hubs)
              .filter(hub -> random.nextInt(3) == 0)
              .map(hub -> random.nextBoolean() ? hub : -hub);
      clauses.add(IntStream.concat(signed, added).toArray());
    }
    return variables;
  }

  /** The formula over the first variables, once the others have the values of the bits. */
  private static Formula assigned(List<int[]> clauses, int variables, int bits) {
    Formula.Builder rest = new Formula.Builder();
    for (int[] clause : clauses) {
      if (Arrays.stream(clause)
          .filter(literal -> Math.abs(literal) > variables)
          .noneMatch(hub -> (hub > 0) == ((bits >> (Math.abs(hub) - variables - 1) & 1) == 1))) {
        rest.addClause(Arrays.stream(clause).filter(l -> Math.abs(l) <= variables).toArray());
      }
    }
    return rest.build(variables);
  }

  private CountResult count(Formula formula, Budget own) {
    Hypergraph graph = Hypergraph.of(formula, budget);
    return ModelCounter.count(
        formula, null, graph, Classification.of(graph, budget), NO_ATTEMPT, own);
  }
}
