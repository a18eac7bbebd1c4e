package org.branchwise.dimacs;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Heap;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;

/** Undoes gzip, bzip2, xz, lzma and zstd, told by content and not by name. */
public final class Compression {
  private static final int MOST_LAYERS = 4;
  private static final int SIGNATURE_BYTES = 14;

  private enum Format {
    GZIP,
    BZIP2,
    XZ,
    LZMA,
    ZSTD
  }

  private Compression() {}

  /**
   * The stream's content, through concatenated streams, zero padding and repeated compression.
   * Reading it throws {@link DimacsException} for damaged data, {@link Budget.TooLarge} for a
   * dictionary past {@code memoryBytes}, and the source's own exception if that fails. Closing it
   * frees the decoders and leaves the source open.
   */
  public static InputStream open(InputStream source, long memoryBytes) throws IOException {
    Source watched = new Source(source);
    PushbackInputStream in = peekable(watched);
    try {
      for (int layers = 0; layers <= MOST_LAYERS; layers++) {
        Format format = formatOf(head(in, SIGNATURE_BYTES));
        if (format == null) {
          return in;
        }
        in = peekable(new Decoded(format, new BufferedInputStream(in), watched, memoryBytes));
      }
      throw DimacsException.invalid(
          "the file is compressed more than " + MOST_LAYERS + " times over; unpack it first");
    } catch (IOException | RuntimeException fault) {
      in.close();
      throw fault;
    }
  }

  /** Reads no further ahead than a signature, so that what precedes damage is still delivered. */
  private static PushbackInputStream peekable(InputStream in) {
    return new PushbackInputStream(in, SIGNATURE_BYTES);
  }

  /** The first bytes of a stream, left unread. */
  static byte[] head(PushbackInputStream in, int length) throws IOException {
    byte[] head = in.readNBytes(length);
    in.unread(head);
    return head;
  }

  /** Passes over zeros in a stream that supports marks, and tells whether anything follows. */
  static boolean skipPadding(InputStream in) throws IOException {
    int next;
    do {
      in.mark(1);
      next = in.read();
    } while (next == 0);
    in.reset();
    return next > 0;
  }

  static boolean startsWith(byte[] head, int... signature) {
    for (int i = 0; i < signature.length; i++) {
      if (i == head.length || head[i] != (byte) signature[i]) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Format formatOf(byte[] head) {
    if (startsWith(head, 0x1f, 0x8b)) {
      return Format.GZIP;
    }
    if (startsWith(head, 'B', 'Z', 'h')) {
      return Format.BZIP2;
    }
    if (startsWith(head, 0xfd, '7', 'z', 'X', 'Z', 0)) {
      return Format.XZ;
    }
    ByteBuffer fields =
        ByteBuffer.wrap(Arrays.copyOf(head, SIGNATURE_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    boolean skippableFrame = (fields.getInt(0) & ~0xf) == 0x184d2a50;
    if (skippableFrame || startsWith(head, 0x28, 0xb5, 0x2f, 0xfd)) {
      return Format.ZSTD;
    }
    return startsWith(head, 0x5d, 0) || (head.length == SIGNATURE_BYTES && isLzma(fields))
        ? Format.LZMA
        : null;
  }

  /** lzma has no signature: look for valid properties, a round dictionary and a likely size. */
  private static boolean isLzma(ByteBuffer header) {
    int dictionary = header.getInt(1);
    int significant = dictionary >>> Integer.numberOfTrailingZeros(dictionary);
    long size = header.getLong(5);
    return Byte.toUnsignedInt(header.get(0)) < 9 * 5 * 5
        && dictionary >= 4096
        && (significant == 1 || significant == 3)
        && (size == -1 || (size > 0 && size < 1L << 38))
        && header.get(13) == 0;
  }

  /** A stream that reads single bytes through its bulk method. */
  abstract static class BulkStream extends InputStream {
    @Override
    public final int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public abstract int read(byte[] bytes, int offset, int length) throws IOException;
  }

  /** Remembers a failure of the source, so that it is not taken for damaged data. */
  private static final class Source extends BulkStream {
    private final InputStream in;
    private boolean failed;

    Source(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      try {
        return in.read(bytes, offset, length);
      } catch (IOException | RuntimeException fault) {
        failed = true;
        throw fault;
      }
    }
  }

  /** One layer of decompression, with the libraries' many exceptions sorted by cause. */
  private static final class Decoded extends BulkStream {
    private final Format format;
    private final InputStream compressed;
    private final Source source;
    private final long memoryBytes;
    private @Nullable InputStream decoder;
    private boolean ended;

    Decoded(Format format, InputStream compressed, Source source, long memoryBytes) {
      this.format = format;
      this.compressed = compressed;
      this.source = source;
      this.memoryBytes = memoryBytes;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      try {
        return decode(bytes, offset, length);
      } catch (DimacsException | Budget.TooLarge | CancellationException sorted) {
        throw sorted;
      } catch (IOException | RuntimeException fault) {
        if (source.failed) {
          throw fault;
        }
        throw explained(fault);
      }
    }

    /** Takes one stream after another, each of which leaves the input just past its end. */
    private int decode(byte[] bytes, int offset, int length) throws IOException {
      while (!ended) {
        if (decoder == null) {
          decoder = Decoders.open(format, compressed, memoryBytes);
        }
        int count = decoder.read(bytes, offset, length);
        if (count >= 0) {
          return count;
        }
        decoder.close();
        decoder = null;
        ended = format == Format.LZMA || !skipPadding(compressed);
      }
      return -1;
    }

    private DimacsException explained(Exception fault) {
      String name = format.name().toLowerCase(Locale.ROOT);
      String cause = String.valueOf(fault.getMessage());
      if (fault instanceof MemoryLimitException || cause.contains("too much memory")) {
        throw new Budget.TooLarge(
            "the "
                + name
                + " dictionary is past the memory limit of "
                + (memoryBytes >> 20)
                + " MiB for one formula; compress the file at a lower level, or "
                + Heap.ADVICE);
      }
      String damage = fault instanceof EOFException ? "truncated" : "damaged (" + cause + ")";
      return DimacsException.invalid(
          "the " + name + " data is " + damage + "; copy or download the file again");
    }

    @Override
    public void close() throws IOException {
      try (compressed) {
        if (decoder != null) {
          decoder.close();
        }
      }
    }
  }

  /** Holds the calls into the libraries, so that a plain file loads none of them. */
  private static final class Decoders {
    static InputStream open(Format format, InputStream compressed, long memoryBytes)
        throws IOException {
      InputStream in = CloseShieldInputStream.wrap(compressed);
      int kibibytes = (int) Math.min(memoryBytes >> 10, Integer.MAX_VALUE);
      int windowLog = Math.max(10, Math.min(31, 63 - Long.numberOfLeadingZeros(memoryBytes)));
      return switch (format) {
        case GZIP -> new GzipCompressorInputStream(in);
        case BZIP2 -> new BZip2CompressorInputStream(in);
        case XZ -> new SingleXZInputStream(in, kibibytes, BasicArrayCache.getInstance());
        case LZMA -> new LZMAInputStream(in, kibibytes, BasicArrayCache.getInstance());
        case ZSTD -> new ZstdInputStreamNoFinalizer(new ZstdFrames(in)).setLongMax(windowLog);
      };
    }
  }
}
