package org.branchwise.job;

import java.util.HexFormat;
import org.apache.spark.Partitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.branchwise.corpus.Source;
import scala.Tuple2;

/**
 * Deals files out to tasks. Cost cannot be told from size, so the files are sorted by size, largest
 * first, and dealt like cards to many more batches than there are cores: files of one family, which
 * tend to be alike in both size and cost, land in different batches, and Spark hands the next batch
 * to whichever core is free.
 *
 * <p>Each batch that holds members of a compressed tar must decompress it, so these go to a few
 * batches for each archive, in the order of their offsets, ahead of all others.
 */
final class Batches extends Partitioner {
  private static final long serialVersionUID = 1L;

  private static final String FILES = "batched_files";
  private static final String BYTES = "batched_bytes";
  private static final String STREAMED = "batched_streamed";

  private static final int FEWEST_FOR_CORE = 16;
  private static final int MOST_FOR_CORE = 256;
  private static final int MOST_FILES_IN_BATCH = 500;
  private static final int BYTES_WORTH_A_TASK = 1 << 15;
  private static final int BYTES_OF_SMALL_FILE = 1 << 13;
  private static final int MOST_PASSES_OVER_ARCHIVE = 32;
  private static final int FILES_IN_SORT = 500_000;
  private static final int USUAL_EXECUTORS = 16;
  private static final int MOST_EXPECTED_CORES = 1024;

  /** A seat is a batch's number, followed by so many bits of rank. */
  private static final int RANK_BITS = 40;

  private final long files;
  private final int passes;
  private final int streamedBatches;
  private final int otherBatches;

  /** Batches for the sources that were {@link #weigh weighed}. */
  Batches(Totals load, int cores) {
    files = load.get(FILES);
    long streamed = load.get(STREAMED);
    long bySize = Math.min(load.get(BYTES) / BYTES_WORTH_A_TASK, (long) MOST_FOR_CORE * cores);
    long wanted =
        Math.max(Math.max(bySize, (long) FEWEST_FOR_CORE * cores), files / MOST_FILES_IN_BATCH);
    passes = Math.min(8 * cores, MOST_PASSES_OVER_ARCHIVE);
    streamedBatches = (int) Math.min(streamed, wanted);
    otherBatches = (int) Math.min(files - streamed, wanted);
  }

  /** The tasks that may come to run at once. Executors may still be on their way. */
  static int expectedCores(SparkConf settings, int present) {
    if (settings.contains("spark.default.parallelism")
        || settings.get("spark.master").startsWith("local")) {
      return present;
    }
    long executors =
        settings.getBoolean("spark.dynamicAllocation.enabled", false)
            ? settings.getInt("spark.dynamicAllocation.maxExecutors", USUAL_EXECUTORS)
            : settings.getInt("spark.executor.instances", 0);
    long expected = executors * Math.max(1, MemoryGate.slots(settings));
    return (int) Math.max(present, Math.min(expected, MOST_EXPECTED_CORES));
  }

  static void weigh(Source source, Totals load) {
    load.add(FILES, 1);
    // Small files are many to a batch, where their costs even out.
    load.add(BYTES, Math.max(0, source.bytes() - BYTES_OF_SMALL_FILE));
    load.add(STREAMED, source.isStreamed() ? 1 : 0);
  }

  long files() {
    return files;
  }

  /** The items with one batch in each partition, the same however often Spark computes it. */
  <T> JavaRDD<T> deal(JavaRDD<T> items, Function<T, Source> sourceOf) {
    JavaPairRDD<Long, T> seated =
        items
            .keyBy(item -> largestFirst(sourceOf.call(item)))
            .sortByKey(true, (int) (files / FILES_IN_SORT) + 1)
            .values()
            .zipWithIndex()
            .mapToPair(
                ranked -> new Tuple2<>(seat(sourceOf.call(ranked._1()), ranked._2()), ranked._1()));
    // Only a compressed tar needs an order within a batch, and a sort in each task is dear.
    return (streamedBatches == 0
            ? seated.partitionBy(this)
            : seated.repartitionAndSortWithinPartitions(this))
        .values();
  }

  @Override
  public int numPartitions() {
    return streamedBatches + otherBatches;
  }

  @Override
  public int getPartition(Object seat) {
    return (int) ((Long) seat >>> RANK_BITS);
  }

  /** Streamed members sort last, which leaves the ranks of the others without gaps. */
  private static String largestFirst(Source source) {
    return source.isStreamed()
        ? 'z' + source.location() + '\0' + HexFormat.of().toHexDigits(source.offset())
        : HexFormat.of().toHexDigits(Long.MAX_VALUE - source.bytes()) + source.key();
  }

  private long seat(Source source, long rank) {
    long batch =
        source.isStreamed()
            ? Math.floorMod(source.location().hashCode() + rank % passes, streamedBatches)
            : streamedBatches + rank % otherBatches;
    return (batch << RANK_BITS) | rank;
  }
}
