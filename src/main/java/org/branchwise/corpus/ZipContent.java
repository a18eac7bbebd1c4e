package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.branchwise.corpus.Archives.fields;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateCompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateParameters;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;

/**
 * Unpacks one member of a zip. A header that was written to a pipe holds no sizes, so the caller
 * gives them.
 */
final class ZipContent {
  private static final int HEADER = 0x04034b50;
  private static final int HEADER_BYTES = 30;
  private static final int NAME_LENGTH_AT = 26;

  /** A member that is sound, but not to be read. */
  static final class Sealed extends ZipException {
    private static final long serialVersionUID = 1L;

    Sealed(String reason) {
      super(reason);
    }
  }

  private ZipContent() {}

  /**
   * The content of the member at whose header a stream stands. Closing it closes that stream.
   *
   * @param packed the most bytes to read after the header
   */
  static InputStream open(InputStream in, long packed, long size) throws IOException {
    ByteBuffer header = fields(in, HEADER_BYTES);
    if (header.getInt(0) != HEADER) {
      throw new ZipException("its header is corrupt");
    }
    if ((header.getChar(6) & 1) != 0) {
      throw new Sealed("this member is encrypted");
    }
    in.skipNBytes(header.getChar(NAME_LENGTH_AT) + header.getChar(NAME_LENGTH_AT + 2));
    InputStream data = bounded(in, packed);
    int method = header.getChar(8);
    return switch (method) {
      case 0 -> bounded(data, size);
      case 1, 6 -> shrunkOrImploded(header, data);
      case 8 -> deflated(data);
      case 9 -> new Deflate64CompressorInputStream(data);
      case 12 -> new BZip2CompressorInputStream(data);
      case 14 -> lzma(data, size);
      case 20, 93 -> bounded(new ZstdInputStreamNoFinalizer(data), size);
      case 95 -> new SingleXZInputStream(data, memoryKibibytes());
      default -> throw new Sealed("this member is packed by the unknown method " + method);
    };
  }

  private static InputStream deflated(InputStream data) {
    DeflateParameters raw = new DeflateParameters();
    raw.setWithZlibHeader(false);
    return new DeflateCompressorInputStream(data, raw);
  }

  private static InputStream lzma(InputStream data, long size) throws IOException {
    ByteBuffer properties = fields(data, 9);
    int needed = LZMAInputStream.getMemoryUsage(properties.getInt(5), properties.get(4));
    if (needed > memoryKibibytes()) {
      throw new MemoryLimitException(needed, memoryKibibytes());
    }
    LZMAInputStream in = new LZMAInputStream(data, size, properties.get(4), properties.getInt(5));
    in.enableRelaxedEndCondition();
    return in;
  }

  /** The library offers these decoders only behind a header, here one without a name. */
  private static InputStream shrunkOrImploded(ByteBuffer header, InputStream data)
      throws IOException {
    byte[] nameless = new byte[HEADER_BYTES];
    header.get(0, nameless, 0, NAME_LENGTH_AT);
    InputStream bare = new ByteArrayInputStream(nameless);
    ZipArchiveInputStream in =
        new ZipArchiveInputStream(new SequenceInputStream(bare, data), ISO_8859_1.name());
    in.getNextEntry();
    return in;
  }

  private static int memoryKibibytes() {
    return (int) Math.min(Archives.decoderMemory() >> 10, Integer.MAX_VALUE);
  }

  private static InputStream bounded(InputStream in, long bytes) throws IOException {
    return BoundedInputStream.builder().setInputStream(in).setMaxCount(bytes).get();
  }
}
