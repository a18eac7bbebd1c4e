package org.branchwise.acyclicity;

import static org.branchwise.acyclicity.ClassificationTest.SCALE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Hypergraph;
import org.junit.jupiter.api.Test;

/** Each way to the verdict by itself, since on small hypergraphs the first always succeeds. */
class BetaAcyclicityTest {
  private final Budget budget = Budget.unlimited();

  @Test
  void theCoreAgreesWithExhaustiveSearchWhateverTheAllowance() {
    Random random = new Random(2);
    for (int trial = 0; trial < 900 * SCALE; trial++) {
      Hypergraph graph = Shapes.paths(random, 5 + random.nextInt(20), 62, random.nextInt(6));
      Corner fault = SearchTree.ofAll(graph, budget).fault();
      int core = 0;
      BetaAcyclicity verdict = BetaAcyclicity.of(graph, () -> fault, trial % 3 * 4, budget);
      if (verdict instanceof BetaAcyclicity.Cyclic cyclic) {
        assertEquals(Optional.empty(), BetaCycleChecker.check(graph, cyclic.cycle()));
        core = cyclic.coreVertices();
      } else if (verdict instanceof BetaAcyclicity.Acyclic acyclic) {
        assertEquals(Optional.empty(), NestPointChecker.check(graph, acyclic.nestPoints()));
      }
      assertEquals(new Oracle(Shapes.masks(graph)).coreSize(), core);
    }
  }

  @Test
  void theCoreWithHubsAgreesWithExhaustiveSearch() {
    Random random = new Random(6);
    for (int trial = 0; trial < 100 * SCALE; trial++) {
      int[][] clauses = new int[62][];
      for (int i = 0; i < clauses.length; i++) {
        int first = 4 + random.nextInt(50);
        IntStream hubs = IntStream.rangeClosed(1, 1 + random.nextInt(3));
        IntStream span = IntStream.rangeClosed(first, first + random.nextInt(1 + trial % 8));
        clauses[i] = IntStream.concat(trial % 2 == 0 ? hubs : IntStream.of(1, 2), span).toArray();
      }
      Hypergraph graph = Shapes.of(clauses);
      NestPoints nestPoints = new NestPoints(graph, budget);
      assertTrue(nestPoints.removeWithin(Long.MAX_VALUE));
      assertEquals(
          new Oracle(Shapes.masks(graph)).coreSize(),
          graph.vertexCount() - nestPoints.order().length);
    }
  }

  @Test
  void theLexicalOrderGivesNestPointsOrACornerOfACycle() {
    Random random = new Random(3);
    int trials = 3000 * SCALE;
    int cyclic = 0;
    for (int trial = 0; trial < trials; trial++) {
      Hypergraph graph = anyShape(random);
      LexicalOrder order = new LexicalOrder(graph, budget);
      if (order.gamma() == null) {
        assertEquals(Optional.empty(), NestPointChecker.check(graph, order.nestPoints()));
      } else {
        assertOnACycle(graph, order.gamma());
        cyclic++;
      }
    }
    assertTrue(cyclic > trials / 10 && cyclic < trials - trials / 10, cyclic + " cyclic");
  }

  @Test
  void theFaultOfASearchTreeIsACornerOfACycle() {
    Random random = new Random(4);
    int faults = 0;
    for (int trial = 0; trial < 3000 * SCALE; trial++) {
      Hypergraph graph = anyShape(random);
      Corner fault = SearchTree.ofAll(graph, budget).fault();
      if (fault != null) {
        assertOnACycle(graph, fault);
        faults++;
      }
    }
    assertTrue(faults > 300, faults + " faults");
  }

  @Test
  void aRingIsReadOffExactlyIfItIsBare() {
    Random random = new Random(5);
    for (int trial = 0; trial < 400; trial++) {
      int length = 64 + random.nextInt(100);
      List<List<Integer>> clauses = new ArrayList<>();
      for (int variable = 1; variable <= length; variable++) {
        clauses.add(new ArrayList<>(List.of(variable, variable % length + 1)));
      }
      int anywhere = 2 + random.nextInt(length - 2);
      switch (trial % 5) {
        case 0 -> clauses.add(List.of(anywhere, length + 1));
        case 1 -> clauses.get(anywhere).add(length + 1);
        case 2 -> clauses.remove(anywhere);
        case 3 -> clauses.add(List.of(length + 1, length + 2));
        default -> {}
      }
      Hypergraph graph = Shapes.shuffled(clauses, random);
      BetaCycle ring = BareRing.through(graph, 0, budget);
      assertEquals(trial % 5 >= 3, ring != null);
      if (ring != null) {
        assertEquals(length, ring.edges().length);
        assertEquals(Optional.empty(), BetaCycleChecker.check(graph, ring));
      }
    }
  }

  @Test
  void theLexicalOrderAsksForItsMemory() {
    Hypergraph graph = Shapes.of(new int[] {1, 2}, new int[] {2, 3});
    Budget tight = Budget.of(Duration.ofMinutes(1), 100);
    assertThrows(Budget.TooLarge.class, () -> new LexicalOrder(graph, tight));
  }

  private static Hypergraph anyShape(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> Shapes.paths(random, 20 + random.nextInt(60), 100, random.nextInt(12));
      case 1 -> {
        int[][] clauses = new int[3 + random.nextInt(12)][];
        int variables = 3 + random.nextInt(20);
        for (int i = 0; i < clauses.length; i++) {
          clauses[i] = random.ints(1 + random.nextInt(6), 1, variables + 1).toArray();
        }
        yield Shapes.of(clauses);
      }
      default -> Shapes.small(random, 20);
    };
  }

  private void assertOnACycle(Hypergraph graph, Corner corner) {
    BetaCycle cycle = new HoleSearch(graph, budget).through(corner);
    assertNotNull(cycle);
    assertEquals(Optional.empty(), BetaCycleChecker.check(graph, cycle));
  }
}
