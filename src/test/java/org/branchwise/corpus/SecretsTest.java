package org.branchwise.corpus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.branchwise.table.OutputFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  /** No connector has these schemes, so a name that slipped through would reach no host. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "none://key:hush@bucket/corpus",
        "none://key:hu/hush+x@bucket/*.cnf",
        "s3://key:12/hush@bucket/f",
        "none://bucket/f.cnf?X-Amz-Credential=hush&X-Amz-Signature=hush",
        "none://bucket/f.cnf?sv=2024&sig=hush"
      })
  void aPathWithCredentialsIsRefusedAndNotRepeated(String name) {
    Configuration hadoop = new Configuration(false);
    for (String said :
        new String[] {
          assertThrows(IOException.class, () -> Input.find(name, hadoop)).getMessage(),
          assertThrows(IOException.class, () -> OutputFolder.claim(hadoop, name)).getMessage(),
          Storage.named(name, hadoop).toString()
        }) {
      assertTrue(said.contains("must not hold credentials"), said);
      assertFalse(said.contains("hush"), said);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hdfs://head:8020/user/me@site/f.cnf",
        "hdfs://[::1]:8020/me@site",
        "abfs://container@account.example/a:b@c",
        "file:///data/a:b@c.cnf",
        "s3a://bucket/202?/sig=1.cnf"
      })
  void otherPathsStayAsTheyAre(String name) {
    assertEquals(name, Secrets.hide(name));
  }

  @Test
  void aMessageLosesTheKeysAndEndpointsOfTheSettings() {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.s3a.bucket.data.endpoint", "https://store.example:9000/");
    hadoop.set("fs.s3a.access.key", "AKIAKEY");
    hadoop.set("fs.s3a.session.token", "a-token");
    assertEquals(
        "s3a://data/f: *** with *** at *** or data.***",
        Secrets.hide(
            "s3a://data/f: AKIAKEY with a-token at store.example:9000 or data.store.example",
            hadoop));
  }
}
