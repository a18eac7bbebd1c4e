package org.branchwise.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.branchwise.acyclicity.Classification;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.count.arithmetic.Measure;
import org.branchwise.count.branches.DisjointBranchesCounter;
import org.branchwise.count.diagram.DiagramCounter;
import org.branchwise.count.elimination.BetaAcyclicCounter;
import org.branchwise.count.elimination.TableCounter;
import org.branchwise.count.search.ComponentSearch;
import org.branchwise.count.simplify.Simplification;
import org.branchwise.count.simplify.Simplifier;
import org.branchwise.count.sweep.Sweep;
import org.branchwise.count.tape.Recorder;
import org.branchwise.count.tape.Tape;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.variables.Marginals;
import org.branchwise.variables.Variable;
import org.branchwise.width.Widths;
import org.junit.jupiter.api.Test;

/** The pass back through each method's tape, against one count for each variable. */
class TapeMarginalsTest {
  private final Budget budget = Budget.unlimited();

  @Test
  void everyMethodGivesEveryVariablesCount() {
    Random random = new Random(3);
    Map<String, Integer> runs = new TreeMap<>();
    for (int round = 0; round < 60; round++) {
      Simplification simple =
          Simplifier.propagate(Shapes.any(random, round % 15 == 0 ? 100 : 16), budget);
      Formula formula = simple.formula();
      if (formula.variableCount() == 0) {
        continue;
      }
      int n = formula.variableCount();
      var expected = IntStream.rangeClosed(1, n).mapToObj(v -> countWith(formula, v)).toList();
      for (var method : methodsFor(simple).entrySet()) {
        Recorder recorder = Recorder.of(n, variable -> true, budget);
        Tape tape = recorder.finish(method.getValue().apply(recorder));
        assertEquals(
            expected,
            Marginals.count(tape, null, Map.of(), CountOptions.DEFAULT, budget).stream()
                .map(Variable::models)
                .toList(),
            method.getKey() + " in round " + round);
        runs.merge(method.getKey(), 1, Integer::sum);
      }
    }
    assertEquals(8, runs.size(), runs::toString);
    assertTrue(runs.values().stream().allMatch(times -> times >= 5), runs::toString);
  }

  private String countWith(Formula formula, int literal) {
    int[][] clauses = new int[formula.clauseCount() + 1][];
    Arrays.setAll(clauses, c -> c == 0 ? new int[] {literal} : formula.clause(c - 1));
    Formula forced = Formula.of(formula.variableCount(), clauses);
    Hypergraph hypergraph = Hypergraph.of(forced, budget);
    Classification classes = Classification.of(hypergraph, budget);
    return ModelCounter.count(forced, null, hypergraph, classes, CountOptions.DEFAULT, budget)
        .models()
        .toString();
  }

  private Map<String, Function<Measure<Integer>, Integer>> methodsFor(Simplification simple) {
    Formula formula = simple.formula();
    Component whole =
        Component.classify(Splitter.Piece.whole(formula), simple.roles(), false, budget);
    Hypergraph hypergraph = whole.hypergraph();
    Classification classes = whole.classification();
    Map<String, Computation> direct = new TreeMap<>();
    Map<String, Function<Measure<Integer>, Integer>> methods = new TreeMap<>();
    if (classes.disjointBranches()) {
      direct.put(
          "disjoint branches",
          DisjointBranchesCounter.ofClauses(formula, hypergraph, classes.decomposition(), budget));
    }
    if (classes.betaAcyclic()) {
      direct.put(
          "nest points",
          new BetaAcyclicCounter(formula, hypergraph.variables(), classes.nestPoints(), budget));
    } else {
      CountOptions options = CountOptions.DEFAULT;
      Methods parts = new Methods(options, new Attempt(options, budget), budget);
      whole
          .backdoor(6, Integer.MAX_VALUE, budget)
          .map(set -> new BackdoorCounter(whole, set, parts::cheapest, 0, budget))
          .ifPresent(runs -> methods.put("backdoor", runs::count));
    }
    Widths widths = Widths.of(formula, budget);
    if (widths.primal().log2Cost() < 14) {
      direct.put("primal tables", new TableCounter(formula, widths.primal(), budget));
      new DiagramCounter(formula, widths.primal(), variable -> true, 1 << 24, budget)
          .advance(1_000_000)
          .ifPresent(diagram -> direct.put("diagrams", diagram));
      methods.put(
          "search",
          measure ->
              ComponentSearch.along(formula, widths.primal(), measure, budget)
                  .advance(Long.MAX_VALUE)
                  .orElseThrow());
    }
    if (widths.incidence().log2Cost() < 14) {
      direct.put("incidence tables", new TableCounter(formula, widths.incidence(), budget));
    }
    Sweep.plan(formula, 200_000, budget).ifPresent(sweep -> direct.put("sweep", sweep));
    direct.forEach((name, computation) -> methods.put(name, computation::in));
    return methods;
  }
}
