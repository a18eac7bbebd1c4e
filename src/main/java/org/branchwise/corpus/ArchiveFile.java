package org.branchwise.corpus;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The stored bytes of an archive. It remembers a failure of the storage, which the libraries that
 * read the bytes may wrap or swallow, so that it is never taken for damage.
 *
 * <p>A split zip lies in the files {@code .z01}, {@code .z02}... and last {@code .zip}. A position
 * in one of the former has that file's number in its high bits.
 */
final class ArchiveFile {
  private static final int PART_SHIFT = 46;

  private final Storage storage;
  private final String location;
  private @Nullable Exception failure;

  ArchiveFile(Storage storage, String location) {
    this.storage = storage;
    this.location = location;
  }

  /** The position of an offset in a part, of which 0 is the archive's own file. */
  static long position(long part, long offset) {
    return (part << PART_SHIFT) + offset;
  }

  /** The bytes from a position to the end of the archive. */
  InputStream open(long position) throws IOException {
    return new Parts(position >> PART_SHIFT, position & ((1L << PART_SHIFT) - 1));
  }

  byte[] read(long position, int length) throws IOException {
    try (InputStream in = open(position)) {
      return in.readNBytes(length);
    }
  }

  /** The first failure of the storage, if there was one. */
  @Nullable Exception failure() {
    return failure;
  }

  /** Throws the failure of the storage again, if there was one. */
  void requireSound() throws IOException {
    if (failure instanceof IOException checked) {
      throw checked;
    }
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    }
  }

  private interface Request<T> {
    T make() throws IOException;
  }

  private <T> T watched(Request<T> request) throws IOException {
    try {
      return request.make();
    } catch (IOException | RuntimeException e) {
      failure = failure == null ? e : failure;
      throw e;
    }
  }

  private InputStream openPart(long part, long offset) throws IOException {
    if (part == 0) {
      return storage.open(location, offset);
    }
    String suffix = String.format(Locale.ROOT, "%02d", part);
    String name = location.substring(0, location.length() - "ip".length()) + suffix;
    Entry entry = storage.find(name);
    if (entry.kind() != Entry.Kind.FILE) {
      throw new IOException("its part .z" + suffix + ": " + entry.problem());
    }
    return storage.open(name, offset);
  }

  private final class Parts extends InputStream {
    private long part;
    private InputStream in;

    Parts(long part, long offset) throws IOException {
      this.part = part;
      this.in = watched(() -> openPart(part, offset));
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = watched(() -> in.read(bytes, offset, length));
      if (count >= 0 || part == 0) {
        return count;
      }
      in.close();
      long size = watched(() -> storage.find(location)).size();
      part = part < ZipDirectory.earlierParts(ArchiveFile.this, size) ? part + 1 : 0;
      in = watched(() -> openPart(part, 0));
      return read(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
