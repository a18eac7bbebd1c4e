package org.branchwise.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.branchwise.check.InvalidProof;
import org.branchwise.formula.Formula;
import org.junit.jupiter.api.Test;

/** What a proof does to a row. */
class AnalyzerProofTest {
  private static final Path MODEL = Path.of("data/models/bicycle.cnf");
  private static final AnalysisOptions CERTIFY = AnalysisOptions.defaults().withCertify(true);

  @Test
  void onlyACountThatWasProvedIsCertified() {
    assertEquals(true, value(Column.COUNT_CERTIFIED, new Analyzer(CERTIFY).analyze(MODEL)));
    assertNull(value(Column.COUNT_CERTIFIED, new Analyzer().analyze(MODEL)));
    assertNull(new Analyzer(CERTIFY.withCount(false)).analyze(MODEL).proof());
  }

  @Test
  void aCountThatItsProofContradictsIsAnErrorWithNoFigureAtAll() {
    Analysis analysis =
        new Analyzer(CERTIFY.withVariables(true), count -> count.add(BigInteger.ONE))
            .analyze(MODEL);
    assertEquals(Status.ERROR, analysis.status());
    assertTrue(analysis.message().contains("proof"), analysis.message());
    assertEquals(false, value(Column.COUNT_CERTIFIED, analysis));
    for (Column column : List.of(Column.MODEL_COUNT, Column.ANSWER, Column.MODEL_COUNT_LOG10)) {
      assertNull(value(column, analysis));
    }
    assertNull(analysis.variables());
  }

  @Test
  void aCountWhoseProofIsPastALimitStands() {
    Formula formula = Formula.of(3, new int[] {1, 2}, new int[] {2, 3}, new int[] {-1, -3});
    Analysis analysis =
        LongStream.iterate(64, bytes -> bytes < 1 << 30, bytes -> bytes + bytes / 8)
            .mapToObj(bytes -> new Analyzer(CERTIFY.withMemoryBytes(bytes)).analyze(formula))
            .filter(each -> value(Column.MODEL_COUNT, each) != null)
            .findFirst()
            .orElseThrow();
    assertEquals("3", value(Column.MODEL_COUNT, analysis));
    assertNull(value(Column.COUNT_CERTIFIED, analysis));
    assertTrue(analysis.lackedMemory());
  }

  @Test
  void theLibraryCompilesProvesAndChecks() throws IOException {
    Analyzer analyzer = new Analyzer();
    Formula formula = Formula.of(3, new int[] {1, 2}, new int[] {-2, 3});
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    analyzer.prove(formula, out);
    byte[] proof = out.toByteArray();
    assertEquals("4", analyzer.check(formula, new ByteArrayInputStream(proof)));
    Formula other = Formula.of(3, new int[] {1, 2}, new int[] {2, 3});
    assertThrows(InvalidProof.class, () -> analyzer.check(other, new ByteArrayInputStream(proof)));

    out.reset();
    analyzer.compile(formula, out);
    List<String> lines = out.toString(StandardCharsets.US_ASCII).lines().toList();
    assertTrue(lines.get(0).matches("nnf " + (lines.size() - 1) + " \\d+ 3"), lines.get(0));
  }

  private static Object value(Column column, Analysis analysis) {
    return column.value(Origin.NONE, analysis);
  }
}
