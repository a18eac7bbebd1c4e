package org.branchwise.analysis;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Objects;
import org.branchwise.analysis.Analysis.Proof;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Problem;
import org.branchwise.generate.Family;
import org.junit.jupiter.api.Test;

class ProvingTest {
  private static final Formula CLAUSE = Formula.of(3, new int[] {1, 2});
  private static final AnalysisOptions OPTIONS = AnalysisOptions.defaults();

  private static Proof certify(Problem problem, long count, Budget budget) {
    Certificates certificates = Certificates.of(problem.formula(), Budget.unlimited());
    return Proving.certify(problem, certificates, BigInteger.valueOf(count), OPTIONS, budget);
  }

  private static Proof certify(Proving.ProofSource proof) {
    return Proving.certify(CLAUSE, proof, BigInteger.valueOf(6), OPTIONS, Budget.unlimited());
  }

  private static void assertVerdict(Boolean certified, String cause, Proof verdict) {
    assertEquals(certified, verdict.certified());
    assertTrue(String.valueOf(verdict.reason()).contains(cause), verdict.reason());
  }

  @Test
  void onlyTheCountOfAllModelsIsCertified() {
    Problem projected = Problem.of(CLAUSE).projectedOn(1);
    assertEquals(new Proof(true, null), certify(projected, 6, Budget.unlimited()));
    assertVerdict(false, "another count", certify(projected, 2, Budget.unlimited()));
  }

  @Test
  void aLimitIsNoFailure() {
    Problem problem = Problem.of(CLAUSE);
    Budget late = Budget.of(Duration.ofSeconds(-1), 1 << 30);
    assertVerdict(null, "--timeout", certify(problem, 6, late));
    assertVerdict(null, "memory", certify(problem, 6, Budget.of(Duration.ofHours(1), 1000)));
  }

  @Test
  void aFaultOfTheProverIsAFailure() {
    assertVerdict(
        false, "line 1", certify((out, budget) -> out.write("d 1 0\n".getBytes(US_ASCII))));
    assertVerdict(
        false,
        "a model is missing",
        certify(
            (out, budget) -> {
              throw new IllegalStateException("a model is missing");
            }));
  }

  @Test
  void theAttemptDoesNotCutAProofShort() {
    Formula formula = Family.RANDOM.generate(400, 1);
    Analysis.Count count = Objects.requireNonNull(new Analyzer().analyze(formula).count());
    Budget budget = Budget.unlimited();
    Proof verdict =
        Proving.certify(
            Problem.of(formula),
            Certificates.of(formula, budget),
            new BigInteger(String.valueOf(count.answer())),
            OPTIONS.withMaxWidth(0).withAttempt(Duration.ZERO),
            budget);
    assertEquals(new Proof(true, null), verdict);
  }
}
