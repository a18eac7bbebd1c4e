package org.branchwise.acyclicity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Hypergraph;
import org.junit.jupiter.api.Test;

/** Set {@code -Dbranchwise.trials=100} for a hundred times as many random cases. */
class ClassificationTest {
  static final int SCALE = Integer.getInteger("branchwise.trials", 1);

  private final Budget budget = Budget.unlimited();

  @Test
  void allClassesAgreeWithExhaustiveSearch() {
    Random random = new Random(1);
    Map<StructureClass, Integer> seen = new EnumMap<>(StructureClass.class);
    for (int trial = 0; trial < 15_000 * SCALE; trial++) {
      Hypergraph graph = Shapes.small(random, 13);
      long[] edges = Shapes.masks(graph);
      Oracle oracle = new Oracle(edges);
      Classification result =
          switch (trial % 3) {
            case 0 -> Classification.of(graph, budget);
            case 1 -> Classification.ofLocalized(graph, budget);
            default -> Classification.withoutRoom(graph, budget);
          };
      assertCertificatesHold(graph, result);
      String shape = Arrays.toString(edges);
      assertEquals(oracle.gammaAcyclic(), result.gammaAcyclic(), shape);
      assertEquals(oracle.joinPath(), result.joinPath(), shape);
      assertEquals(oracle.disjointBranches(), result.disjointBranches(), shape);
      assertEquals(oracle.coreSize(), result.cyclicCoreVariables(), shape);
      assertEquals(oracle.coreSize() == 0, result.betaAcyclic(), shape);
      assertEquals(oracle.alphaAcyclic(), result.alphaAcyclic(), shape);
      assertEquals(result.betaAcyclic(), result.nestPoints() != null, shape);
      assertEquals(oracle.components(oracle.all()).size(), result.componentCount(), shape);
      seen.merge(result.structureClass(), 1, Integer::sum);
    }
    for (StructureClass structure : StructureClass.values()) {
      assertTrue(seen.get(structure) > 300, seen::toString);
    }
  }

  @Test
  void theEmptyHypergraphIsInEveryClass() {
    Classification result = Classification.of(Shapes.of(new int[0]), budget);
    assertEquals(StructureClass.GAMMA, result.structureClass());
    assertTrue(result.joinPath());
  }

  @Test
  void depthIsNoObstacle() {
    int length = 200_000;
    Classification path = Classification.of(windows(length, length + 9), budget);
    assertEquals(StructureClass.DISJOINT_BRANCHES, path.structureClass());
    assertTrue(path.joinPath());
    assertNotNull(path.nestPoints());

    Classification ring = Classification.of(windows(length, length), budget);
    assertFalse(ring.alphaAcyclic());
    assertEquals(length, ring.cyclicCoreVariables());
  }

  @Test
  void stopsWhenTheTimeIsUp() {
    Hypergraph graph = windows(100_000, 100_000);
    Budget spent = Budget.of(Duration.ZERO, Long.MAX_VALUE);
    assertThrows(Budget.OutOfTime.class, () -> Classification.of(graph, spent));
  }

  private static void assertCertificatesHold(Hypergraph graph, Classification result) {
    Optional<String> none = Optional.empty();
    if (result.gammaAcyclic()) {
      assertEquals(none, GammaChecker.checkJoinTree(graph, result.joinTree()));
    } else if (result.alphaAcyclic()) {
      assertEquals(none, DecompositionChecker.checkJoinTree(graph, result.joinTree()));
      assertEquals(none, GammaChecker.checkTriangle(graph, result.gammaTriangle()));
    }
    if (!result.alphaAcyclic()) {
      assertEquals(none, AlphaObstacleChecker.check(graph, result.alphaObstacle()));
    }
    if (result.undirectedPath()) {
      assertEquals(none, PathTreeChecker.check(graph, result.pathTree()));
    }
    if (result.joinPath()) {
      assertEquals(none, DecompositionChecker.checkJoinPath(graph, result.joinPathOrder()));
    }
    if (result.disjointBranches()) {
      assertEquals(none, DecompositionChecker.check(graph, result.decomposition().parent()));
    }
    assertEquals(
        none,
        result.betaAcyclic()
            ? NestPointChecker.check(graph, result.nestPoints())
            : BetaCycleChecker.check(graph, result.cycle()));
  }

  private static Hypergraph windows(int count, int modulus) {
    return Shapes.of(
        IntStream.range(0, count)
            .map(i -> (int) (i * 7919L % count))
            .mapToObj(i -> IntStream.range(i, i + 3).map(v -> v % modulus + 1).toArray())
            .toArray(int[][]::new));
  }
}
