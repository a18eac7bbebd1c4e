package org.branchwise.width;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.junit.jupiter.api.Test;

class AnnealingTest {
  private final Budget budget = Budget.unlimited();

  @Test
  void anAnnealedOrderHasTheBagsThatItStatesAndIsOftenCheaper() {
    Random random = new Random(1);
    int cheaper = 0;
    for (int round = 0; round < 30; round++) {
      Formula formula = scatteredInAPlane(random, 8 + random.nextInt(8));
      Graph graph = Graph.primal(formula, budget);
      EliminationOrder greedy = EliminationOrder.primal(formula, budget);
      EliminationOrder annealed = Annealing.improve(graph, greedy, 2_000_000, budget);
      assertBags(formula, annealed);
      cheaper += annealed.cheaperThan(greedy) ? 1 : 0;
    }
    assertTrue(cheaper >= 15, cheaper + " of 30");
  }

  private static Formula scatteredInAPlane(Random random, int side) {
    Formula.Builder builder = new Formula.Builder();
    for (int clause = 0; clause < 3 * side * side / 2; clause++) {
      int corner = 1 + random.nextInt(side - 2) * side + random.nextInt(side - 2);
      builder.addClause(
          random.ints(0, 9).distinct().limit(3).map(i -> corner + i / 3 * side + i % 3).toArray());
    }
    return builder.build(side * side);
  }

  private static void assertBags(Formula formula, EliminationOrder order) {
    Map<Integer, Set<Integer>> graph = new HashMap<>();
    for (int vertex = 0; vertex < formula.variableCount(); vertex++) {
      graph.put(vertex, new HashSet<>(Set.of(vertex)));
    }
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      for (int first : formula.clause(clause)) {
        for (int second : formula.clause(clause)) {
          graph.get(first - 1).add(second - 1);
        }
      }
    }
    for (int position = 0; position < formula.variableCount(); position++) {
      int vertex = order.vertexAt(position);
      Set<Integer> bag = graph.remove(vertex);
      assertEquals(bag.size(), order.bagSize(vertex));
      bag.remove(vertex);
      for (int other : bag) {
        graph.get(other).addAll(bag);
        graph.get(other).remove(vertex);
      }
    }
  }
}
