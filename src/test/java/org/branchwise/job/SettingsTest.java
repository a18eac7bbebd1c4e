package org.branchwise.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.AnswerStatus;
import org.branchwise.analysis.Status;
import org.branchwise.corpus.Source;
import org.branchwise.table.ResultRow;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static final AnalysisOptions BASE = AnalysisOptions.defaults();
  private static final long MEMORY = 1L << 30;
  private static final Source SOURCE =
      new Source("a.cnf", ".", "file:///a.cnf", 1L, "1", null, null);

  private static final Map<String, Settings> CHANGES =
      Map.of(
          "nothing", new Settings(BASE, MEMORY),
          "more time", new Settings(BASE.withTimeout(Duration.ofSeconds(61)), MEMORY),
          "less time", new Settings(BASE.withTimeout(Duration.ofSeconds(1)), MEMORY),
          "more memory", new Settings(BASE, 2 * MEMORY),
          "more literals", new Settings(BASE.withMaxLiterals(BASE.maxLiterals() + 1), MEMORY),
          "ten literals", new Settings(BASE.withMaxLiterals(10), MEMORY),
          "one literal", new Settings(BASE.withMaxLiterals(1), MEMORY),
          "strict", new Settings(BASE.withStrict(true), MEMORY),
          "certify", new Settings(BASE.withCertify(true), MEMORY),
          "no count", new Settings(BASE.withCount(false), MEMORY));

  @Test
  void aCountedRowStandsUnlessAnOptionTouchesIt() {
    assertEquals(
        Set.of("one literal", "strict", "no count", "certify"),
        changesThatRedo(new Analyzer().analyzeText("p cnf 2 1\n1 2 0\n")));
  }

  @Test
  void aTimeoutIsRedoneWithMoreTimeButNotWithLess() {
    assertEquals(
        Set.of("more time", "ten literals", "one literal", "strict"),
        changesThatRedo(Analysis.failed(Status.TIMEOUT, "")));
  }

  @Test
  void anAnswerThatRanOutOfTimeIsRedoneWithMoreThoughTheModelsWereCounted() {
    Analysis done = new Analyzer().analyzeText("p cnf 2 1\nc ind 1 0\n1 2 0\n");
    Analysis.Count count = done.count();
    Analysis.Answering late = new Analysis.Answering(AnswerStatus.TIMEOUT, "", true);
    Analysis.Count half =
        new Analysis.Count(
            count.status(),
            count.method(),
            count.models(),
            null,
            null,
            null,
            null,
            "",
            1.0,
            late,
            null);
    assertEquals(
        Set.of("more time", "one literal", "strict", "no count", "certify"),
        changesThatRedo(
            new Analysis(Status.OK, null, List.of(), done.content(), done.structure(), half)));
  }

  @Test
  void aTooLargeRowIsRedoneUnderOtherLimits() {
    assertEquals(
        Set.of("more memory", "more literals", "ten literals", "one literal", "strict"),
        changesThatRedo(Analysis.failed(Status.TOO_LARGE, "")));
  }

  @Test
  void whatACountLacksIsSoughtAgainWithMoreTime() {
    Analysis plain = new Analyzer().analyzeText("p cnf 2 1\n1 2 0\n");
    AnalysisOptions certify = BASE.withCertify(true);
    Analysis proved = new Analyzer(certify).analyzeText("p cnf 2 1\n1 2 0\n");
    Duration longer = Duration.ofSeconds(61);
    assertTrue(stands(plain, certify, certify));
    assertFalse(stands(plain, certify, certify.withTimeout(longer)));
    assertTrue(stands(proved, certify, certify.withTimeout(longer)));
    assertFalse(stands(proved, certify, BASE));

    AnalysisOptions variables = BASE.withVariables(true);
    List<String> late = List.of(Analysis.VARIABLES_WARNING + "the time ran out");
    Analysis lacking =
        new Analysis(Status.OK, null, late, plain.content(), plain.structure(), plain.count());
    assertTrue(stands(lacking, variables, variables));
    assertFalse(stands(lacking, variables, variables.withTimeout(longer)));
    assertFalse(stands(lacking, variables, BASE));
    assertTrue(stands(plain, variables, variables.withTimeout(longer)));
  }

  @Test
  void anErrorIsAlwaysRedone() {
    assertEquals(CHANGES.keySet(), changesThatRedo(Analysis.failed(Status.ERROR, "")));
  }

  private static boolean stands(Analysis analysis, AnalysisOptions then, AnalysisOptions now) {
    ResultRow row = ResultRow.of(SOURCE, analysis, "run", new Settings(then, MEMORY).text());
    return new Settings(now, MEMORY).acceptor().test(row);
  }

  private static Set<String> changesThatRedo(Analysis analysis) {
    ResultRow row = ResultRow.of(SOURCE, analysis, "run", new Settings(BASE, MEMORY).text());
    return CHANGES.keySet().stream()
        .filter(name -> !CHANGES.get(name).acceptor().test(row))
        .collect(Collectors.toSet());
  }
}
