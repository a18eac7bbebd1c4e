package org.branchwise.job;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;

/** Hadoop's settings as Spark makes them, and defaults for S3 where the user has set none. */
final class StoreSettings {
  static final String HADOOP_PREFIX = "spark.hadoop.";

  private static final String ENDPOINT = "fs.s3a.endpoint";
  private static final String REGION = "fs.s3a.endpoint.region";
  private static final String STREAM_TYPE = "fs.s3a.input.stream.type";

  private StoreSettings() {}

  /**
   * From weakest to strongest: {@code core-site.xml}, the {@code AWS_*} variables, {@code
   * hive-site.xml} and {@code spark.hadoop.*}.
   */
  static Configuration hadoop(SparkConf settings) {
    return SparkHadoopUtil.get().newConfiguration(settings);
  }

  /** Adds the defaults to Spark's settings, from where they reach SQL and the executors too. */
  static void addDefaults(SparkConf settings, Map<String, String> environment) {
    Configuration hadoop = hadoop(settings);
    // The default stream reads ahead into the heap, which the formulas have been promised.
    if (hadoop.get(STREAM_TYPE) == null) {
      settings.set(HADOOP_PREFIX + STREAM_TYPE, "classic");
    }
    // Spark 3.5 maps no endpoint, and no Spark maps the one for S3 alone.
    String general = environment.getOrDefault("AWS_ENDPOINT_URL", "");
    String endpoint = hadoop.getTrimmed(ENDPOINT, "");
    if (endpoint.isEmpty() || endpoint.equals(general)) {
      first(environment, "AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL")
          .ifPresent(value -> settings.setIfMissing(HADOOP_PREFIX + ENDPOINT, value));
    }
    // AWS itself tells a bucket's region; another server must be given it.
    boolean ownServer = !endpoint.isEmpty() || settings.contains(HADOOP_PREFIX + ENDPOINT);
    if (ownServer && hadoop.get(REGION) == null && !endpoint.contains(".amazonaws.com")) {
      first(environment, "AWS_REGION", "AWS_DEFAULT_REGION")
          .ifPresent(value -> settings.set(HADOOP_PREFIX + REGION, value));
    }
  }

  private static Optional<String> first(Map<String, String> environment, String... names) {
    return Stream.of(names)
        .map(name -> environment.getOrDefault(name, ""))
        .filter(value -> !value.isBlank())
        .findFirst();
  }
}
