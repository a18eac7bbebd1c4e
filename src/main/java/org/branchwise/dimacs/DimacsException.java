package org.branchwise.dimacs;

import java.io.IOException;

/**
 * The bytes could be fetched, but are no CNF formula or hypergraph. The message gives the cause.
 */
public final class DimacsException extends IOException {
  private static final long serialVersionUID = 1L;

  private final boolean unsupported;

  private DimacsException(String message, boolean unsupported) {
    super(message);
    this.unsupported = unsupported;
  }

  static DimacsException invalid(String message) {
    return new DimacsException(message, false);
  }

  static DimacsException unsupported(String message) {
    return new DimacsException(message, true);
  }

  /** Whether the file is in another known format, rather than damaged. */
  public boolean isUnsupported() {
    return unsupported;
  }
}
