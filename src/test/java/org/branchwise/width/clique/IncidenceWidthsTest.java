package org.branchwise.width.clique;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.width.EliminationOrder;
import org.junit.jupiter.api.Test;

class IncidenceWidthsTest {
  private final Random random = new Random(11);

  @Test
  void tinyGraphsGetTheirTrueWidthsOrALittleMore() {
    int trials = 100;
    int exact = 0;
    for (int trial = 0; trial < trials; trial++) {
      Formula formula = Graphs.random(random, 4, 3 + random.nextInt(2), 6);
      IncidenceWidths found = IncidenceWidths.of(List.of(part(formula)), Budget.unlimited());
      Exhaustive plain = new Exhaustive(formula, false);
      for (int excess :
          new int[] {
            found.modular() - plain.modularWidth(),
            found.clique() - plain.cliqueWidth(),
            found.signedClique() - new Exhaustive(formula, true).cliqueWidth()
          }) {
        assertTrue(excess >= 0 && excess <= 2, trial + ": " + found);
        exact += excess == 0 ? 1 : 0;
      }
    }
    assertTrue(exact > 2 * trials, exact + " were exact");
  }

  @Test
  void theOracleKnowsTheWidthsOfCycles() {
    assertEquals(2, new Exhaustive(Graphs.ring(2, 2), false).cliqueWidth());
    assertEquals(3, new Exhaustive(Graphs.ring(3, 2), false).cliqueWidth());
    assertEquals(4, new Exhaustive(Graphs.ring(4, 2), false).cliqueWidth());
    assertEquals(1, new Exhaustive(Graphs.ring(2, 2), false).modularWidth());
    assertEquals(2, new Exhaustive(Graphs.ring(4, 2), false).modularWidth());
  }

  @Test
  void theKnownRelationsHold() {
    for (int trial = 0; trial < 400; trial++) {
      int variables = 3 + random.nextInt(40);
      Formula formula = Graphs.random(random, variables, 2 + random.nextInt(2 * variables), 5);
      IncidenceWidths.Part part = part(formula);
      int treewidth = part.incidenceWidth().orElseThrow();
      IncidenceWidths found = IncidenceWidths.of(List.of(part), Budget.unlimited());
      String message = trial + ": " + found;
      assertTrue(found.modular() <= treewidth, message);
      assertTrue(found.clique() <= found.signedClique(), message);
      assertTrue(found.clique() <= 3 * Math.pow(2, found.modular() - 1) + 1, message);
      assertTrue(found.signedClique() <= 5 * Math.pow(3, treewidth - 1) + 1, message);
    }
  }

  @Test
  void bicliquesAndTheirUnionsNeedTwoLabels() {
    Formula bicliques = Graphs.blownUp(Graphs.of(3, c -> IntStream.of(-1 - c)), 40);
    assertEquals(new IncidenceWidths(1, 2, 2), widths(bicliques));
  }

  @Test
  void distanceHereditaryGraphsNeedThreeLabels() {
    for (int trial = 0; trial < 30; trial++) {
      IncidenceWidths found = widths(Graphs.distanceHereditary(random, 150));
      assertEquals(3, found.clique());
      assertEquals(3, found.signedClique());
    }
  }

  @Test
  void forestsNeedThreeLabelsWhateverTheSigns() {
    for (int trial = 0; trial < 30; trial++) {
      Formula tree =
          Graphs.of(
              60,
              c ->
                  IntStream.of(1 + random.nextInt(2 * c + 1), 2 * c + 2, 2 * c + 3)
                      .limit(1 + random.nextInt(3))
                      .map(v -> random.nextBoolean() ? v : -v));
      assertEquals(new IncidenceWidths(1, 3, 3), widths(tree));
    }
    assertEquals(new IncidenceWidths(1, 2, 3), widths(Formula.of(3, new int[] {1, -2, 3})));
  }

  @Test
  void twinsAddNothing() {
    assertEquals(new IncidenceWidths(2, 4, 4), widths(Graphs.ring(500, 2)));
    assertEquals(new IncidenceWidths(2, 4, 4), widths(Graphs.blownUp(Graphs.ring(12, 2), 30)));
    IncidenceWidths grid = widths(Graphs.blownUp(Graphs.grid(4, 20), 6));
    assertTrue(grid.modular() <= 5 && grid.signedClique() <= 7, grid.toString());
  }

  @Test
  void aRingOfStaircasesIsNarrowAtAnySize() {
    for (int size : new int[] {30, 90}) {
      IncidenceWidths found = widths(Graphs.ring(4 * size, size + 1));
      assertTrue(found.signedClique() < 30, size + ": " + found);
    }
  }

  @Test
  void anAcyclicFormulaNeedsNoOrder() {
    Formula windows = Graphs.shuffled(Graphs.of(200, c -> IntStream.range(c + 1, c + 7)), random);
    IncidenceWidths found =
        IncidenceWidths.of(
            List.of(new IncidenceWidths.Part(windows, List.of(), OptionalInt.of(6))),
            Budget.unlimited());
    assertTrue(found.modular() <= 6 && found.signedClique() <= 8, found.toString());
  }

  @Test
  void aSmallWideGraphGetsABoundNearItsVariables() {
    Formula formula = Graphs.of(1000, c -> random.ints(1, 241).distinct().limit(3));
    assertTrue(widths(formula).signedClique() <= 242);
  }

  @Test
  void theWidestPartDecides() {
    List<IncidenceWidths.Part> parts =
        List.of(part(Graphs.ring(9, 2)), part(Formula.of(2, new int[] {1, 2})));
    assertEquals(new IncidenceWidths(2, 4, 4), IncidenceWidths.of(parts, Budget.unlimited()));
    assertEquals(new IncidenceWidths(0, 0, 0), IncidenceWidths.of(List.of(), Budget.unlimited()));
  }

  @Test
  void aWideGraphOrASpentBudgetLeavesNulls() {
    IncidenceWidths.Part wide =
        new IncidenceWidths.Part(
            Graphs.random(random, 2000, 8000, 6), List.of(), OptionalInt.empty());
    assertEquals(IncidenceWidths.UNKNOWN, IncidenceWidths.of(List.of(wide), Budget.unlimited()));
    List<IncidenceWidths.Part> ring = List.of(part(Graphs.ring(5000, 2)));
    assertEquals(
        IncidenceWidths.UNKNOWN, IncidenceWidths.of(ring, Budget.of(Duration.ofDays(1), 1000)));
    assertEquals(
        IncidenceWidths.UNKNOWN, IncidenceWidths.of(ring, Budget.of(Duration.ZERO, 1L << 30)));
  }

  @Test
  void theStepsGrowWithTheFormulaOnAnyShape() {
    List<IntFunction<Formula>> shapes =
        List.of(
            size -> Graphs.ring(size, 3),
            size -> Graphs.grid(5, size / 5),
            size -> Graphs.of(size, c -> IntStream.of(1, 2, c + 3, c + 4)),
            size ->
                Graphs.of(
                    size, c -> c < 2 ? IntStream.range(1 + c, size) : IntStream.of(c, c + 1)));
    for (IntFunction<Formula> shape : shapes) {
      long small = steps(shape.apply(500));
      long large = steps(shape.apply(5000));
      assertTrue(large < 15 * small, shapes.indexOf(shape) + ": " + small + ", " + large);
    }
  }

  private long steps(Formula formula) {
    Budget budget = Budget.unlimited();
    IncidenceWidths found =
        IncidenceWidths.of(List.of(part(Graphs.shuffled(formula, random))), budget);
    assertTrue(found.signedClique() <= 12, found.toString());
    return budget.spent();
  }

  private IncidenceWidths widths(Formula formula) {
    return IncidenceWidths.of(List.of(part(Graphs.shuffled(formula, random))), Budget.unlimited());
  }

  private static IncidenceWidths.Part part(Formula formula) {
    EliminationOrder order = EliminationOrder.incidence(formula, Budget.unlimited());
    return new IncidenceWidths.Part(formula, List.of(order), order.width());
  }
}
