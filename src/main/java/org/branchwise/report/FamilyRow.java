package org.branchwise.report;

import java.util.ArrayList;
import java.util.List;
import org.branchwise.analysis.Column;
import org.jspecify.annotations.Nullable;

/** One family of the list, as the template reads it. */
record FamilyRow(String name, Tally tally) {
  /** The files that one method counted, and where their part of the bar starts, in percent. */
  record Share(String style, String method, Amount files, double start) {}

  Amount files() {
    return ofAll(tally.files());
  }

  Amount branches() {
    return ofAll(tally.disjointBranches());
  }

  Amount backdoors() {
    return ofAll(tally.backdoors());
  }

  /** Null for a family of hypergraphs. */
  @Nullable Amount counts() {
    return tally.onlyHypergraphs() ? null : tally.counted();
  }

  List<Share> shares() {
    long formulas = tally.counted().whole();
    List<Share> shares = new ArrayList<>();
    long before = 0;
    for (Outcome outcome : Outcome.values()) {
      long files = tally.ended(outcome);
      if (outcome.group() == Outcome.Group.COUNTED && files > 0) {
        String style = Column.label(outcome);
        double start = Phrases.rounded(100.0 * before / formulas);
        shares.add(new Share(style, style.replace('_', ' '), new Amount(files, formulas), start));
        before += files;
      }
    }
    return shares;
  }

  Amount failed() {
    return ofAll(tally.ended(Outcome.Group.FAILED));
  }

  long millis() {
    return Math.round(tally.millis());
  }

  String time() {
    return Phrases.time(tally.millis());
  }

  private Amount ofAll(long files) {
    return new Amount(files, tally.files());
  }
}
