package org.branchwise.analysis;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.branchwise.count.CountOptions;
import org.branchwise.count.Intractable;
import org.branchwise.count.ModelCounter;
import org.branchwise.count.Refutation;
import org.branchwise.count.tape.Tape;
import org.branchwise.dimacs.DimacsException;
import org.branchwise.dimacs.DimacsFile;
import org.branchwise.dimacs.DimacsReader;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Problem;
import org.branchwise.formula.Projection;
import org.branchwise.formula.Weights;
import org.branchwise.variables.Marginals;
import org.branchwise.variables.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Every variable's count in one formula, or why there are none.
 *
 * @param reason null if counted
 * @param variables those from 1 on, in order; empty unless counted
 * @param warnings what was odd in the file, and why probabilities are missing
 */
public record VariableCounts(
    AnswerStatus status, @Nullable String reason, List<Variable> variables, List<String> warnings) {

  public VariableCounts {
    variables = List.copyOf(variables);
    warnings = List.copyOf(warnings);
  }

  /**
   * Reads a file with its names, counts, and leaves the stream open. A formula that is too hard or
   * too large gives a status.
   *
   * @param name the file's name, or empty
   * @throws DimacsException if the content is neither a CNF formula nor a hypergraph
   * @throws Budget.TooLarge if the reading passes a limit
   * @throws Budget.OutOfTime if the reading passes the timeout
   */
  public static VariableCounts read(InputStream in, String name, AnalysisOptions options)
      throws IOException {
    Analyzer analyzer = new Analyzer(options);
    Budget budget = analyzer.budget();
    DimacsFile file = DimacsReader.readWithNames(in, name, analyzer.limits(), budget);
    return of(file, () -> Certificates.of(file.problem().formula(), budget), options, budget);
  }

  static VariableCounts of(
      DimacsFile file, Certificates certificates, AnalysisOptions options, Budget budget) {
    return of(file, () -> certificates, options, budget);
  }

  private static VariableCounts of(
      DimacsFile file, Supplier<Certificates> certified, AnalysisOptions options, Budget budget) {
    Problem problem = file.problem();
    List<String> warnings = new ArrayList<>(file.warnings());
    if (file.names() != null) {
      return stopped(AnswerStatus.UNSUPPORTED, "a hypergraph has no models", warnings);
    }
    if (options.strict() && !warnings.isEmpty()) {
      String reason = "--strict refuses a file with a warning: " + warnings.get(0);
      return stopped(AnswerStatus.UNSUPPORTED, reason, warnings);
    }
    Projection projection = problem.showsEveryVariable() ? null : problem.projection();
    if (!problem.showsEveryVariable() && (projection == null || !problem.answerable())) {
      String doubt = warnings.isEmpty() ? "no variables are named" : String.join("; ", warnings);
      return stopped(AnswerStatus.UNSUPPORTED, "the projection is in doubt: " + doubt, warnings);
    }
    CountOptions limits =
        new CountOptions(options.maxWidth(), options.attempt(), options.maxDigits());
    try {
      Certificates certificates = certified.get();
      Tape tape =
          ModelCounter.tape(
              problem.formula(),
              projection,
              certificates.hypergraph(),
              certificates.classification(),
              limits,
              budget);
      List<Variable> rows = Marginals.count(tape, projection, file.variableNames(), limits, budget);
      try {
        rows = weigh(rows, tape, problem, warnings, budget);
      } catch (Budget.OutOfTime late) {
        rows = unweighed(rows, Analyzer.outOfTime(options), warnings);
      } catch (Budget.TooLarge large) {
        rows = unweighed(rows, large.getMessage(), warnings);
      }
      return new VariableCounts(AnswerStatus.COUNTED, null, rows, warnings);
    } catch (Intractable hard) {
      return stopped(AnswerStatus.INTRACTABLE, hard.getMessage(), warnings);
    } catch (Budget.OutOfTime late) {
      return stopped(AnswerStatus.TIMEOUT, Analyzer.outOfTime(options), warnings);
    } catch (Budget.TooLarge large) {
      return stopped(AnswerStatus.TOO_LARGE, large.getMessage(), warnings);
    } catch (OutOfMemoryError full) {
      return stopped(AnswerStatus.TOO_LARGE, Analyzer.outOfMemory(), warnings);
    }
  }

  private static List<Variable> weigh(
      List<Variable> rows, Tape tape, Problem problem, List<String> warnings, Budget budget) {
    if (!problem.answerable()) {
      return unweighed(rows, "what the file asks is in doubt", warnings);
    }
    Weights weights = problem.weights();
    if (!problem.unweighed().isEmpty()
        && !Refutation.refutesAll(problem.formula(), problem.unweighed(), budget)) {
      return unweighed(rows, "a model needs a weight that the file does not give", warnings);
    }
    return weights == null || weights.equals(Weights.NONE)
        ? rows
        : Marginals.weigh(rows, tape, weights, problem.projection(), budget);
  }

  private static List<Variable> unweighed(
      List<Variable> rows, @Nullable String reason, List<String> warnings) {
    warnings.add(reason + "; the probabilities are left null");
    return Marginals.unweighed(rows);
  }

  private static VariableCounts stopped(
      AnswerStatus status, @Nullable String reason, List<String> warnings) {
    return new VariableCounts(status, reason, List.of(), warnings);
  }
}
