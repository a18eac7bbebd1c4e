package org.branchwise.check;

import java.io.IOException;

/**
 * A proof is malformed or does not hold. The message gives the cause, and the line if one has it.
 */
public final class InvalidProof extends IOException {
  private static final long serialVersionUID = 1L;

  InvalidProof(String message) {
    super(message);
  }
}
