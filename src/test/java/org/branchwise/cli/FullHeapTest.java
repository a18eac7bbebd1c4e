package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Optional;
import java.util.Properties;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;

class FullHeapTest {
  private static final Error FULL = new OutOfMemoryError("Java heap space");
  private static final Exception IN_TASK =
      new IOException("the query failed", new SparkException("Task 0 failed 16 times", FULL));

  @Test
  void theSettingIsThatOfTheHeapThatFilled() {
    assertAdvises("BRANCHWISE_HEAP", FULL, null);
    assertAdvises("BRANCHWISE_HEAP", IN_TASK, null);
    assertAdvises("spark.driver.memory", IN_TASK, "local[2]");
    assertAdvises("spark.driver.memory", FULL, "yarn");
    assertAdvises("spark.executor.memory ", IN_TASK, "yarn");
    assertAdvises(
        "spark.executor.memory ", lost("Command exited with code 52"), "spark://localhost:7077");
    assertAdvises("spark.executor.memory ", lost("Exit status: 52. Diagnostics"), "yarn");
    assertAdvises("spark.executor.memoryOverhead", lost("termination reason: OOMKilled"), "k8s:");
    assertAdvises("ulimit", new OutOfMemoryError("unable to create native thread"), null);
  }

  @Test
  void otherFailuresAreLeftAlone() {
    Properties none = new Properties();
    assertEquals(Optional.empty(), FullHeap.explain(lost("Command exited with code 137"), none));
    assertEquals(
        Optional.empty(),
        FullHeap.explain(new IOException("java.lang.OutOfMemoryError.cnf"), none));
  }

  private static Exception lost(String reason) {
    return new SparkException("ExecutorLostFailure (executor 1 exited) Reason: " + reason);
  }

  /** A null master stands for the launcher. */
  private static void assertAdvises(String setting, Throwable failure, String master) {
    Properties system = new Properties();
    if (master != null) {
      system.setProperty("spark.master", master);
      system.setProperty("spark.submit.deployMode", "client");
    }
    String message = FullHeap.explain(failure, system).orElseThrow();
    assertTrue(message.startsWith("out of memory") && message.contains(setting), message);
  }
}
