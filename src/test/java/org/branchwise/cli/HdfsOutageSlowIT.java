package org.branchwise.cli;

import static org.branchwise.cli.JobFixture.CHAIN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.branchwise.corpus.TestArchives;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A corpus on HDFS whose only DataNode is down, so that files are listed but cannot be read. */
class HdfsOutageSlowIT {
  private static final String RETRIES = "spark.hadoop.dfs.client.max.block.acquire.failures";

  @TempDir private Path folder;

  @Test
  void theRunFailsAndBlamesNeitherAFileNorAnArchive() throws Exception {
    JobFixture job = new JobFixture(folder);
    Path file = job.write("f.cnf.gz", TestArchives.gzip(CHAIN.getBytes("UTF-8")));
    job.write("set.zip", TestArchives.of("zip", Map.of("a.cnf", CHAIN)));
    job.classify(file);
    Path table = job.output.resolve("results/table.parquet");
    byte[] before = Files.readAllBytes(table);

    System.setProperty(RETRIES, "0");
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build()) {
      String corpus = "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/corpus";
      hdfs.getFileSystem()
          .copyFromLocalFile(
              new org.apache.hadoop.fs.Path(job.corpus.toUri()),
              new org.apache.hadoop.fs.Path("/corpus"));
      MiniDFSCluster.DataNodeProperties stopped = hdfs.stopDataNode(0);

      for (String name : List.of("/f.cnf.gz", "/set.zip")) {
        job.tryClassify(corpus + name).assertFailed(1, "the store of " + corpus + name + " failed");
        assertArrayEquals(before, Files.readAllBytes(table));
      }

      hdfs.restartDataNode(stopped, true);
      hdfs.waitActive();
      job.classify(corpus);
      assertEquals(List.of("ok", "ok"), job.select("status"));
    } finally {
      System.clearProperty(RETRIES);
    }
  }
}
