package org.branchwise.corpus;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Opens sources one after another. A compressed tar stays open between its members, so asking for
 * them in the order of their offsets decompresses it once.
 */
public final class SourceReader implements Closeable {
  /** Hard links ask for one member many times; up to this size, that needs no new pass. */
  private static final int MOST_KEPT_BYTES = 1 << 20;

  private final Configuration hadoop;
  private InputStream packed = InputStream.nullInputStream();
  private @Nullable MeteredStream unpacked;
  private String unpackedLocation = "";
  private byte[] kept = new byte[0];
  private String keptPlace = "";

  public SourceReader(Configuration hadoop) {
    this.hadoop = hadoop;
  }

  /**
   * The bytes of a source, still compressed if it is. Close them before opening the next. Reading a
   * member fails unless it is the one that was listed.
   */
  public InputStream open(Source source) throws IOException {
    Storage storage = Storage.of(source.location(), hadoop);
    Member member = source.member();
    if (member == null) {
      return storage.open(source.location(), 0);
    }
    ArchiveFile file = new ArchiveFile(storage, source.location());
    if (source.isStreamed()) {
      return streamed(file, source);
    }
    InputStream in = new BufferedInputStream(file.open(member.offset()));
    try {
      return member.format() == Member.Format.ZIP
          ? Fingerprint.checked(ZipContent.open(in, Long.MAX_VALUE, source.bytes()), source.stamp())
          : tarMember(in, source);
    } catch (IOException | RuntimeException e) {
      in.close();
      file.requireSound();
      if (e instanceof ZipException) {
        throw new IOException(Archives.CHANGED, e);
      }
      throw e;
    }
  }

  private InputStream streamed(ArchiveFile file, Source source) throws IOException {
    String place = source.location() + " " + source.offset() + " " + source.stamp();
    if (!place.equals(keptPlace)) {
      InputStream in = tarMember(CloseShieldInputStream.wrap(unpackTo(file, source)), source);
      if (source.bytes() > MOST_KEPT_BYTES) {
        return in;
      }
      kept = in.readAllBytes();
      keptPlace = place;
    }
    return new ByteArrayInputStream(kept);
  }

  private static InputStream tarMember(InputStream in, Source source) throws IOException {
    TarArchiveInputStream content = new TarContent(in);
    TarArchiveEntry entry = content.getNextEntry();
    if (entry == null || !entry.isCheckSumOK() || entry.getRealSize() != source.bytes()) {
      throw new IOException(Archives.CHANGED);
    }
    return Fingerprint.checked(content, source.stamp());
  }

  private InputStream unpackTo(ArchiveFile file, Source source) throws IOException {
    MeteredStream in = unpacked;
    if (in == null
        || in.failed()
        || !source.location().equals(unpackedLocation)
        || in.position() > source.offset()) {
      close();
      packed = file.open(0);
      in = Archives.decompress(new BufferedInputStream(packed, Archives.BUFFER));
      unpacked = in;
      unpackedLocation = source.location();
    }
    in.skipNBytes(source.offset() - in.position());
    return in;
  }

  @Override
  public void close() throws IOException {
    InputStream decoder = unpacked;
    unpacked = null;
    try (decoder) {
      packed.close();
    }
  }
}
