package org.branchwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.apache.spark.api.java.JavaSparkContext;
import org.branchwise.job.SparkRuntime;
import org.branchwise.table.OutputFolder;
import picocli.CommandLine.Option;

/** The option of the commands that start Spark, and how they do so. */
final class SparkFlags {
  @Option(
      names = "--cores",
      paramLabel = "N",
      converter = Converters.PositiveCount.class,
      description = "Use N cores of this machine (default: all). Has no effect under spark-submit.")
  private long cores;

  /**
   * Spark, while it runs. Commands take it in this wrapper because picocli loads every type in a
   * command's signatures, those of lambdas too, and the help must work without Spark.
   */
  record Running(JavaSparkContext spark, ProgressBar progress) {}

  /** A command's use of Spark. */
  interface Job<T> {
    T run(Running running) throws IOException;
  }

  /** Starts Spark, runs the job under a progress bar, and stops Spark. */
  <T> T run(String name, PrintWriter err, Job<T> job) {
    try (ProgressBar progress = ProgressBar.on(err);
        JavaSparkContext spark = SparkRuntime.start(name, (int) Math.min(cores, Short.MAX_VALUE))) {
      return job.run(new Running(spark, progress));
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      throw new Failure(SparkRuntime.explain(e), e);
    }
  }

  /** The same for a job that reads a table. It fails if a run replaces the table meanwhile. */
  <T> T read(String name, PrintWriter err, OutputFolder folder, Job<T> job) {
    return run(
        name,
        err,
        running -> {
          try {
            return job.run(running);
          } finally {
            // If the job failed too, this is the likely reason.
            folder.checkSameTable();
          }
        });
  }

  /** Fails with advice if the jar was started without Spark. */
  static void requireSpark() {
    if (SparkFlags.class.getClassLoader().getResource("org/apache/spark/SparkContext.class")
        == null) {
      throw new Failure("this command needs Spark; run it with jobs/branchwise or spark-submit");
    }
  }
}
