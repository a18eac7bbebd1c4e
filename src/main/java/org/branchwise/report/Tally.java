package org.branchwise.report;

import java.io.Serializable;
import java.util.Arrays;

/** How many files of a table or a family end in each way, and how many are near tractable. */
@SuppressWarnings("EnumOrdinal") // Plain arrays keep a million families cheap.
final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long[] outcomes = new long[Outcome.values().length];
  private long disjointBranches;
  private long backdoors;
  private long warned;
  private long certified;
  private long refuted;
  private double millis;

  Tally add(Entry entry) {
    outcomes[entry.outcome().ordinal()]++;
    disjointBranches += Boolean.TRUE.equals(Level.DISJOINT_BRANCHES.holds(entry)) ? 1 : 0;
    backdoors += entry.backdoorSize() == null ? 0 : 1;
    warned += entry.warnings().isEmpty() ? 0 : 1;
    certified += Boolean.TRUE.equals(entry.certified()) ? 1 : 0;
    refuted += Boolean.FALSE.equals(entry.certified()) ? 1 : 0;
    millis += entry.millis();
    return this;
  }

  Tally merge(Tally other) {
    Arrays.setAll(outcomes, i -> outcomes[i] + other.outcomes[i]);
    disjointBranches += other.disjointBranches;
    backdoors += other.backdoors;
    warned += other.warned;
    certified += other.certified;
    refuted += other.refuted;
    millis += other.millis;
    return this;
  }

  long files() {
    return Arrays.stream(outcomes).sum();
  }

  long disjointBranches() {
    return disjointBranches;
  }

  /** The files with a known backdoor, which may be empty. */
  long backdoors() {
    return backdoors;
  }

  long ended(Outcome outcome) {
    return outcomes[outcome.ordinal()];
  }

  long ended(Outcome.Group group) {
    return Arrays.stream(Outcome.values())
        .filter(outcome -> outcome.group() == group)
        .mapToLong(this::ended)
        .sum();
  }

  /** The counted files, out of those that are not hypergraphs. */
  Amount counted() {
    return new Amount(ended(Outcome.Group.COUNTED), files() - ended(Outcome.HYPERGRAPH));
  }

  /** Whether all that was read is hypergraphs, so that there was nothing to count. */
  boolean onlyHypergraphs() {
    long hypergraphs = ended(Outcome.HYPERGRAPH);
    return hypergraphs > 0 && hypergraphs + ended(Outcome.Group.FAILED) == files();
  }

  long warned() {
    return warned;
  }

  /** The counts whose proof passed the checker, out of all counts. */
  Amount certified() {
    return new Amount(certified, ended(Outcome.Group.COUNTED));
  }

  /** The files whose proof failed. */
  Amount refuted() {
    return new Amount(refuted, files());
  }

  double millis() {
    return millis;
  }
}
