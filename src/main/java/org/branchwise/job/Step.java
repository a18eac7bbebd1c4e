package org.branchwise.job;

import java.io.Serializable;
import org.branchwise.corpus.Source;
import org.branchwise.table.Change;
import org.branchwise.table.ResultRow;
import org.jspecify.annotations.Nullable;

/** What a run does about one file that is there now or was there before. */
sealed interface Step extends Serializable {
  /**
   * A source to analyze.
   *
   * @param before the gist of its earlier row, if it had one
   * @param kept that row, if it still stands and only its views are missing
   */
  record Pending(Source source, Change.@Nullable Gist before, @Nullable ResultRow kept)
      implements Step {
    Pending(Source source, Change.@Nullable Gist before) {
      this(source, before, null);
    }
  }

  /**
   * A row of the new table.
   *
   * @param storedAs the path under which the published views have its rows, if they come from there
   */
  record Done(ResultRow row, How how, @Nullable Change change, @Nullable String storedAs)
      implements Step {
    Done(ResultRow row, How how, @Nullable Change change) {
      this(row, how, change, null);
    }
  }

  /** A file without a row: one that is gone, or is no formula. */
  record Dropped(@Nullable Change change, boolean passedOver) implements Step {}

  /** Where a row comes from. */
  enum How {
    ANALYZED,
    /** From the previous table. */
    REUSED,
    /** From the journal of a run that did not finish. */
    RESUMED
  }

  default @Nullable Change change() {
    return null;
  }
}
