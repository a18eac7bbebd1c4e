package org.branchwise.report;

import org.branchwise.analysis.Column;
import org.branchwise.table.ResultRow;

/** How the work on a file ended: its status, count status and count method in one. */
enum Outcome {
  SIMPLIFICATION(Group.COUNTED, "by simplification alone"),
  BRANCHES(Group.COUNTED, "along disjoint branches"),
  NEST_POINTS(Group.COUNTED, "by eliminating nest points"),
  WIDTH(Group.COUNTED, "by bounded width or a backdoor"),
  SEARCH(Group.COUNTED, "by search, past the width limit"),
  INTRACTABLE(Group.UNCOUNTED, "intractable"),
  COUNT_TIMEOUT(Group.UNCOUNTED, "out of time"),
  COUNT_TOO_LARGE(Group.UNCOUNTED, "too large"),
  SKIPPED(Group.UNCOUNTED, "skipped"),
  HYPERGRAPH(Group.HYPERGRAPH, "nothing to count"),
  INVALID(Group.FAILED, "invalid"),
  UNSUPPORTED(Group.FAILED, "unsupported"),
  TOO_LARGE(Group.FAILED, "too large"),
  TIMEOUT(Group.FAILED, "timeout"),
  ERROR(Group.FAILED, "error");

  /** A failed file has no classes either. */
  enum Group {
    COUNTED("Counted"),
    UNCOUNTED("Not counted"),
    HYPERGRAPH("Hypergraph"),
    FAILED("Failed");

    private final String words;

    Group(String words) {
      this.words = words;
    }

    String words() {
      return words;
    }
  }

  private final Group group;
  private final String words;

  Outcome(Group group, String words) {
    this.group = group;
    this.words = words;
  }

  static Outcome of(ResultRow row) {
    return switch (String.valueOf(row.text(Column.STATUS))) {
      case "ok" -> "hyperbench".equals(row.text(Column.INPUT_FORMAT)) ? HYPERGRAPH : ofCount(row);
      case "invalid" -> INVALID;
      case "unsupported" -> UNSUPPORTED;
      case "too_large" -> TOO_LARGE;
      case "timeout" -> TIMEOUT;
      default -> ERROR;
    };
  }

  private static Outcome ofCount(ResultRow row) {
    return switch (String.valueOf(row.text(Column.COUNT_STATUS))) {
      case "counted" -> row.isSolvedBySimplification() ? SIMPLIFICATION : ofMethod(row);
      case "intractable" -> INTRACTABLE;
      case "timeout" -> COUNT_TIMEOUT;
      case "too_large" -> COUNT_TOO_LARGE;
      default -> SKIPPED;
    };
  }

  private static Outcome ofMethod(ResultRow row) {
    return switch (String.valueOf(row.text(Column.COUNT_METHOD))) {
      case "disjoint_branches" -> BRANCHES;
      case "beta_acyclic" -> NEST_POINTS;
      case "bounded_width" -> WIDTH;
      default -> SEARCH;
    };
  }

  Group group() {
    return group;
  }

  /** What follows the group's words. */
  String words() {
    return words;
  }
}
