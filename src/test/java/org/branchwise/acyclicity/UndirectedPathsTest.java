package org.branchwise.acyclicity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.Hypergraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UndirectedPathsTest {
  private final Budget budget = Budget.unlimited();

  @Test
  void agreesWithASearchOverAllTrees() {
    Random random = new Random(1);
    int[] seen = new int[2];
    for (int trial = 0; trial < 2_500 * ClassificationTest.SCALE; trial++) {
      Hypergraph graph =
          trial % 4 == 0
              ? Shapes.small(random, 9)
              : Shapes.walks(random, 4 + random.nextInt(6), 3 + random.nextInt(12), trial % 5);
      long[] edges = Shapes.masks(graph);
      Classification result =
          trial % 3 == 0
              ? Classification.ofLocalized(graph, budget)
              : Classification.of(graph, budget);
      boolean expected = new Oracle(edges).undirectedPath();
      assertEquals(expected, result.undirectedPath(), Arrays.toString(edges));
      seen[expected ? 1 : 0] += result.alphaAcyclic() && !result.disjointBranches() ? 1 : 0;
    }
    assertTrue(seen[0] > 100 && seen[1] > 100, Arrays.toString(seen));
  }

  @Test
  void findsAHiddenTree() {
    Random random = new Random(2);
    for (int trial = 0; trial < 1_000 * ClassificationTest.SCALE; trial++) {
      int edges = trial == 0 ? 20_000 : 5 + random.nextInt(trial % 50 == 0 ? 1_000 : 40);
      assertHasPaths(Shapes.walks(random, edges, 1 + random.nextInt(3 * edges), 0));
      assertHasPaths(Shapes.paths(random, 5 + trial % 40, 1 + random.nextInt(60), 0));
    }
  }

  /** Many children of one edge, nested or crossing, so that their pairs far outnumber them. */
  @ParameterizedTest
  @ValueSource(strings = {"hub", "nested", "two_chains", "ring"})
  void theStepsStayFewOnCrowdedEdges(String shape) {
    Hypergraph graph = crowded(shape);
    SearchTree tree = SearchTree.ofAll(graph, budget);
    long before = budget.spent();
    int[] parent = UndirectedPaths.find(tree, budget);
    assertTrue(budget.spent() - before < 10L * graph.size());
    assertEquals(Optional.empty(), PathTreeChecker.check(graph, parent));
  }

  @Test
  void aRepeatedClauseIsOneEdge() {
    int[][] clauses = {{1, 2, 3}, {1, 2}, {2, 3}, {1, 3}, {-1, 2, -3}, {}, {-2, 1}};
    Hypergraph graph = Shapes.of(clauses);
    Classification result = Classification.of(graph, budget);
    assertFalse(result.betaAcyclic());
    int[] parents = ClauseForest.of(graph, result.pathTree());
    assertEquals(Optional.empty(), PathTreeChecker.checkClauses(Formula.of(3, clauses), parents));
  }

  @Test
  void theCheckerRefusesForksAndGaps() {
    Formula star = Formula.of(0, new int[][] {{1, 2}, {1, 3}, {1, 4}, {1}, {5}, {1, -2}});
    assertEquals(
        Optional.empty(), PathTreeChecker.checkClauses(star, new int[] {0, 1, 1, 2, 0, 1}));
    for (int[] wrong :
        new int[][] {
          {0, 1, 1, 1, 0, 1}, {0, 1, 1, 6, 0, 1}, {0, 1, 1, 5, 1, 1}, {2, 1, 1, 2, 0, 1}, {0, 1}
        }) {
      assertTrue(PathTreeChecker.checkClauses(star, wrong).isPresent(), Arrays.toString(wrong));
    }
  }

  private void assertHasPaths(Hypergraph graph) {
    int[] parent = UndirectedPaths.find(SearchTree.ofAll(graph, budget), budget);
    assertNotNull(parent);
    assertEquals(Optional.empty(), PathTreeChecker.check(graph, parent));
  }

  private static Hypergraph crowded(String shape) {
    int width = shape.equals("hub") || shape.equals("ring") ? 20_001 : 400;
    List<int[]> clauses = new ArrayList<>();
    clauses.add(IntStream.rangeClosed(1, width).toArray());
    for (int i = 1; i <= width; i++) {
      IntStream shared =
          switch (shape) {
            case "hub" -> IntStream.of(1);
            case "nested" -> IntStream.rangeClosed(1, i);
            case "two_chains" ->
                i % 2 == 0 ? IntStream.range(1, i) : IntStream.rangeClosed(i + 1, width);
            default -> IntStream.of(i, i % width + 1);
          };
      clauses.add(IntStream.concat(shared, IntStream.of(width + i)).toArray());
    }
    return Shapes.of(clauses.toArray(int[][]::new));
  }
}
