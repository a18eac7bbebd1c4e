package org.branchwise.corpus;

import java.io.IOException;
import java.io.InputStream;

/** Knows how far a stream has been read, and whether it has failed. */
class MeteredStream extends InputStream {
  private final InputStream in;
  private long position;
  private boolean failed;

  MeteredStream(InputStream in) {
    this.in = in;
  }

  long position() {
    return position;
  }

  boolean failed() {
    return failed;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      int count = in.read(buffer, offset, length);
      position += Math.max(count, 0);
      return count;
    } catch (IOException | RuntimeException e) {
      failed = true;
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
