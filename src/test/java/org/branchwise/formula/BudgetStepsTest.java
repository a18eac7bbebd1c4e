package org.branchwise.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class BudgetStepsTest {
  @Test
  void addsTheStepsOfChildrenAndGrandchildren() {
    Budget budget = Budget.unlimited();
    budget.spend(7);
    for (int i = 0; i < 100; i++) {
      Budget child = budget.limitedTo(Duration.ofHours(1));
      child.spend(3);
      child.limitedTo(Duration.ofHours(1)).spend(20_000);
      child.spend(40_000);
      child.spend(5);
    }
    assertEquals(7 + 100 * 60_008, budget.spent());
    assertEquals(0, budget.limitedTo(Duration.ofHours(1)).spent());
  }

  @Test
  void readingTheStepsDoesNotPutOffTheClock() {
    Budget late = Budget.of(Duration.ofSeconds(-1), 0);
    assertThrows(
        Budget.OutOfTime.class,
        () -> {
          while (late.spent() < 1_000_000) {
            late.spend(10);
          }
        });
  }
}
