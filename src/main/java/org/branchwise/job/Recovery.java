package org.branchwise.job;

import java.time.Duration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Starts Spark such that lost executors alone do not end a run. Spark's limits count every loss
 * since a stage began, so they are lifted, and a {@link Watchdog} counts since the last progress.
 */
final class Recovery {
  static final String MOST_IDLE = "spark.branchwise.maxIdle";

  private static final String TASK_FAILURES = "spark.task.maxFailures";
  private static final String JAVA_OPTIONS = "spark.executor.extraJavaOptions";
  private static final String ON_FULL_HEAP = "-XX:OnOutOfMemoryError";
  private static final String UNLIMITED = Integer.toString(Integer.MAX_VALUE);

  private Recovery() {}

  static JavaSparkContext start(SparkConf settings) {
    String master = settings.get("spark.master");
    if (master.equals("local") || master.startsWith("local[")) {
      return new JavaSparkContext(settings);
    }
    int failures = settings.getInt(TASK_FAILURES, Watchdog.MOST_LOSSES);
    Duration idle = Duration.ofSeconds(settings.getTimeAsSeconds(MOST_IDLE, "1h"));
    JavaSparkContext spark = new JavaSparkContext(forCluster(settings));
    Watchdog.watch(spark.sc(), failures, idle);
    return spark;
  }

  static SparkConf forCluster(SparkConf settings) {
    String options = settings.get(JAVA_OPTIONS, "");
    String all = options + settings.get("spark.executor.defaultJavaOptions", "");
    if (settings.get("spark.master").equals("yarn") && !all.contains(ON_FULL_HEAP)) {
      // Without this option Spark adds its own, which ends the JVM before the error is caught.
      settings.set(JAVA_OPTIONS, (options + " " + ON_FULL_HEAP + "=").strip());
    }
    return settings
        .set(TASK_FAILURES, UNLIMITED)
        .set("spark.stage.maxConsecutiveAttempts", UNLIMITED)
        .set("spark.stage.maxAttempts", UNLIMITED)
        .setIfMissing("spark.executor.maxNumFailures", UNLIMITED);
  }
}
