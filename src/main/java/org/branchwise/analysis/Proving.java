package org.branchwise.analysis;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.concurrent.CancellationException;
import org.branchwise.analysis.Analysis.Proof;
import org.branchwise.check.InvalidProof;
import org.branchwise.check.ProofChecker;
import org.branchwise.count.CountOptions;
import org.branchwise.count.Decisions;
import org.branchwise.count.Intractable;
import org.branchwise.count.ModelCounter;
import org.branchwise.dimacs.Compression;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Problem;
import org.branchwise.proof.Prover;

/**
 * Compiles formulas, and makes and checks proofs of their counts. All of it is about the clauses
 * over all variables: weights and projections play no part.
 */
public final class Proving {
  private static final int CHUNK = 1 << 16;

  /** Up to so many bits, the JDK writes a number's digits in about a second. */
  private static final int SHORT_COUNT_BITS = 1 << 21;

  private Proving() {}

  /** Writes the proof of a formula's count. */
  interface ProofSource {
    void writeTo(OutputStream out, Budget budget) throws IOException;
  }

  /**
   * Counts by decisions alone, for a circuit or a proof. A wide formula may use all of the time.
   *
   * @throws Budget.TooLarge past the memory limit
   * @throws Budget.OutOfTime past the budget's time
   */
  public static Decisions compile(Formula formula, AnalysisOptions options, Budget budget) {
    return compile(formula, Certificates.of(formula, budget), options, budget);
  }

  private static Decisions compile(
      Formula formula, Certificates certificates, AnalysisOptions options, Budget budget) {
    CountOptions limits =
        new CountOptions(options.maxWidth(), options.timeout(), options.maxDigits());
    return ModelCounter.decisions(
        formula, certificates.hypergraph(), certificates.classification(), limits, budget);
  }

  /**
   * Checks a proof, compressed or not, and returns the digits of the count that it proves.
   *
   * @throws InvalidProof if it does not hold
   * @throws Budget.TooLarge past a limit
   * @throws Budget.OutOfTime past the budget's time
   */
  public static String check(
      Formula formula, InputStream proof, AnalysisOptions options, Budget budget)
      throws IOException {
    ProofChecker checker = new ProofChecker(formula, budget);
    try (InputStream text = Compression.open(proof, budget.memoryBytes())) {
      byte[] chunk = new byte[CHUNK];
      long total = 0;
      for (int length = text.read(chunk); length >= 0; length = text.read(chunk)) {
        total += length;
        if (total > options.maxBytes()) {
          throw new Budget.TooLarge(
              "the proof is past the limit of " + options.maxBytes() + " bytes; raise --max-bytes");
        }
        checker.write(chunk, 0, length);
      }
    }
    return digits(checker.finish(), options.maxDigits(), budget);
  }

  private static String digits(BigInteger count, long most, Budget budget) {
    if ((count.bitLength() - 1) * Math.log10(2) <= most) {
      String digits =
          count.bitLength() <= SHORT_COUNT_BITS
              ? count.toString()
              : Figure.exact(count, budget).toString();
      if (digits.length() <= most) {
        return digits;
      }
    }
    throw new Budget.TooLarge(
        "the proof holds, but its count has more than " + most + " digits; raise --max-digits");
  }

  /** Proves a count of all models, and checks the proof as it is made, with no file between. */
  static Proof certify(
      Problem problem,
      Certificates certificates,
      BigInteger modelCount,
      AnalysisOptions options,
      Budget budget) {
    Formula formula = problem.formula();
    return certify(
        formula,
        (out, share) ->
            Prover.write(formula, compile(formula, certificates, options, budget), out, share),
        modelCount,
        options,
        budget);
  }

  /** The prover and the checker run at once, so each has half of the memory. */
  static Proof certify(
      Formula formula,
      ProofSource proof,
      BigInteger modelCount,
      AnalysisOptions options,
      Budget budget) {
    try {
      budget.check();
      Budget half = Budget.of(budget.remaining(), budget.memoryBytes() / 2);
      ProofChecker checker = new ProofChecker(formula, half);
      proof.writeTo(checker, half);
      return checker.finish().equals(modelCount)
          ? new Proof(true, null)
          : failed("the proof gives another count than the counter");
    } catch (Budget.OutOfTime late) {
      return new Proof(null, Analyzer.outOfTime(options));
    } catch (Budget.TooLarge | Intractable limit) {
      return new Proof(null, limit.getMessage());
    } catch (OutOfMemoryError full) {
      return new Proof(null, Analyzer.outOfMemory());
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (InvalidProof fault) {
      return failed("the proof of the count does not hold (" + fault.getMessage() + ")");
    } catch (IOException | RuntimeException fault) {
      return failed("the count could not be proved (" + fault + ")");
    }
  }

  private static Proof failed(String cause) {
    return new Proof(false, cause + "; please report it");
  }
}
