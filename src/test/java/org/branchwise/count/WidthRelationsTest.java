package org.branchwise.count;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.Analyzer;
import org.junit.jupiter.api.Test;

/**
 * Whatever simplification leaves and whichever orders counting finds, the widths of a row agree.
 */
class WidthRelationsTest {
  @Test
  void theWidthsOfARowAreKnownAndConsistent() {
    Random random = new Random(3);
    for (int trial = 0; trial < 400; trial++) {
      Analysis.Count count =
          new Analyzer()
              .analyze(Shapes.untidy(Shapes.any(random, 4 + random.nextInt(30)), random))
              .count();
      Analysis.Simplified rest = count.simplified();
      String message = trial + ": " + count;
      assertTrue(rest.modularWidth() <= count.incidenceWidth(), message);
      assertTrue(rest.cliqueWidth() <= rest.signedCliqueWidth(), message);
      assertTrue(
          count.simplifiedClass() != StructureClass.GAMMA || rest.cliqueWidth() <= 3, message);
    }
  }
}
