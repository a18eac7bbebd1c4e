package org.branchwise.analysis;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.branchwise.count.CountOptions;
import org.branchwise.count.CountStatus;
import org.branchwise.count.ModelCounter;
import org.branchwise.count.Outcome;
import org.branchwise.count.Refutation;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Problem;
import org.branchwise.formula.Problem.Multiplier;
import org.branchwise.formula.Projection;
import org.branchwise.formula.Weights;
import org.jspecify.annotations.Nullable;

/**
 * The last stage of one analysis: counts the models, and answers what the file asks.
 *
 * <p>One run of the counter gives both, unless variables are hidden. The models then get a small
 * share of the time first, the answer all that it needs of the rest, and the models what is left.
 */
final class Counting {
  static final Analysis.Count SKIPPED =
      new Analysis.Count(CountStatus.SKIPPED, null, null, null, null, null, null, null, null);

  /** The first try at the models of a projected problem gets one of so many shares of the time. */
  private static final int TIME_SHARES = 10;

  private final Problem problem;
  private final Certificates certificates;
  private final AnalysisOptions options;
  private final CountOptions limits;
  private final Budget budget;
  private final List<String> warnings;
  private final Stopwatch stopwatch = new Stopwatch();

  /** A figure, or why there is none. */
  private record Result(CountStatus status, @Nullable Figure figure, @Nullable String reason) {}

  /** Prepares to count; a warning is added to the list if the question proves to be in doubt. */
  Counting(
      Problem problem,
      Certificates certificates,
      AnalysisOptions options,
      Budget budget,
      List<String> warnings) {
    this.problem = problem;
    this.certificates = certificates;
    this.options = options;
    this.budget = budget;
    this.warnings = warnings;
    limits = new CountOptions(options.maxWidth(), options.attempt(), options.maxDigits());
  }

  /** Running out of time or memory here costs only the count or the answer, not the structure. */
  Analysis.Count run() {
    Projection projection = problem.projection();
    if (problem.answerable() && problem.showsEveryVariable()) {
      Outcome both = count(null, weights(), !options.answerOnly(), budget);
      Result weighed = weights() == null ? null : answer(both);
      Result models = models(both, budget);
      return row(both, models, both, weighed == null ? answer(both, models) : weighed);
    }
    if (problem.answerable() && projection != null) {
      return runProjected(projection);
    }
    if (problem.answerable()) {
      warnings.add("the count is projected, but no variables are named; the answer is left null");
    }
    Outcome plain = options.answerOnly() ? stopped(CountStatus.SKIPPED, null) : countModels(budget);
    return row(plain, models(plain, budget), plain, null);
  }

  private Analysis.Count runProjected(Projection projection) {
    Budget first = budget.limitedTo(budget.remaining().dividedBy(TIME_SHARES));
    Duration firstTime = first.remaining();
    Outcome plain = options.answerOnly() ? stopped(CountStatus.SKIPPED, null) : countModels(first);
    Result models = models(plain, first);
    ScaledInteger known = plain.count();
    boolean wantsModels = known == null && !options.answerOnly();
    Outcome projected =
        known != null && known.isZero() ? plain : count(projection, weights(), wantsModels, budget);
    Result answer = answer(projected);
    if (models.status == CountStatus.TIMEOUT || models.status == CountStatus.INTRACTABLE) {
      if (known == null && projected.models() != null) {
        plain = projected;
      } else if (known == null
          && models.status == CountStatus.TIMEOUT
          && budget.remaining().compareTo(firstTime) > 0) {
        plain = countModels(budget);
      }
      models = models(plain, budget);
    }
    return row(plain, models, projected, answer);
  }

  private Outcome countModels(Budget time) {
    return count(null, null, true, time);
  }

  private Outcome count(
      @Nullable Projection projection,
      @Nullable Weights weights,
      boolean wantsModels,
      Budget time) {
    try {
      return ModelCounter.run(
          problem.formula(),
          projection,
          weights,
          wantsModels,
          certificates.hypergraph(),
          certificates.classification(),
          limits,
          time);
    } catch (OutOfMemoryError full) {
      return stopped(CountStatus.TOO_LARGE, Analyzer.outOfMemory());
    }
  }

  private static Outcome stopped(CountStatus status, @Nullable String message) {
    return new Outcome(status, null, null, null, null, null, message);
  }

  private @Nullable Weights weights() {
    return Weights.NONE.equals(problem.weights()) ? null : problem.weights();
  }

  private Result models(Outcome outcome, Budget time) {
    ScaledInteger models = outcome.models();
    if (options.answerOnly() && weights() != null) {
      return new Result(CountStatus.SKIPPED, null, null);
    }
    return models == null
        ? failure(outcome.status(), outcome.message())
        : within(() -> Figure.exact(limits.withinDigits(models, time), time));
  }

  /** The answer of a problem without weights or hidden variables, whose long text is made once. */
  private Result answer(Outcome outcome, Result models) {
    return problem.multiplier().equals(Multiplier.ONE) ? models : answer(outcome);
  }

  private Result answer(Outcome outcome) {
    ScaledInteger count = outcome.count();
    BigDecimal weight = outcome.weight();
    Multiplier multiplier = problem.multiplier();
    if (count != null && (weights() == null || count.isZero())) {
      return within(
          () -> {
            BigInteger whole = limits.withinDigits(count, budget);
            return count.isZero() || multiplier.equals(Multiplier.ONE)
                ? Figure.exact(whole, budget)
                : Multiplication.of(whole, multiplier, options.maxDigits(), budget);
          });
    }
    return weight == null
        ? failure(outcome.status(), outcome.message())
        : within(() -> Multiplication.of(weight, multiplier));
  }

  private Result within(Supplier<@Nullable Figure> work) {
    try {
      return new Result(CountStatus.COUNTED, work.get(), null);
    } catch (Budget.OutOfTime late) {
      return failure(CountStatus.TIMEOUT, null);
    } catch (Budget.TooLarge large) {
      return failure(CountStatus.TOO_LARGE, large.getMessage());
    } catch (OutOfMemoryError full) {
      return failure(CountStatus.TOO_LARGE, Analyzer.outOfMemory());
    }
  }

  private Result failure(CountStatus status, @Nullable String message) {
    return new Result(
        status, null, status == CountStatus.TIMEOUT ? Analyzer.outOfTime(options) : message);
  }

  /** The answer stands only if no weight that the file leaves out could matter; else null. */
  private @Nullable Result checked(@Nullable Result answer) {
    List<Integer> unweighed = problem.unweighed();
    if (answer == null || answer.figure == null || unweighed.isEmpty()) {
      return answer;
    }
    Result result =
        within(
            () ->
                Refutation.refutesAll(problem.formula(), unweighed, budget) ? answer.figure : null);
    if (result.status == CountStatus.COUNTED && result.figure == null) {
      warnings.add(
          "literal "
              + unweighed.get(0)
              + (unweighed.size() > 1 ? " and others have" : " has")
              + " no weight that the opposite one implies, and a model needs one; the answer is"
              + " left null");
      return null;
    }
    return result;
  }

  /** A weight is found without a count only if it is not zero. */
  private static @Nullable Boolean satisfiable(Outcome plain, Outcome asked) {
    ScaledInteger count = plain.count() == null ? asked.count() : plain.count();
    if (count == null) {
      return asked.weight() == null ? null : true;
    }
    return !count.isZero();
  }

  /** A null answer stands for a question in doubt. */
  private Analysis.Count row(Outcome plain, Result models, Outcome asked, @Nullable Result found) {
    Result answer = checked(found);
    Outcome.Rest rest = plain.rest();
    String why = answer == null ? String.join("; ", warnings) : answer.reason;
    if (answer != null && answer.status == CountStatus.TOO_LARGE && models.figure != null) {
      warnings.add(why + "; the answer is left null");
    }
    return new Analysis.Count(
        models.status,
        models.figure == null ? null : plain.method(),
        models.figure,
        answer == null ? null : answer.figure,
        rest == null ? null : rest.structureClass(),
        rest == null ? null : rest.primalWidth(),
        rest == null ? null : rest.incidenceWidth(),
        models.reason != null || answer == null ? models.reason : answer.reason,
        stopwatch.millis(),
        new Analysis.Answering(
            answer == null ? AnswerStatus.UNSUPPORTED : AnswerStatus.of(answer.status),
            why,
            satisfiable(plain, asked)),
        rest == null ? null : Measuring.of(rest, options, budget));
  }
}
