package org.branchwise.job;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.branchwise.corpus.Member;
import org.branchwise.corpus.Source;
import org.junit.jupiter.api.Test;

class BatchesTest {
  @Test
  void executorsThatAreStillToComeAreCounted() {
    SparkConf settings = new SparkConf(false).setMaster("yarn").set("spark.executor.cores", "4");
    assertEquals(2, Batches.expectedCores(settings, 2));
    assertEquals(32, Batches.expectedCores(settings.set("spark.executor.instances", "8"), 2));
    settings.set("spark.dynamicAllocation.enabled", "true");
    settings.set("spark.dynamicAllocation.maxExecutors", "100");
    assertEquals(400, Batches.expectedCores(settings, 2));
    assertEquals(7, Batches.expectedCores(settings.set("spark.default.parallelism", "7"), 7));
  }

  @Test
  void largeFilesComeFirstAndACompressedTarIsReadForwardsByFewTasks() throws IOException {
    List<Source> sources = new ArrayList<>();
    for (long i = 0; i < 1000; i++) {
      sources.add(new Source("f" + i, ".", "file:///f" + i, i, "", null, null));
      Member member = new Member("m" + i, Member.Format.COMPRESSED_TAR, 512 * i, "", 0);
      sources.add(new Source("m" + i, ".", "file:///a.tgz", 1L, "", member, null));
    }
    Collections.shuffle(sources, new Random(1));
    Totals load = new Totals();
    sources.forEach(source -> Batches.weigh(source, load));

    List<List<Source>> batches;
    try (JavaSparkContext spark = SparkRuntime.start("test", 1)) {
      batches =
          new Batches(load, 1)
              .deal(spark.parallelize(sources, 3), source -> source)
              .glom()
              .collect();
    }

    assertEquals(
        Set.copyOf(sources), batches.stream().flatMap(List::stream).collect(Collectors.toSet()));
    List<List<Source>> streamed =
        batches.stream().filter(batch -> batch.stream().anyMatch(Source::isStreamed)).toList();
    assertEquals(8, streamed.size());
    for (List<Source> batch : streamed) {
      assertEquals(batch.stream().sorted(Comparator.comparingLong(Source::offset)).toList(), batch);
    }
    List<List<Source>> plain =
        batches.stream().filter(batch -> !batch.isEmpty() && !streamed.contains(batch)).toList();
    for (int i = 0; i < plain.size(); i++) {
      assertEquals(999 - i, plain.get(i).get(0).bytes());
      assertEquals(1000.0 / plain.size(), plain.get(i).size(), 1);
    }
  }
}
