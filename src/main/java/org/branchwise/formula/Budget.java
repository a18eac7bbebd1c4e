package org.branchwise.formula;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The time and memory that the work on one formula may take. Long loops call {@link #spend}, and
 * large allocations call {@link #requireMemory} first. A budget belongs to one thread.
 */
public final class Budget {
  private static final long STEPS_BETWEEN_CHECKS = 1 << 15;
  private static final Duration FOREVER = Duration.ofDays(36_500);

  private final long deadline;
  private final long memoryBytes;
  private final @Nullable Budget parent;
  private @Nullable Budget latestChild;
  private long stepsUntilCheck = STEPS_BETWEEN_CHECKS;

  /** The steps of this budget and those made from it, up to the last settling of each. */
  private long settled;

  private long countdownWhenSettled = STEPS_BETWEEN_CHECKS;

  private Budget(long deadline, long memoryBytes, @Nullable Budget parent) {
    this.deadline = deadline;
    this.memoryBytes = memoryBytes;
    this.parent = parent;
  }

  /** A budget whose time starts now. */
  public static Budget of(Duration time, long memoryBytes) {
    Duration bounded = time.compareTo(FOREVER) < 0 ? time : FOREVER;
    return new Budget(System.nanoTime() + bounded.toNanos(), memoryBytes, null);
  }

  /** No time limit, and the whole heap. */
  public static Budget unlimited() {
    return of(FOREVER, Runtime.getRuntime().maxMemory());
  }

  /** A budget that ends after {@code time} or with this one, whichever is sooner. */
  public Budget limitedTo(Duration time) {
    if (latestChild != null) {
      latestChild.settle();
    }
    long end = time.compareTo(remaining()) < 0 ? System.nanoTime() + time.toNanos() : deadline;
    latestChild = new Budget(end, memoryBytes, this);
    return latestChild;
  }

  /** The time left; negative once it has run out. */
  public Duration remaining() {
    return Duration.ofNanos(deadline - System.nanoTime());
  }

  public long memoryBytes() {
    return memoryBytes;
  }

  /** Records elementary steps, and looks at the clock once enough have added up. */
  public void spend(long steps) {
    stepsUntilCheck -= steps;
    if (stepsUntilCheck < 0) {
      restartCountdown();
    }
  }

  /**
   * The steps recorded so far, here and in the budgets made by {@link #limitedTo}. The sum is exact
   * if each of those is done with before the next is made; otherwise it may lack an earlier one's
   * steps since its last look at the clock.
   */
  public long spent() {
    settle();
    return settled;
  }

  private void restartCountdown() {
    settle();
    stepsUntilCheck = STEPS_BETWEEN_CHECKS;
    countdownWhenSettled = STEPS_BETWEEN_CHECKS;
    check();
  }

  private void settle() {
    if (latestChild != null) {
      latestChild.settle();
    }
    long steps = countdownWhenSettled - stepsUntilCheck;
    countdownWhenSettled = stepsUntilCheck;
    for (Budget budget = this; budget != null; budget = budget.parent) {
      budget.settled += steps;
    }
  }

  /**
   * Looks at the clock now.
   *
   * @throws OutOfTime if the time has run out
   * @throws CancellationException if the thread was interrupted
   */
  public void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the analysis was interrupted");
    }
    if (System.nanoTime() - deadline > 0) {
      throw new OutOfTime();
    }
  }

  /** Throws {@link TooLarge} unless {@code bytes} in all, for the named purpose, fit the budget. */
  public void requireMemory(long bytes, String purpose) {
    if (bytes > memoryBytes) {
      throw new TooLarge(
          purpose
              + " needs about "
              + ((bytes >> 20) + 1)
              + " MiB, past the memory limit of "
              + (memoryBytes >> 20)
              + " MiB for one formula; "
              + Heap.ADVICE);
    }
  }

  /** The time ran out. */
  public static final class OutOfTime extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutOfTime() {
      super("the time ran out", null, false, false);
    }
  }

  /** A size limit was passed; the message names it. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TooLarge(String message) {
      super(message, null, false, false);
    }
  }
}
