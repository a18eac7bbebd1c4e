package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.branchwise.corpus.Archives.fields;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.ZipException;

/**
 * The central directory at the end of a zip, which alone knows each member's size and kind. The
 * layout is that of PKWARE's APPNOTE. Commons Compress's {@code ZipFile} needs a seekable channel,
 * and must read the directory again in each task that opens a member.
 */
final class ZipDirectory {
  private static final int ENTRY = 0x02014b50;
  private static final int END = 0x06054b50;
  private static final int END_64 = 0x06064b50;
  private static final int LOCATOR_64 = 0x07064b50;
  private static final int ENTRY_BYTES = 46;
  private static final int END_BYTES = 22;
  private static final int END_64_BYTES = 56;
  private static final int LOCATOR_BYTES = 20;
  private static final int TAIL_BYTES = END_64_BYTES + LOCATOR_BYTES + END_BYTES + 0xFFFF;
  private static final int ZIP_64_FIELD = 1;
  private static final int UNICODE_PATH_FIELD = 0x7075;
  private static final long SEE_ZIP_64 = 0xFFFFFFFFL;
  private static final int UNIX = 3;

  /** What the directory says of a member, whose header is at an {@link ArchiveFile} position. */
  record Listed(String name, long position, long packed, long size, long crc, boolean link) {}

  /**
   * The record that ends a zip.
   *
   * @param at where it starts, which is where the directory ends
   * @param parts the files of a split zip before this one
   * @param firstPart the file in which the directory starts, from 0
   */
  private record End(long at, long parts, long firstPart, long offset, long bytes) {
    /** The bytes before the zip that its offsets do not count, such as a self-extractor. */
    long prefix() {
      // Writing to a pipe, "zip -fz" refers to a zip64 record and leaves it out.
      return parts > 0 || offset == SEE_ZIP_64 ? 0 : at - bytes - offset;
    }

    long position(long part, long offsetInPart) {
      return ArchiveFile.position(part < parts ? part + 1 : 0, offsetInPart + prefix());
    }
  }

  private ZipDirectory() {}

  /**
   * The members in the order of their places; empty if the directory is missing or damaged.
   *
   * @param startsAsZip whether a member's header comes first. What precedes the last zip must then
   *     be whole zips; otherwise it is a cut one, which ends in a zip that it stores.
   */
  static Optional<List<Listed>> read(ArchiveFile file, long size, boolean startsAsZip)
      throws IOException {
    List<Listed> members = new ArrayList<>();
    try {
      long rest = size;
      do {
        End end = end(file, rest);
        readEntries(file, end, members);
        rest = end.prefix();
      } while (startsAsZip && rest > 0);
    } catch (IOException | BufferUnderflowException e) {
      file.requireSound();
      return Optional.empty();
    }
    members.sort(Comparator.comparingLong(Listed::position));
    return Optional.of(members);
  }

  static long earlierParts(ArchiveFile file, long size) throws IOException {
    return end(file, size).parts();
  }

  /** Looks back over any zero padding, and then over the longest comment. */
  private static End end(ArchiveFile file, long size) throws IOException {
    long limit = size;
    while (true) {
      long start = Math.max(0, limit - 2L * TAIL_BYTES);
      byte[] tail = file.read(start, (int) (limit - start));
      int content = tail.length;
      while (content > 0 && tail[content - 1] == 0) {
        content--;
      }
      if (content >= TAIL_BYTES || start == 0) {
        return end(ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN), start);
      }
      limit = start + content + END_BYTES;
    }
  }

  private static End end(ByteBuffer tail, long start) throws ZipException {
    for (int at = tail.limit() - END_BYTES; at >= 0; at--) {
      if (tail.getInt(at) != END) {
        continue;
      }
      int wide = at - LOCATOR_BYTES - END_64_BYTES;
      boolean zip64 =
          wide >= 0 && tail.getInt(at - LOCATOR_BYTES) == LOCATOR_64 && tail.getInt(wide) == END_64;
      End end =
          zip64
              ? new End(
                  start + wide,
                  unsigned(tail, wide + 16),
                  unsigned(tail, wide + 20),
                  tail.getLong(wide + 48),
                  tail.getLong(wide + 40))
              : new End(
                  start + at,
                  tail.getChar(at + 4),
                  tail.getChar(at + 6),
                  unsigned(tail, at + 16),
                  unsigned(tail, at + 12));
      boolean fits = end.parts() > 0 || end.bytes() <= end.at();
      boolean whole = at + END_BYTES + tail.getChar(at + 20) <= tail.limit();
      if (whole && fits && end.bytes() >= 0 && end.offset() >= 0 && end.parts() <= 0xFFFF) {
        return end;
      }
    }
    throw new ZipException("its directory is missing");
  }

  private static void readEntries(ArchiveFile file, End end, List<Listed> members)
      throws IOException {
    long start =
        end.parts() > 0 ? end.position(end.firstPart(), end.offset()) : end.at() - end.bytes();
    try (MeteredStream in =
        new MeteredStream(new BufferedInputStream(file.open(start), Archives.BUFFER))) {
      while (in.position() < end.bytes()) {
        members.add(entry(in, end));
      }
    }
  }

  private static Listed entry(InputStream in, End end) throws IOException {
    ByteBuffer fixed = fields(in, ENTRY_BYTES);
    if (fixed.getInt(0) != ENTRY) {
      throw new ZipException("its directory is corrupt");
    }
    byte[] name = fields(in, fixed.getChar(28)).array();
    ByteBuffer extra = fields(in, fixed.getChar(30));
    in.skipNBytes(fixed.getChar(32));
    ByteBuffer wide = extraField(extra, ZIP_64_FIELD);
    long size = widened(unsigned(fixed, 24), wide);
    long packed = widened(unsigned(fixed, 20), wide);
    long offset = widened(unsigned(fixed, 42), wide);
    long part = fixed.getChar(34) == 0xFFFF ? wide.getInt() : fixed.getChar(34);
    boolean unix = fixed.get(5) == UNIX;
    String text = name(name, extraField(extra, UNICODE_PATH_FIELD));
    return new Listed(
        Archives.name(unix || text.contains("/") ? text : text.replace('\\', '/')),
        end.position(part, offset),
        packed,
        size,
        unsigned(fixed, 16),
        unix && (fixed.getChar(40) & 0xF000) == 0xA000);
  }

  /** The Unicode field holds only while its checksum is that of the plain name. */
  private static String name(byte[] plain, ByteBuffer unicode) {
    CRC32 crc = new CRC32();
    crc.update(plain);
    return unicode.limit() > 5 && unsigned(unicode, 1) == crc.getValue()
        ? UTF_8.decode(unicode.position(5)).toString()
        : new String(plain, ISO_8859_1);
  }

  /** The content of an extra field, or nothing. */
  private static ByteBuffer extraField(ByteBuffer extra, int id) {
    for (int at = 0; at + 4 <= extra.limit(); at += 4 + extra.getChar(at + 2)) {
      int length = extra.getChar(at + 2);
      if (extra.getChar(at) == id && at + 4 + length <= extra.limit()) {
        return extra.slice(at + 4, length).order(ByteOrder.LITTLE_ENDIAN);
      }
    }
    return ByteBuffer.allocate(0);
  }

  private static long widened(long narrow, ByteBuffer wide) {
    return narrow == SEE_ZIP_64 && wide.remaining() >= Long.BYTES ? wide.getLong() : narrow;
  }

  private static long unsigned(ByteBuffer fields, int at) {
    return Integer.toUnsignedLong(fields.getInt(at));
  }
}
