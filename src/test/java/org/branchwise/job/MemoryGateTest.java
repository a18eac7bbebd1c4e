package org.branchwise.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryGateTest {
  @ParameterizedTest
  @CsvSource({
    "yarn, 4, 0.5, 8",
    "yarn, 4, 3, 1",
    "yarn, , 0.1, 10",
    "spark://host:7077, , 1, 0",
    "'local[3,16]', 8, 0.5, 6",
    "local, , 1, 1",
    "local[*], , 1, 0"
  })
  void slotsAreTheTasksThatShareAnExecutor(String master, String cores, String cpus, int slots) {
    SparkConf settings = new SparkConf(false).setMaster(master).set("spark.task.cpus", cpus);
    if (cores != null) {
      settings.set("spark.executor.cores", cores);
    }
    assertEquals(slots, MemoryGate.slots(settings));
  }

  @Test
  void tasksNeverHoldMoreThanThePoolAndLargeFilesStillGetAllOfIt() throws Exception {
    int slots = 4;
    MemoryGate gate = new MemoryGate(slots);
    AtomicLong held = new AtomicLong();
    AtomicLong peak = new AtomicLong();
    MemoryGate.Work<Long> work =
        memory -> {
          peak.accumulateAndGet(held.addAndGet(memory), Math::max);
          Thread.yield();
          held.addAndGet(-memory);
          return memory;
        };
    List<Callable<Boolean>> files = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      long needed = i % 5 == 0 ? MemoryGate.pool() / 2 : 1;
      files.add(() -> gate.run(work, given -> given < needed) >= needed);
    }

    ExecutorService threads = Executors.newFixedThreadPool(2 * slots);
    for (Future<Boolean> fitted : threads.invokeAll(files)) {
      assertTrue(fitted.get());
    }
    threads.shutdown();
    assertTrue(peak.get() <= MemoryGate.pool());
  }
}
