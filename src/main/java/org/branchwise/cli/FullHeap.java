package org.branchwise.cli;

import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;

/** Tells from a failure that memory ran out, whose it was, and which setting gives more. */
final class FullHeap {
  private static final int MOST_CAUSES = 50;

  /** Spark passes on the death of an executor only as text. It exits with 52 for a full heap. */
  private static final Pattern HEAP =
      Pattern.compile(
          "java\\.lang\\.OutOfMemoryError|(?i:exit(?:ed with)? (?:code|status)):? 52\\b");

  private static final Pattern CONTAINER =
      Pattern.compile(
          "OOMKilled|exceeding (?:\\w+ )?memory limits|beyond (?:the )?'?(?i:physical)");
  private static final Pattern NO_HEAP = Pattern.compile("native thread|Metaspace|class space");
  private static final Pattern OF_A_TASK = Pattern.compile("(?i)\\b(?:task|executor)");

  private FullHeap() {}

  /**
   * The message for a failure that came from a lack of memory.
   *
   * @param system the system properties, among which {@code spark-submit} puts its settings
   */
  static Optional<String> explain(Throwable failure, Properties system) {
    StringBuilder spark = new StringBuilder();
    StringBuilder errors = new StringBuilder();
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++) {
      if (cause instanceof OutOfMemoryError) {
        errors.append(cause).append('\n');
      } else if (cause.getClass().getName().equals("org.apache.spark.SparkException")) {
        spark.append(cause.getMessage()).append('\n');
      }
      cause = cause.getCause();
    }
    if (CONTAINER.matcher(spark).find()) {
      return Optional.of(
          "out of memory: the cluster manager ended an executor for using more than it was granted;"
              + " set spark.executor.memoryOverhead higher");
    }
    if (errors.isEmpty() && !HEAP.matcher(spark).find()) {
      return Optional.empty();
    }
    if (NO_HEAP.matcher(errors).find()) {
      return Optional.of(
          ("out of memory outside the heap: " + errors.toString().lines().findFirst().orElse(""))
              + "; raise the limit on threads (ulimit -u) or on classes (-XX:MaxMetaspaceSize)");
    }
    boolean local = system.getProperty("spark.master", "local").startsWith("local");
    if (!local && OF_A_TASK.matcher(spark).find()) {
      return Optional.of(
          "out of memory: an executor's heap is full; set spark.executor.memory higher");
    }
    boolean submitted = system.containsKey("spark.submit.deployMode");
    return Optional.of(
        ("out of memory: the heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB is full;")
            + (" set " + (submitted ? "spark.driver.memory" : "BRANCHWISE_HEAP") + " higher"));
  }
}
