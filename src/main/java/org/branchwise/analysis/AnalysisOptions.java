package org.branchwise.analysis;

import java.io.Serializable;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * What an {@link Analyzer} does with each formula, and its limits. Start from {@link #defaults()};
 * each {@code with} method returns a changed copy.
 */
public final class AnalysisOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Stands for a share of the heap of whichever JVM runs the analysis. */
  private static final long SHARE_OF_HEAP = 0;

  private Duration timeout = Duration.ofSeconds(60);
  private long maxLiterals = 2_000_000_000;
  private long maxVariables = 500_000_000;
  private long maxBytes = 32L << 30;
  private long maxDigits = 10_000_000;
  private boolean strict;
  private boolean count = true;
  private boolean answerOnly;
  private boolean features;
  private boolean variables;
  private boolean certify;
  private int maxWidth = 64;
  private Duration attempt = Duration.ofSeconds(5);
  private long memoryBytes = SHARE_OF_HEAP;

  private AnalysisOptions() {}

  public static AnalysisOptions defaults() {
    return new AnalysisOptions();
  }

  /** The time for one formula, from its first byte to its count. */
  public Duration timeout() {
    return timeout;
  }

  public AnalysisOptions withTimeout(Duration value) {
    require(!value.isNegative() && !value.isZero(), "the timeout must be positive");
    return changed(copy -> copy.timeout = value);
  }

  /** The most literals in one formula. */
  public long maxLiterals() {
    return maxLiterals;
  }

  public AnalysisOptions withMaxLiterals(long value) {
    require(value >= 0, "the limit on literals must not be negative");
    return changed(copy -> copy.maxLiterals = value);
  }

  /** The highest variable number, declared or used. */
  public long maxVariables() {
    return maxVariables;
  }

  public AnalysisOptions withMaxVariables(long value) {
    require(value >= 0, "the limit on variables must not be negative");
    return changed(copy -> copy.maxVariables = value);
  }

  /** The most bytes in one file, after decompression. */
  public long maxBytes() {
    return maxBytes;
  }

  public AnalysisOptions withMaxBytes(long value) {
    require(value >= 0, "the limit on bytes must not be negative");
    return changed(copy -> copy.maxBytes = value);
  }

  /** The most decimal digits in a count. */
  public long maxDigits() {
    return maxDigits;
  }

  public AnalysisOptions withMaxDigits(long value) {
    require(value > 0, "the limit on digits must be positive");
    return changed(copy -> copy.maxDigits = value);
  }

  /** Whether a file that would get a warning is invalid instead. */
  public boolean strict() {
    return strict;
  }

  public AnalysisOptions withStrict(boolean value) {
    return changed(copy -> copy.strict = value);
  }

  /** Whether models are counted, or the formula only classified. */
  public boolean count() {
    return count;
  }

  public AnalysisOptions withCount(boolean value) {
    return changed(copy -> copy.count = value);
  }

  /**
   * Whether to skip what the answer does not need: the modular and clique widths, the backdoor, and
   * the count of all models where the answer is something else.
   */
  public boolean answerOnly() {
    return answerOnly;
  }

  public AnalysisOptions withAnswerOnly(boolean value) {
    return changed(copy -> copy.answerOnly = value);
  }

  /** Whether a formula also gets the Global Benchmark Database's base features and isohash. */
  public boolean features() {
    return features;
  }

  public AnalysisOptions withFeatures(boolean value) {
    return changed(copy -> copy.features = value);
  }

  /** Whether a counted formula also gets a count for each variable, in the time that is left. */
  public boolean variables() {
    return variables;
  }

  public AnalysisOptions withVariables(boolean value) {
    return changed(copy -> copy.variables = value);
  }

  /** Whether a proof of the count of all models is made and checked, in the time that is left. */
  public boolean certify() {
    return certify;
  }

  public AnalysisOptions withCertify(boolean value) {
    return changed(copy -> copy.certify = value);
  }

  /** The width past which a cyclic formula gets only the short {@link #attempt()}. */
  public int maxWidth() {
    return maxWidth;
  }

  public AnalysisOptions withMaxWidth(int value) {
    require(value >= 0, "the limit on width must not be negative");
    return changed(copy -> copy.maxWidth = value);
  }

  /** The time spent on a formula past {@link #maxWidth()} before it is called intractable. */
  public Duration attempt() {
    return attempt;
  }

  public AnalysisOptions withAttempt(Duration value) {
    require(!value.isNegative(), "the time for an attempt must not be negative");
    return changed(copy -> copy.attempt = value);
  }

  /**
   * The memory for one formula. By default it is seven eighths of the heap, which suits one
   * analysis at a time; threads that share a heap should each be given their part.
   */
  public long memoryBytes() {
    return memoryBytes == SHARE_OF_HEAP ? Runtime.getRuntime().maxMemory() / 8 * 7 : memoryBytes;
  }

  public AnalysisOptions withMemoryBytes(long value) {
    require(value > 0, "the memory for one formula must be positive");
    return changed(copy -> copy.memoryBytes = value);
  }

  private AnalysisOptions changed(Consumer<AnalysisOptions> change) {
    AnalysisOptions copy = new AnalysisOptions();
    copy.timeout = timeout;
    copy.maxLiterals = maxLiterals;
    copy.maxVariables = maxVariables;
    copy.maxBytes = maxBytes;
    copy.maxDigits = maxDigits;
    copy.strict = strict;
    copy.count = count;
    copy.answerOnly = answerOnly;
    copy.features = features;
    copy.variables = variables;
    copy.certify = certify;
    copy.maxWidth = maxWidth;
    copy.attempt = attempt;
    copy.memoryBytes = memoryBytes;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
