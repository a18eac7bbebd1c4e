package org.branchwise.corpus;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.formula.Budget;

/** The size and two checksums of a member's bytes. */
record Fingerprint(long size, long crc, long secondCrc) {
  static final Fingerprint UNREAD = new Fingerprint(0, 0, 0);

  private static final int BUFFER = 1 << 13;

  /** Reads to the end, unless that is past the limit on bytes and takes longer than the timeout. */
  static Fingerprint of(InputStream in, AnalysisOptions limits) throws IOException {
    Budget budget = Budget.of(limits.timeout(), Long.MAX_VALUE);
    Sums sums = new Sums();
    byte[] buffer = new byte[BUFFER];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      sums.add(buffer, 0, count);
      if (sums.size > limits.maxBytes() && budget.remaining().isNegative()) {
        throw new Budget.TooLarge(
            "it is past the limit of " + limits.maxBytes() + " bytes (--max-bytes)");
      }
    }
    return sums.result();
  }

  /** As a member's {@link Source#stamp}. */
  String stamp() {
    return size + ":" + crc + ":" + secondCrc;
  }

  /** The same bytes, but reading them to their end fails unless they have this stamp. */
  static InputStream checked(InputStream in, String stamp) {
    Sums sums = new Sums();
    return new MeteredStream(in) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        if (count >= 0) {
          sums.add(buffer, offset, count);
        } else if (!sums.result().stamp().equals(stamp)) {
          throw new IOException(Archives.CHANGED);
        }
        return count;
      }
    };
  }

  private static final class Sums {
    private final CRC32 first = new CRC32();
    private final CRC32C second = new CRC32C();
    private long size;

    void add(byte[] bytes, int offset, int count) {
      first.update(bytes, offset, count);
      second.update(bytes, offset, count);
      size += count;
    }

    Fingerprint result() {
      return new Fingerprint(size, first.getValue(), second.getValue());
    }
  }
}
