package org.branchwise.job;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.function.Predicate;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.branchwise.corpus.Fault;
import org.branchwise.corpus.Outage;
import org.branchwise.corpus.Secrets;

/** Starts Spark: the cluster's under {@code spark-submit}, and otherwise one inside this JVM. */
public final class SparkRuntime {
  /** Each file that kills its executor costs its batch two attempts; see {@link BatchTask}. */
  private static final int TASK_ATTEMPTS = 16;

  private static final String DEFAULT_FILE_SYSTEM = StoreSettings.HADOOP_PREFIX + "fs.defaultFS";

  private SparkRuntime() {}

  /** Hadoop's settings as Spark would make them, for checking paths before Spark is started. */
  public static Configuration hadoopConfiguration() throws IOException {
    return StoreSettings.hadoop(settings());
  }

  /**
   * Starts Spark.
   *
   * @param cores how many to use if no master was given; 0 for all
   */
  public static JavaSparkContext start(String name, int cores) throws IOException {
    SparkConf settings = settings();
    if (!settings.contains("spark.master")) {
      settings
          .setMaster("local[" + (cores == 0 ? "*" : cores) + "," + TASK_ATTEMPTS + "]")
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false");
    }
    if (settings.get("spark.master").matches("local(\\[.*)?")) {
      // Spark would end this JVM without a word when a task runs out of memory.
      settings.setIfMissing("spark.executor.killOnFatalError.depth", "0");
    }
    settings
        .setAppName("branchwise " + name)
        // Kryo, which a cluster may have as its default, cannot write records.
        .set("spark.serializer", JavaSerializer.class.getName())
        // The serializer keeps this many objects alive, and a row can be large.
        .setIfMissing("spark.serializer.objectStreamReset", "40")
        // Waiting for a core near a few kilobytes of listing would leave others idle.
        .setIfMissing("spark.locality.wait", "0")
        .setIfMissing("spark.ui.showConsoleProgress", "false");
    return Recovery.start(settings);
  }

  /** One line for a job that Spark gave up, whose own message holds a stack trace. */
  public static String explain(Throwable failure) {
    Outage outage = ExceptionUtils.throwableOfType(failure, Outage.class);
    Throwable cause = outage == null ? failure : outage;
    while ((cause instanceof SparkException || cause instanceof UncheckedIOException)
        && cause.getCause() != null) {
      cause = cause.getCause();
    }
    String log = System.getProperty("branchwise.log");
    return withoutSecrets(Fault.cause(cause))
        + (log != null && failure instanceof SparkException ? " (log: " + log + ")" : "");
  }

  private static String withoutSecrets(String text) {
    try {
      return Secrets.hide(text, hadoopConfiguration());
    } catch (IOException noSettings) {
      return text;
    }
  }

  /**
   * The {@code spark.*} system properties, over the launcher's settings file, over what the site's
   * Spark says about stores. The site's master and default file system are not for the launcher.
   */
  private static SparkConf settings() throws IOException {
    SparkConf settings = new SparkConf();
    String file = System.getProperty("branchwise.settings");
    if (file != null) {
      addDefaults(settings, Path.of(file), key -> true);
    }
    String site = System.getProperty("branchwise.site");
    if (site != null) {
      addDefaults(
          settings,
          Path.of(site, "spark-defaults.conf"),
          key -> key.startsWith(StoreSettings.HADOOP_PREFIX) && !key.equals(DEFAULT_FILE_SYSTEM));
      if (System.getenv("HADOOP_CONF_DIR") == null) {
        settings.setIfMissing(DEFAULT_FILE_SYSTEM, "file:///");
      }
    }
    StoreSettings.addDefaults(settings, System.getenv());
    return settings;
  }

  private static void addDefaults(SparkConf settings, Path file, Predicate<String> wanted)
      throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    Properties defaults = new Properties();
    try (Reader in = Files.newBufferedReader(file)) {
      defaults.load(in);
    }
    defaults.stringPropertyNames().stream()
        .filter(wanted)
        .forEach(key -> settings.setIfMissing(key, defaults.getProperty(key, "").strip()));
  }
}
