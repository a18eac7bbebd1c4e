package org.branchwise.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.branchwise.check.InvalidProof;
import org.branchwise.circuit.NnfWriter;
import org.branchwise.count.ConstraintCounter;
import org.branchwise.count.CountStatus;
import org.branchwise.dimacs.DimacsException;
import org.branchwise.dimacs.DimacsFile;
import org.branchwise.dimacs.DimacsReader;
import org.branchwise.dimacs.Limits;
import org.branchwise.features.Features;
import org.branchwise.formula.Budget;
import org.branchwise.formula.ConstraintProblem;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Heap;
import org.branchwise.formula.Problem;
import org.branchwise.formula.Projection;
import org.branchwise.proof.Prover;
import org.branchwise.variables.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Reads, classifies and counts one formula at a time. It keeps no state, so threads may share it.
 *
 * <p>The {@code analyze} methods throw nothing for a bad, large or hard formula: the {@link
 * Analysis} says what happened, and keeps what was known by then. They throw {@link
 * CancellationException} if the thread is interrupted.
 */
public final class Analyzer {
  /** Changes whenever the same file and options may give another row. */
  public static final String VERSION = "1.1.0";

  /** The counts of a formula's variables may together have so many times the digits of one. */
  private static final int COUNTS_OF_FULL_LENGTH = 100;

  private final AnalysisOptions options;
  private final UnaryOperator<BigInteger> claim;

  public Analyzer() {
    this(AnalysisOptions.defaults());
  }

  public Analyzer(AnalysisOptions options) {
    this(options, UnaryOperator.identity());
  }

  /** An analyzer that sets a proof against this function of the count, as if it had miscounted. */
  Analyzer(AnalysisOptions options, UnaryOperator<BigInteger> claim) {
    this.options = options;
    this.claim = claim;
  }

  public AnalysisOptions options() {
    return options;
  }

  /** Analyzes a DIMACS file or a hypergraph in HyperBench's format, compressed or not. */
  public Analysis analyze(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return analyze(in, file.toString());
    } catch (IOException fault) {
      return Analysis.failed(Status.ERROR, unreadable(fault));
    }
  }

  /** Analyzes the bytes of such a file, and leaves the stream open. */
  public Analysis analyze(InputStream in) {
    return analyze(in, "");
  }

  /** The same for a file whose name is known, which helps to tell its format. */
  public Analysis analyze(InputStream in, String name) {
    return new Run()
        .analyze(
            budget ->
                options.variables()
                    ? DimacsReader.readWithNames(in, name, limits(), budget)
                    : DimacsReader.read(in, name, limits(), budget));
  }

  /** Analyzes a formula that is already in memory, with its weights if it has any. */
  public Analysis analyze(Problem problem) {
    return new Run().analyze(budget -> new DimacsFile(problem, null, List.of()));
  }

  public Analysis analyze(Formula formula) {
    return analyze(Problem.of(formula));
  }

  /** Analyzes DIMACS text. */
  public Analysis analyzeText(String dimacs) {
    return analyze(new ByteArrayInputStream(dimacs.getBytes(UTF_8)));
  }

  /**
   * Only reads a file, within the options' limits, and leaves the stream open.
   *
   * @throws DimacsException if the content is neither a CNF formula nor a hypergraph
   * @throws Budget.TooLarge past a limit
   * @throws Budget.OutOfTime past the timeout
   */
  public DimacsFile read(InputStream in, String name) throws IOException {
    return DimacsReader.read(in, name, limits(), budget());
  }

  /**
   * Only classifies a formula, and keeps every certificate.
   *
   * @throws Budget.TooLarge past the memory limit
   * @throws Budget.OutOfTime past the timeout
   */
  public Certificates certify(Formula formula) {
    return Certificates.of(formula, budget());
  }

  /**
   * Counts the solutions of constraints in negative representation (#CSPneg). The result is empty
   * if their variable sets have no disjoint branches.
   *
   * @throws Budget.TooLarge past the memory limit
   * @throws Budget.OutOfTime past the timeout
   */
  public Optional<BigInteger> count(ConstraintProblem problem) {
    return ConstraintCounter.count(problem, budget());
  }

  /**
   * Writes a formula as a smooth d-DNNF in c2d's format, and leaves the stream open.
   *
   * @throws Budget.TooLarge past a limit
   * @throws Budget.OutOfTime past the timeout
   */
  public void compile(Formula formula, OutputStream circuit) throws IOException {
    Budget budget = budget();
    NnfWriter.write(Proving.compile(formula, options, budget), circuit, budget);
  }

  /** The same for a proof of its count, in CPOG's format. */
  public void prove(Formula formula, OutputStream proof) throws IOException {
    Budget budget = budget();
    Prover.write(formula, Proving.compile(formula, options, budget), proof, budget);
  }

  /**
   * Checks a proof, compressed or not, and returns the digits of the count that it proves.
   *
   * @throws InvalidProof if it does not hold
   * @throws Budget.TooLarge past a limit
   * @throws Budget.OutOfTime past the timeout
   */
  public String check(Formula formula, InputStream proof) throws IOException {
    return Proving.check(formula, proof, options, budget());
  }

  Limits limits() {
    return new Limits(options.maxLiterals(), options.maxVariables(), options.maxBytes());
  }

  Budget budget() {
    return Budget.of(options.timeout(), options.memoryBytes());
  }

  static String outOfTime(AnalysisOptions options) {
    BigDecimal seconds = BigDecimal.valueOf(options.timeout().toMillis(), 3);
    return "the time ran out after "
        + seconds.stripTrailingZeros().toPlainString()
        + " s; raise --timeout";
  }

  static String outOfMemory() {
    return "the work is past the "
        + Analysis.MEMORY_LIMIT
        + ", a heap of "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MiB; "
        + Heap.ADVICE;
  }

  private static String unreadable(IOException fault) {
    return "the file could not be read (" + fault + "); check it and run again";
  }

  private interface Source {
    DimacsFile get(Budget budget) throws IOException;
  }

  /** One analysis. Its fields hold what the finished stages found, should a later one fail. */
  private final class Run {
    private final List<String> warnings = new ArrayList<>();
    private Analysis.@Nullable Content content;
    private @Nullable Features features;
    private Analysis.@Nullable Proof proof;

    Analysis analyze(Source source) {
      try {
        return stages(source, budget());
      } catch (DimacsException fault) {
        return stopped(
            fault.isUnsupported() ? Status.UNSUPPORTED : Status.INVALID, fault.getMessage());
      } catch (Budget.TooLarge large) {
        return stopped(Status.TOO_LARGE, large.getMessage());
      } catch (OutOfMemoryError full) {
        return stopped(Status.TOO_LARGE, outOfMemory());
      } catch (Budget.OutOfTime late) {
        return stopped(Status.TIMEOUT, outOfTime(options));
      } catch (CancellationException cancelled) {
        throw cancelled;
      } catch (IOException fault) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the reading was interrupted");
        }
        return stopped(Status.ERROR, unreadable(fault));
      } catch (RuntimeException | StackOverflowError | LinkageError fault) {
        return stopped(Status.ERROR, "the analysis failed (" + fault + "); please report it");
      }
    }

    private Analysis stages(Source source, Budget budget) throws IOException {
      DimacsFile file = load(source, budget);
      if (options.strict() && !warnings.isEmpty()) {
        return refusedAsStrict(warnings.get(0));
      }
      if (options.features() && file.names() == null) {
        features = Measuring.optional(() -> Features.of(file.gbdClauses(budget), budget));
      }
      Stopwatch stopwatch = new Stopwatch();
      Certificates certificates = Certificates.of(file.problem().formula(), budget);
      Analysis.Structure structure = certificates.toStructure(stopwatch);
      Analysis.Count count = count(file, certificates, budget);
      if (options.strict()
          && count.answering().status() == AnswerStatus.UNSUPPORTED
          && !warnings.isEmpty()) {
        return refusedAsStrict(warnings.get(0));
      }
      String message = count.status() == CountStatus.TOO_LARGE ? count.reason() : null;
      int[] backdoor = Measuring.backdoor(certificates, options, budget);
      Figure models = count.models();
      boolean counted = models != null || count.answer() != null;
      List<Variable> variables =
          options.variables() && counted ? variables(file, certificates, budget) : null;
      if (options.certify() && models != null) {
        BigInteger claimed = claim.apply(models.value().toBigIntegerExact());
        proof = Proving.certify(file.problem(), certificates, claimed, options, budget);
        if (Boolean.FALSE.equals(proof.certified())) {
          return stopped(Status.ERROR, proof.reason());
        }
      }
      return new Analysis(
          Status.OK, message, warnings, content, structure, count, backdoor, features, variables,
          proof);
    }

    private @Nullable List<Variable> variables(
        DimacsFile file, Certificates certificates, Budget budget) {
      VariableCounts counts = VariableCounts.of(file, certificates, options, budget);
      long digits =
          counts.variables().stream()
              .map(Variable::models)
              .mapToLong(models -> models == null ? 0 : models.length())
              .sum();
      String reason = counts.reason();
      if (digits / COUNTS_OF_FULL_LENGTH > options.maxDigits()) {
        reason = "together they have " + digits + " digits; raise --max-digits";
      } else if (counts.status() == AnswerStatus.COUNTED) {
        counts.warnings().stream()
            .filter(warning -> !warnings.contains(warning))
            .forEach(warning -> warnings.add(Analysis.VARIABLES_WARNING + warning));
        return counts.variables();
      }
      warnings.add(Analysis.VARIABLES_WARNING + "their counts are left out: " + reason);
      return null;
    }

    private Analysis.Count count(DimacsFile file, Certificates certificates, Budget budget) {
      if (file.names() != null) {
        boolean alphaAcyclic = certificates.classification().alphaAcyclic();
        return HypergraphWidths.of(file.problem().formula(), alphaAcyclic, options, budget);
      }
      return options.count()
          ? new Counting(file.problem(), certificates, options, budget, warnings).run()
          : Counting.SKIPPED;
    }

    private DimacsFile load(Source source, Budget budget) throws IOException {
      Stopwatch stopwatch = new Stopwatch();
      DimacsFile input = source.get(budget);
      Formula formula = input.problem().formula();
      Projection projection = input.problem().projection();
      warnings.addAll(input.warnings());
      content =
          new Analysis.Content(
              input.gbdHash(),
              input.names() == null ? input.problem().type() : null,
              formula.variableCount(),
              formula.clauseCount(),
              formula.literalCount(),
              formula.maxClauseLength(),
              stopwatch.millis(),
              projection == null ? null : (long) projection.size(),
              input.names());
      return input;
    }

    private Analysis refusedAsStrict(String warning) {
      return stopped(Status.INVALID, "--strict refuses a file with a warning: " + warning);
    }

    private Analysis stopped(Status status, @Nullable String message) {
      return new Analysis(
          status, message, warnings, content, null, null, null, features, null, proof);
    }
  }
}
