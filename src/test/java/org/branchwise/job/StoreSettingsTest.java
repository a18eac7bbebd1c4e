package org.branchwise.job;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class StoreSettingsTest {
  private static final Map<String, String> VARIABLES =
      Map.of(
          "AWS_ENDPOINT_URL", "http://127.0.0.1:1",
          "AWS_ENDPOINT_URL_S3", "http://127.0.0.1:2",
          "AWS_DEFAULT_REGION", "here");

  @Test
  void variablesFillInWhatNoSettingSays() {
    assertEquals(
        List.of("http://127.0.0.1:2", "here", "classic"), result(new SparkConf(false), VARIABLES));
    assertEquals(
        Arrays.asList(null, null, "classic"),
        result(new SparkConf(false), Map.of("AWS_REGION", "not the bucket's")));
  }

  @Test
  void settingsWin() {
    SparkConf settings =
        new SparkConf(false)
            .set("spark.hadoop.fs.s3a.endpoint", "http://127.0.0.1:3")
            .set("spark.hadoop.fs.s3a.endpoint.region", "there")
            .set("spark.hadoop.fs.s3a.input.stream.type", "analytics");
    assertEquals(List.of("http://127.0.0.1:3", "there", "analytics"), result(settings, VARIABLES));
  }

  private static List<String> result(SparkConf settings, Map<String, String> variables) {
    StoreSettings.addDefaults(settings, variables);
    Configuration hadoop = StoreSettings.hadoop(settings);
    return Arrays.asList(
        hadoop.get("fs.s3a.endpoint"),
        hadoop.get("fs.s3a.endpoint.region"),
        hadoop.get("fs.s3a.input.stream.type"));
  }
}
