package org.branchwise.width.clique;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.junit.jupiter.api.Test;

class CheckersTest {
  private static final int JOIN = Expression.JOIN_POSITIVE;
  private static final int UNION = Expression.UNION;
  private static final int RELABEL = Expression.RELABEL;

  private final Budget budget = Budget.unlimited();

  @Test
  void aSpoiledExpressionIsRefused() {
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      Formula formula = Graphs.random(random, 8, 10, 4);
      Expression found = new CliqueWidth(new SignedGraph(formula, budget), budget).find(null, 0);
      int[] operations = found.operations();
      assertTrue(accepts(formula, found.width(), operations));
      assertFalse(accepts(formula, found.width() - 1, operations), "too few labels");
      for (int at = 0; at < operations.length; at += 3) {
        if (operations[at] <= Expression.JOIN_NEGATIVE) {
          int[] flipped = operations.clone();
          flipped[at] ^= 1;
          assertFalse(accepts(formula, 99, flipped), "a wrong sign");
          assertFalse(accepts(formula, 99, spliced(operations, at, at + 3)), "a join left out");
          assertFalse(accepts(formula, 99, spliced(operations, at + 3, at)), "a join made twice");
        }
      }
    }
  }

  @Test
  void anExpressionMustKeepToTheRules() {
    Formula star = Formula.of(2, new int[] {1, 2});
    assertTrue(accepts(star, 2, UNION, 0, 1, RELABEL, 0, 1, UNION, 1, 2, JOIN, 1, 2));
    assertFalse(accepts(star, 9, UNION, 0, 1, RELABEL, 0, 1, JOIN, 1, 2), "two graphs");
    assertFalse(accepts(star, 9, RELABEL, 0, 1, UNION, 1, 2, JOIN, 1, 2), "two graphs");
    assertFalse(
        accepts(star, 9, UNION, 0, 1, UNION, 1, 2, JOIN, 1, 2, RELABEL, 0, 1, JOIN, 0, 2),
        "a label that is gone");
    assertFalse(
        accepts(star, 9, UNION, 0, 1, UNION, 1, 2, JOIN, 0, 2, JOIN, 1, 2, JOIN, 0, 1),
        "an edge between variables");
    assertFalse(accepts(star, 9, UNION, 0, 2, JOIN, 0, 2, JOIN, 0, 2), "one edge for another");
    assertFalse(accepts(star, 9, UNION, 0, 3), "no such vertex");
  }

  @Test
  void onlyTwinsMayBeContracted() {
    Formula formula = Formula.of(3, new int[] {1, 2}, new int[] {-1, 2}, new int[] {1, 2, 3});
    int[] order = {2, 3, 4, 5, 0, 1};
    assertEquals(OptionalInt.of(2), width(formula, order, 0, 1, 2, 3, 4, 5));
    assertEquals(OptionalInt.of(1), width(formula, order, 0, 0, 2, 3, 3, 5));
    assertEquals(OptionalInt.empty(), width(formula, order, 0, 1, 2, 3, 4, 3));
    assertEquals(OptionalInt.empty(), width(formula, order, 0, 1, 2, 5, 4, 5));
    assertEquals(OptionalInt.empty(), width(formula, order, 1, 0, 2, 3, 4, 5));
    assertEquals(OptionalInt.empty(), width(formula, order, 0, 1, 3, 3, 4, 5));
  }

  @Test
  void anOrderPaysForTheEdgesThatItAdds() {
    Formula cube = Graphs.ring(4, 3);
    int[] itself = IntStream.range(0, 8).toArray();
    assertEquals(OptionalInt.of(3), width(cube, itself, itself));
    assertEquals(OptionalInt.of(4), width(cube, new int[] {0, 4, 1, 2, 3, 5, 6, 7}, itself));
    assertEquals(OptionalInt.empty(), width(cube, new int[] {0, 0, 1, 2, 3, 5, 6, 7}, itself));
    assertEquals(OptionalInt.empty(), width(cube, Arrays.copyOf(itself, 7), itself));
    assertEquals(
        OptionalInt.empty(), new ContractionChecker(cube, itself, budget).width(itself, 2));
  }

  @Test
  void theCheckersUseNoCodeOfTheFinders() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.branchwise\\.width\\.(?!clique\\.(\\w+Checker|Expression)$).*")
        .check(
            new ClassFileImporter()
                .importClasses(ExpressionChecker.class, ContractionChecker.class));
  }

  private boolean accepts(Formula formula, int width, int... operations) {
    return ExpressionChecker.accepts(formula, new Expression(operations, width, true), budget);
  }

  private OptionalInt width(Formula formula, int[] order, int... twins) {
    return new ContractionChecker(formula, twins, budget).width(order, 99);
  }

  /** The operations up to one place, and then those from another. */
  private static int[] spliced(int[] operations, int upTo, int from) {
    return IntStream.concat(
            Arrays.stream(operations, 0, upTo), Arrays.stream(operations, from, operations.length))
        .toArray();
  }
}
