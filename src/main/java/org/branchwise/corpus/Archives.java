package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.branchwise.dimacs.Compression;
import org.branchwise.formula.Heap;

/** What listing an archive and reading its members have in common. */
final class Archives {
  static final int TAR_BLOCK = 512;
  static final int BUFFER = 1 << 16;
  static final String CHANGED = "its archive has changed";
  static final String NO_MEMORY = "unpacking it is past the memory limit; " + Heap.ADVICE;

  private static final Pattern ROOT = Pattern.compile("^(?:\\.?/)++");

  private Archives() {}

  /** The most bytes that a decompressor's dictionary may take. */
  static long decoderMemory() {
    return Runtime.getRuntime().maxMemory() / 4;
  }

  static MeteredStream decompress(InputStream in) throws IOException {
    return new MeteredStream(Compression.open(in, decoderMemory()));
  }

  static boolean isTarHeader(byte[] block) {
    try {
      return block.length == TAR_BLOCK && TarUtils.verifyCheckSum(block);
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** The next bytes, as the little-endian fields of a zip. */
  static ByteBuffer fields(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException("it ends too early");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A member's name, {@link #decoded} and relative to its archive. */
  static String name(String stored) {
    return decoded(ROOT.matcher(stored).replaceFirst(""));
  }

  /** Text with a character for each byte: as UTF-8 if the bytes allow it, else as Latin-1. */
  static String decoded(String stored) {
    String unicode = new String(stored.getBytes(ISO_8859_1), UTF_8);
    return new String(unicode.getBytes(UTF_8), ISO_8859_1).equals(stored) ? unicode : stored;
  }
}
