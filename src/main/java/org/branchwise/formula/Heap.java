package org.branchwise.formula;

/** What to tell those who run out of memory. */
public final class Heap {
  /** The end of a row's message. It names both settings, so that a row is the same anywhere. */
  public static final String ADVICE =
      "give the job a larger heap (BRANCHWISE_HEAP, or spark.executor.memory on a cluster)";

  private Heap() {}
}
