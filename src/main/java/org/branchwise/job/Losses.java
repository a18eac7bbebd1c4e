package org.branchwise.job;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskEndReason;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.branchwise.table.Journal;
import org.slf4j.LoggerFactory;

/**
 * Tells later attempts at a batch, through its journal, why an earlier one ended. Only the driver
 * hears that. A note that comes late or never costs another attempt, and blames no file.
 */
final class Losses extends SparkListener implements AutoCloseable {
  /** As a standalone Worker, YARN and Kubernetes word it. */
  private static final Pattern EXIT_CODE =
      Pattern.compile("(?i)(?:exited with code|exit status:|exit code:?) (-?\\d{1,10})");

  private static final Pattern OVER_MEMORY_LIMIT =
      Pattern.compile("OOMKilled|exceeding (physical |virtual )?memory limits");

  /** An orderly end, and the signals HUP, INT, KILL and TERM, which come from outside. */
  private static final Pattern SIGNALLED = Pattern.compile("0|129|130|137|143");

  /** Spark's codes for a disk that fails and a driver that is out of reach, and YARN's own. */
  private static final Pattern MACHINE_FAULT = Pattern.compile("5[3-8]|-\\d+");

  private static final int NOTE_MILLIS = 1000;

  private final JavaSparkContext spark;
  private final String journals;
  private final Configuration hadoop;

  /** What the end of a task says about the file that it had open. */
  enum Cause {
    /** Success, an exception, pre-emption, decommissioning, a lost machine: nothing. */
    OTHER,
    /** Its executor was killed or fell silent, which a file may cause, and so may anyone. */
    UNKNOWN,
    /** Its executor ended itself, or ran out of memory. */
    CRASH
  }

  private Losses(JavaSparkContext spark, String journals, Configuration hadoop) {
    this.spark = spark;
    this.journals = journals;
    this.hadoop = hadoop;
  }

  /** Listens, until closed, to a job whose last stage has a batch in each partition. */
  static Losses watch(JavaSparkContext spark, String journals, Configuration hadoop) {
    Losses losses = new Losses(spark, journals, hadoop);
    spark.sc().addSparkListener(losses);
    Watchdog.countSavedRows(losses::savedRows);
    return losses;
  }

  /** Gives the driver a moment for its note, in a task that Spark repeats on a cluster. */
  static void awaitNote() throws InterruptedException {
    if (TaskContext.get().attemptNumber() > 0 && !SparkEnv.get().executorId().equals("driver")) {
      Thread.sleep(NOTE_MILLIS);
    }
  }

  static String folder(String journals, int batch) {
    return journals + "/" + batch;
  }

  /** Spark reports a full heap as the task's exception, and then ends the executor. */
  static boolean isFullHeap(ExceptionFailure thrown) {
    return thrown.className().endsWith("OutOfMemoryError");
  }

  static Cause cause(TaskEndReason end) {
    if (!(end instanceof ExecutorLostFailure failure)) {
      return end instanceof ExceptionFailure thrown && isFullHeap(thrown)
          ? Cause.CRASH
          : Cause.OTHER;
    }
    String reason = failure.reason().isDefined() ? failure.reason().get() : "";
    if (!failure.exitCausedByApp()) {
      return Cause.OTHER;
    }
    if (OVER_MEMORY_LIMIT.matcher(reason).find()) {
      return Cause.CRASH;
    }
    Matcher exit = EXIT_CODE.matcher(reason);
    if (reason.contains("Evicted")
        || (exit.find() && MACHINE_FAULT.matcher(exit.group(1)).matches())) {
      return Cause.OTHER;
    }
    return exit.find(0) && !SIGNALLED.matcher(exit.group(1)).matches()
        ? Cause.CRASH
        : Cause.UNKNOWN;
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    Cause cause = cause(end.reason());
    if (cause != Cause.OTHER && end.taskType().equals("ResultTask")) {
      String batch = folder(journals, end.taskInfo().partitionId());
      try {
        Journal.noteLoss(batch, end.taskInfo().taskId(), cause == Cause.CRASH, hadoop);
      } catch (IOException e) {
        LoggerFactory.getLogger(Losses.class).warn("cannot note a lost executor in {}", batch, e);
      }
    }
  }

  @Override
  public void close() {
    Watchdog.countSavedRows(null);
    spark.sc().removeSparkListener(this);
  }

  private long savedRows(int batch) {
    try {
      return Journal.read(folder(journals, batch), hadoop).rows().size();
    } catch (IOException e) {
      return 0;
    }
  }
}
