package org.branchwise.job;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.BiConsumer;
import java.util.function.IntToLongFunction;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.Resubmitted$;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkStatusTracker;
import org.apache.spark.TaskCommitDenied;
import org.apache.spark.TaskFailedReason;
import org.apache.spark.TaskKilled;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationEnd;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.jspecify.annotations.Nullable;

/**
 * Ends a job that gets nowhere: one of its tasks keeps throwing, or keeps being lost while nothing
 * new is finished, or it has no executor for long. To make again what was lost is no progress.
 */
final class Watchdog extends SparkListener {
  /** More than it takes to blame a file; see {@link BatchTask}. */
  static final int MOST_LOSSES = 16;

  /** A JVM runs one Spark at a time. */
  private static volatile @Nullable IntToLongFunction savedRows;

  private final int mostFailures;
  private final BiConsumer<Integer, String> cancelStage;
  private final Map<Integer, BitSet> finished = new HashMap<>();
  private final Map<Task, Integer> failures = new HashMap<>();
  private final Map<Task, Integer> losses = new HashMap<>();
  private final Map<Task, Long> saved = new HashMap<>();
  private @Nullable Timer timer;

  private record Task(int stage, int partition) {}

  Watchdog(int mostFailures, BiConsumer<Integer, String> cancelStage) {
    this.mostFailures = mostFailures;
    this.cancelStage = cancelStage;
  }

  static void watch(SparkContext spark, int mostFailures, Duration mostIdle) {
    Watchdog watchdog = new Watchdog(mostFailures, spark::cancelStage);
    watchdog.timer = new Timer("branchwise-watchdog", true);
    watchdog.timer.schedule(new Idleness(spark, mostIdle), 0, Idleness.TICK.toMillis());
    spark.addSparkListener(watchdog);
  }

  /** Lets the rows that a partition has saved count as progress; null ends that. */
  static void countSavedRows(@Nullable IntToLongFunction rowsOfPartition) {
    savedRows = rowsOfPartition;
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    Task task = new Task(end.stageId(), end.taskInfo().partitionId());
    if (!(end.reason() instanceof TaskFailedReason reason)) {
      succeeded(task);
    } else if (reason instanceof ExceptionFailure thrown && !Losses.isFullHeap(thrown)) {
      if (failures.merge(task, 1, Integer::sum) == mostFailures) {
        cancel(task, "a task failed " + mostFailures + " times: " + cause(thrown));
      }
    } else if (!(reason instanceof TaskKilled
        || reason instanceof TaskCommitDenied
        || reason instanceof Resubmitted$)) {
      lost(task, reason);
    }
  }

  @Override
  public void onJobEnd(SparkListenerJobEnd end) {
    finished.clear();
    failures.clear();
    losses.clear();
    saved.clear();
  }

  @Override
  public void onApplicationEnd(SparkListenerApplicationEnd end) {
    if (timer != null) {
      timer.cancel();
    }
  }

  private void succeeded(Task task) {
    BitSet partitions = finished.computeIfAbsent(task.stage(), stage -> new BitSet());
    if (!partitions.get(task.partition())) {
      partitions.set(task.partition());
      losses.clear();
    }
  }

  private void lost(Task task, TaskFailedReason reason) {
    if (losses.merge(task, 1, Integer::sum) < MOST_LOSSES) {
      return;
    }
    IntToLongFunction count = savedRows;
    long rows = count == null ? 0 : count.applyAsLong(task.partition());
    if (rows > saved.getOrDefault(task, 0L)) {
      saved.put(task, rows);
      losses.clear();
    } else {
      String last = reason.toErrorString();
      cancel(task, "a task was lost " + MOST_LOSSES + " times with no progress, last by " + last);
    }
  }

  private void cancel(Task task, String why) {
    cancelStage.accept(task.stage(), "because " + why);
  }

  private static String cause(ExceptionFailure thrown) {
    return thrown.exception().isDefined()
        ? SparkRuntime.explain(thrown.exception().get())
        : thrown.className() + ": " + thrown.description();
  }

  /** Spark itself would wait for ever for a cluster that has no machine left. */
  private static final class Idleness extends TimerTask {
    static final Duration TICK = Duration.ofSeconds(1);

    private final SparkContext spark;
    private final Duration most;
    private Duration idle = Duration.ZERO;

    Idleness(SparkContext spark, Duration most) {
      this.spark = spark;
      this.most = most;
    }

    @Override
    public void run() {
      SparkStatusTracker status = spark.statusTracker();
      int[] jobs = status.getActiveJobIds();
      boolean waiting =
          jobs.length > 0
              && Arrays.stream(status.getExecutorInfos()).allMatch(it -> it.numRunningTasks() == 0);
      idle = waiting ? idle.plus(TICK) : Duration.ZERO;
      if (idle.compareTo(most) > 0) {
        for (int job : jobs) {
          spark.cancelJob(
              job,
              "because the cluster ran no task for %d s; see its log, or raise %s"
                  .formatted(most.toSeconds(), Recovery.MOST_IDLE));
        }
      }
    }
  }
}
