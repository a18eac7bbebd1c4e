package org.branchwise.job;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Shares an executor's heap among its tasks. A formula first gets an equal share of a pool; one
 * that needs more waits until the others have finished theirs, and then runs alone with the whole
 * pool.
 */
final class MemoryGate {
  private static final long LEFT_TO_SPARK = 64L << 20;
  private static final long SMALLEST_POOL = 32L << 20;
  private static final Pattern LOCAL_CORES = Pattern.compile("local(?:\\[(\\d+|\\*).*)?");
  private static final Map<Integer, MemoryGate> GATES = new ConcurrentHashMap<>();

  private final int slots;
  private final Semaphore free;

  /** Work that is told how many bytes it may use. */
  interface Work<T> {
    T run(long memoryBytes) throws IOException;
  }

  MemoryGate(int slots) {
    this.slots = slots;
    this.free = new Semaphore(slots, true);
  }

  /** Five eighths of the heap, because large arrays must fit a collector's old generation. */
  static long pool() {
    return Math.max(SMALLEST_POOL, Runtime.getRuntime().maxMemory() / 8 * 5 - LEFT_TO_SPARK);
  }

  /** How many tasks share a JVM, or 0 if that depends on the executor's processors. */
  static int slots(JavaSparkContext spark) {
    return slots(spark.getConf());
  }

  static int slots(SparkConf settings) {
    String master = settings.get("spark.master");
    Matcher local = LOCAL_CORES.matcher(master);
    int cores;
    if (local.matches()) {
      String named = Objects.requireNonNullElse(local.group(1), "1");
      cores = named.equals("*") ? 0 : Integer.parseInt(named);
    } else {
      boolean oneByDefault = master.equals("yarn") || master.startsWith("k8s:");
      cores = settings.getInt("spark.executor.cores", oneByDefault ? 1 : 0);
    }
    return cores == 0 ? 0 : tasks(cores, settings);
  }

  /** The gate of this JVM. */
  static MemoryGate ofExecutor(int slots) {
    int processors = Runtime.getRuntime().availableProcessors();
    return GATES.computeIfAbsent(
        slots > 0 ? slots : tasks(processors, SparkEnv.get().conf()), MemoryGate::new);
  }

  /** A task may ask for a fraction of a core. */
  private static int tasks(int cores, SparkConf settings) {
    BigDecimal each = new BigDecimal(settings.get("spark.task.cpus", "1").strip());
    return Math.max(1, BigDecimal.valueOf(cores).divideToIntegralValue(each).intValue());
  }

  /** Runs with one share and, if the result shows that to be too little, again alone. */
  <T> T run(Work<T> work, Predicate<T> lackedMemory) throws IOException {
    T result = holding(1, work);
    return slots > 1 && lackedMemory.test(result) ? runAlone(work) : result;
  }

  <T> T runAlone(Work<T> work) throws IOException {
    return holding(slots, work);
  }

  private <T> T holding(int shares, Work<T> work) throws IOException {
    try {
      free.acquire(shares);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the task was cancelled");
    }
    try {
      return work.run(pool() / slots * shares);
    } finally {
      free.release(shares);
    }
  }
}
