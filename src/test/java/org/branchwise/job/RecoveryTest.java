package org.branchwise.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.SparkConf;
import org.apache.spark.Success$;
import org.apache.spark.TaskCommitDenied;
import org.apache.spark.TaskEndReason;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.TaskInfo;
import org.apache.spark.scheduler.TaskLocality;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import scala.Option;

class RecoveryTest {
  private static final TaskEndReason LOST = new ExecutorLostFailure("1", false, Option.empty());

  private final List<String> cancelled = new ArrayList<>();
  private final Watchdog watchdog = new Watchdog(4, (stage, why) -> cancelled.add(why));

  @AfterEach
  void forgetSavedRows() {
    Watchdog.countSavedRows(null);
  }

  @Test
  void anyNumberOfLossesIsSurvivedWhileTasksFinishOrRowsAreSaved() {
    for (int i = 0; i < 1000; i++) {
      end(0, 0, LOST);
      end(0, 1, new TaskCommitDenied(0, 1, i));
      if (i % 10 == 0) {
        end(0, 2 + i, Success$.MODULE$);
      }
    }
    AtomicLong rows = new AtomicLong();
    Watchdog.countSavedRows(batch -> rows.get() / 10);
    while (rows.incrementAndGet() < 1000) {
      end(1, 0, LOST);
    }
    assertEquals(List.of(), cancelled);
  }

  @Test
  void aWholeClusterThatIsLostAtOnceIsOneLoss() {
    for (int task = 0; task < 1000; task++) {
      end(0, task, LOST);
    }
    assertEquals(List.of(), cancelled);
  }

  @Test
  void makingAgainWhatWasLostIsNoProgress() {
    for (int i = 0; i < 16; i++) {
      assertEquals(List.of(), cancelled);
      end(0, 0, Success$.MODULE$);
      end(1, 0, LOST);
    }
    assertTrue(cancelled.get(0).contains("lost 16 times with no progress"), cancelled.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "false | Container c_1 on host: a was preempted. | OTHER",
        "false | Executor decommission: worker decommissioned | OTHER",
        "true | Command exited with code 53 | OTHER",
        "true | exited with exit code 137(SIGKILL). The API gave the following brief reason: Evicted | OTHER",
        "true | Command exited with code 137 | UNKNOWN",
        "true | Container from a bad node: c_1 on host: a. Exit status: 143. | UNKNOWN",
        "true | Executor heartbeat timed out after 120001 ms | UNKNOWN",
        "true | Remote RPC client disassociated. | UNKNOWN",
        "true | Command exited with code 52 | CRASH",
        "true | Container from a bad node: c_1 on host: a. Exit status: 134. | CRASH",
        "true | Container killed by YARN for exceeding physical memory limits. | CRASH",
        "true | exited with exit code 137(SIGKILL). termination reason: OOMKilled | CRASH"
      })
  void theManagersReasonsAreToldApart(boolean byApp, String reason, Losses.Cause cause) {
    assertEquals(cause, Losses.cause(new ExecutorLostFailure("1", byApp, Option.apply(reason))));
  }

  @ParameterizedTest
  @CsvSource({
    "yarn, -Da=b, -Da=b -XX:OnOutOfMemoryError=",
    "yarn, -XX:OnOutOfMemoryError=page, -XX:OnOutOfMemoryError=page",
    "spark://host:7077, -Da=b, -Da=b"
  })
  void yarnIsKeptFromEndingAnExecutorWhoseHeapWasFull(String master, String given, String used) {
    String key = "spark.executor.extraJavaOptions";
    SparkConf settings = new SparkConf(false).setMaster(master).set(key, given);
    assertEquals(used, Recovery.forCluster(settings).get(key));
  }

  @Test
  void aFullHeapIsACrashAndAnyOtherExceptionIsATasksFailure() {
    TaskEndReason full = thrown(new OutOfMemoryError("Java heap space"));
    TaskEndReason outage = thrown(new IOException("the store is down"));
    assertEquals(Losses.Cause.CRASH, Losses.cause(full));
    assertEquals(Losses.Cause.OTHER, Losses.cause(outage));

    for (int i = 0; i < 4; i++) {
      end(0, 0, full);
      assertEquals(List.of(), cancelled);
      end(0, 1, outage);
      end(0, 2 + i, Success$.MODULE$);
    }
    assertEquals(List.of("because a task failed 4 times: the store is down"), cancelled);
  }

  private static TaskEndReason thrown(Throwable failure) {
    return new ExceptionFailure(failure, scala.collection.immutable.List$.MODULE$.empty());
  }

  private void end(int stage, int partition, TaskEndReason reason) {
    TaskInfo task = new TaskInfo(0, 0, 0, partition, 0, "1", "host", TaskLocality.ANY(), false);
    watchdog.onTaskEnd(new SparkListenerTaskEnd(stage, 0, "ResultTask", reason, task, null, null));
  }
}
