package org.branchwise.dimacs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.branchwise.dimacs.Compression.startsWith;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Brings text to a form in which DIMACS is ASCII. UTF-8 and the legacy code pages are so already
 * and pass untouched. UTF-16 and UTF-32 are told by their byte-order mark, or else by the zero
 * bytes of the first character.
 */
final class Encoding {
  private static final int HEAD_BYTES = 2048;
  private static final String UNICODE_LINE_ENDS = "\u0085\u2028\u2029";

  private Encoding() {}

  static InputStream asciiCompatible(InputStream bytes) throws IOException {
    PushbackInputStream in = new PushbackInputStream(bytes, HEAD_BYTES);
    byte[] head = Compression.head(in, HEAD_BYTES);
    OtherFormats.refuseBinary(new String(head, ISO_8859_1));
    Charset wide = wideCharset(head);
    Charset charset = wide == null ? UTF_8 : wide;
    boolean unicodeLineEnds = hasOnlyUnicodeLineEnds(new String(head, charset));
    return wide == null && !unicodeLineEnds
        ? in
        : new Transcoded(new InputStreamReader(in, charset), unicodeLineEnds);
  }

  private static @Nullable Charset wideCharset(byte[] head) {
    int first = head.length == 0 ? 0 : head[0];
    if (startsWith(head, 0xff, 0xfe, 0, 0) || (first > 0 && startsWith(head, first, 0, 0, 0))) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(head, 0, 0, 0xfe, 0xff) || startsWith(head, 0, 0, 0)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(head, 0xff, 0xfe) || (first > 0 && startsWith(head, first, 0))) {
      return UTF_16LE;
    }
    return startsWith(head, 0xfe, 0xff) || startsWith(head, 0) ? UTF_16BE : null;
  }

  /** In a file with ordinary line ends, the Unicode ones are just characters of a comment. */
  private static boolean hasOnlyUnicodeLineEnds(String head) {
    String inner = head.strip();
    return inner.indexOf('\n') < 0
        && inner.indexOf('\r') < 0
        && UNICODE_LINE_ENDS.chars().anyMatch(end -> head.indexOf(end) >= 0);
  }

  /** Characters as UTF-8. The decoder never splits a surrogate pair between two reads. */
  private static final class Transcoded extends Compression.BulkStream {
    private final Reader reader;
    private final boolean unicodeLineEnds;
    private final char[] chars = new char[1 << 13];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Transcoded(Reader reader, boolean unicodeLineEnds) {
      this.reader = reader;
      this.unicodeLineEnds = unicodeLineEnds;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (!pending.hasRemaining() && !decodeMore()) {
        return -1;
      }
      int count = Math.min(length, pending.remaining());
      pending.get(bytes, offset, count);
      return count;
    }

    private boolean decodeMore() throws IOException {
      int count = reader.read(chars);
      if (count < 0) {
        return false;
      }
      for (int i = 0; unicodeLineEnds && i < count; i++) {
        if (UNICODE_LINE_ENDS.indexOf(chars[i]) >= 0) {
          chars[i] = '\n';
        }
      }
      pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
      return true;
    }
  }
}
