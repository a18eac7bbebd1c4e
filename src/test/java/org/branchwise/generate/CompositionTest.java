package org.branchwise.generate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import org.branchwise.formula.Formula;
import org.junit.jupiter.api.Test;

class CompositionTest {
  @Test
  void makesTheSameFormulaOfAboutTheSizeAskedFor() {
    Random random = new Random(1);
    for (List<String> bases : List.of(Composition.NARROW, Composition.DENSE)) {
      for (int trial = 0; trial < 30; trial++) {
        String name = Composition.randomName(bases, random);
        Formula formula = Composition.generate(name, 20_000, trial);
        assertEquals(20_000, formula.literalCount(), 10_000, name);
        assertArrayEquals(formula.clause(9), Composition.generate(name, 20_000, trial).clause(9));
      }
    }
  }

  @Test
  void refusesUnknownNames() {
    assertThrows(IllegalArgumentException.class, () -> Composition.generate("knot", 100, 1));
    assertThrows(IllegalArgumentException.class, () -> Composition.generate("ring.knot", 100, 1));
  }
}
