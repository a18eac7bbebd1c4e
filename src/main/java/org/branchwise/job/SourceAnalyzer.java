package org.branchwise.job;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.conf.Configuration;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Status;
import org.branchwise.corpus.Fault;
import org.branchwise.corpus.Outage;
import org.branchwise.corpus.RemoteStream;
import org.branchwise.corpus.Source;
import org.branchwise.corpus.SourceReader;
import org.branchwise.count.CountStatus;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Heap;

/** Analyzes sources, and turns whatever goes wrong with one, but an outage, into its result. */
final class SourceAnalyzer implements Closeable {
  private static final int TRIES_ON_A_SLOW_STORE = 3;

  /** Stalls of the store may take this part of the timeout before a timeout is laid to them. */
  private static final int TOLERATED_PART = 10;

  private final SourceReader reader;

  /** An analysis, and whether more memory might have given a better one. */
  record Result(Analysis analysis, boolean lackedMemory) {}

  SourceAnalyzer(Configuration hadoop) {
    this.reader = new SourceReader(hadoop);
  }

  /**
   * Analyzes a source. A timeout would stand in later runs too, so one that came of waiting for the
   * store does not count: the source is analyzed again, with that time added.
   *
   * @throws Outage if the store fails, or stalls for ever longer
   */
  Result analyze(Source source, AnalysisOptions options) {
    Duration added = Duration.ZERO;
    for (int tries = 0; tries < TRIES_ON_A_SLOW_STORE; tries++) {
      Duration before = RemoteStream.stalled();
      Result result =
          analyzeOnce(
              source, tries == 0 ? options : options.withTimeout(options.timeout().plus(added)));
      Duration stalled = RemoteStream.stalled().minus(before);
      if (!timedOut(result.analysis())
          || stalled.minus(added).compareTo(options.timeout().dividedBy(TOLERATED_PART)) <= 0) {
        return result;
      }
      added = stalled.multipliedBy(2);
    }
    throw new Outage(source.location(), "it answers too slowly for the file to be read");
  }

  private static boolean timedOut(Analysis analysis) {
    Analysis.Count count = analysis.count();
    return analysis.status() == Status.TIMEOUT
        || (count != null && count.status() == CountStatus.TIMEOUT);
  }

  private Result analyzeOnce(Source source, AnalysisOptions options) {
    Fault fault = source.fault();
    if (fault != null) {
      return failed(fault);
    }
    try (InputStream in = reader.open(source)) {
      Analysis analysis = new Analyzer(options).analyze(in, source.path());
      return new Result(analysis, analysis.lackedMemory());
    } catch (CancellationException e) {
      throw e;
    } catch (IOException e) {
      return failed(Fault.unreadable("file", Fault.cause(e)));
    } catch (OutOfMemoryError | Budget.TooLarge e) {
      String message = "the formula does not fit the memory limit; " + Heap.ADVICE;
      return new Result(Analysis.failed(Status.TOO_LARGE, message), true);
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
      return failed(
          new Fault(Status.ERROR, "the analysis failed with " + e + "; please report it"));
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private static Result failed(Fault fault) {
    return new Result(Analysis.failed(fault.status(), fault.message()), false);
  }
}
