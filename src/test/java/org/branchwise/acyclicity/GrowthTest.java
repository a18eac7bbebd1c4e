package org.branchwise.acyclicity;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.branchwise.formula.Budget;
import org.branchwise.generate.Composition;
import org.branchwise.hypergraph.Hypergraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** That the steps for each incidence stay few, and nearly the same, as a shape grows. */
class GrowthTest {
  private static final int SMALL = 6_000;
  private static final int LARGE = 60_000;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exactly_one",
        "exactly_one.tails",
        "dumbbell",
        "dumbbell.cover",
        "spans_4.modes_16",
        "spans_4.modes_16.bells",
        "windows_8.cover.bells",
        "chain.half.modes_2.own",
        "long_spans.bells",
        "prefixes.own.bells"
      })
  void shapesWithHubsHugeEdgesOrFarCycles(String name) {
    assertNearLinear(name, 80, Classification::of);
  }

  @Test
  void randomCompositions() {
    Random random = new Random(1);
    List<String> bases = new ArrayList<>(Composition.NARROW);
    bases.addAll(Composition.DENSE);
    for (int trial = 0; trial < 15 * ClassificationTest.SCALE; trial++) {
      assertNearLinear(Composition.randomName(bases, random), 80, Classification::of);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"star", "halves", "long_spans", "binary_tree.modes_3.cover"})
  void theLexicalOrderAlone(String name) {
    assertNearLinear(name, 12, LexicalOrder::new);
  }

  private static void assertNearLinear(String name, int most, BiConsumer<Hypergraph, Budget> work) {
    double small = steps(name, SMALL, work);
    double large = steps(name, LARGE, work);
    String report = name + ": " + small + " then " + large + " steps for each incidence";
    assertTrue(large < most, report);
    // The larger one is also renumbered, which takes a few passes.
    assertTrue(large < 1.5 * small + 8, report);
  }

  private static double steps(String name, int literals, BiConsumer<Hypergraph, Budget> work) {
    Hypergraph graph = Hypergraph.of(Composition.generate(name, literals, 1), Budget.unlimited());
    Budget budget = Budget.unlimited();
    work.accept(graph, budget);
    return (double) budget.spent() / graph.size();
  }
}
