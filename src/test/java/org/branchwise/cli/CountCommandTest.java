package org.branchwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountCommandTest {
  private static Invocation countStandardInput(String text) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(text.replace('|', '\n').getBytes(UTF_8)));
    try {
      return Invocation.of("count", "-");
    } finally {
      System.setIn(before);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "p cnf 1 1|1 0, SATISFIABLE, mc, log10-estimate 0.0, arb int 1",
    "p cnf 1 2|1 0|-1 0, UNSATISFIABLE, mc, log10-estimate -inf, arb int 0",
    "p cnf 2 1|c p show 0|1 2 0, SATISFIABLE, pmc, log10-estimate 0.0, arb int 1",
    "p cnf 2 2|c ind 2 0|1 0|-1 0, UNSATISFIABLE, pmc, log10-estimate -inf, arb int 0",
    "p cnf 2 1|c ind 1 0|1 2 0|c weights 4 6 5 5, SATISFIABLE, pwmc, log10-estimate 1.0, double float 10",
    "p cnf 2 1|c ind 1 0|1 2 0|c weights 0 0 1 1, SATISFIABLE, pwmc, log10-estimate -inf, double float 0",
    "p cnf 1 0|c weights 1 -1, SATISFIABLE, wmc, log10-estimate -inf, double float 0",
    "p cnf 1 0|c weights -7 -3, SATISFIABLE, wmc, neglog10-estimate 1.0, double float -10",
    "p cnf 1 0|c weights 1e-400 0, SATISFIABLE, wmc, log10-estimate -400.0, double prec-sci 1E-400"
  })
  void printsTheCompetitionsLines(
      String text, String status, String type, String estimate, String exact) {
    Invocation run = countStandardInput(text);
    assertEquals(
        List.of("s " + status, "c s type " + type, "c s " + estimate, "c s exact " + exact),
        run.lines());
    assertEquals(0, run.status());
  }

  @ParameterizedTest
  @CsvSource({
    "p cnf 2 1|c max 1 0|1 2 0, Max#SAT",
    "p cnf 400000000 0, digits",
    "p cnf 2 2|1, truncated"
  })
  void noAnswerIsAFailureWithOneLine(String text, String cause) {
    Invocation run = countStandardInput(text);
    assertEquals(1, run.status());
    assertEquals(List.of("s UNKNOWN"), run.lines());
    assertEquals(1, run.err().lines().count());
    assertTrue(run.err().contains(cause), run.err());
  }
}
