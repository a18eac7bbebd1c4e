package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, from a bucket into a bucket. */
class S3SlowIT {
  @TempDir private Path folder;

  @Test
  void submitReadsAndWritesABucket() throws Exception {
    JobFixture local = new JobFixture(folder);
    local.write("chain.cnf", JobFixture.CHAIN);
    try (S3Server s3 = new S3Server(folder);
        Processes processes = new Processes(folder)) {
      s3.upload(local.corpus, "corpus");
      processes.useSpark(Processes.TARGET, "2.13");
      processes.environment.putAll(S3Server.environment(s3.port));
      List<Object> arguments = new ArrayList<>(S3Server.submitOptions(s3.port));
      arguments.addAll(List.of("--master", "local[1]", Processes.JAR, "classify"));
      arguments.addAll(List.of(S3Server.BUCKET + "/corpus", "--output", S3Server.BUCKET + "/out"));
      processes.startSpark("SparkSubmit", arguments.toArray()).succeed();
      assertEquals(
          List.of("s3a://bucket/corpus/chain.cnf 4"),
          JobFixture.query(
              "select path, model_count from " + JobFixture.table(s3.download("out", local.output))));
    }
  }
}
