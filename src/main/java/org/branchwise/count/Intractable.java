package org.branchwise.count;

/** A formula is past the width limit, and the attempt at it did not finish. */
public final class Intractable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Intractable(String message) {
    super(message, null, false, false);
  }
}
