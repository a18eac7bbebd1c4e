package org.branchwise.analysis;

import org.branchwise.count.CountStatus;

/** Whether a file's question was answered, or why not: a {@link CountStatus}, or one more. */
public enum AnswerStatus {
  COUNTED,
  INTRACTABLE,
  TIMEOUT,
  TOO_LARGE,
  SKIPPED,
  /** The file asks for something that is not computed, or leaves its question in doubt. */
  UNSUPPORTED;

  static AnswerStatus of(CountStatus status) {
    return valueOf(status.name());
  }
}
