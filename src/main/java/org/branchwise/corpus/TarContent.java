package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.branchwise.corpus.Archives.TAR_BLOCK;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/**
 * Reads the one member of a tar at whose first header a stream stands. It works around two ways in
 * which the library misreads sparse members.
 */
final class TarContent extends TarArchiveInputStream {
  private boolean headersRead;

  TarContent(InputStream in) {
    super(filling(in), TarConstants.DEFAULT_BLKSIZE, TAR_BLOCK, ISO_8859_1.name(), true);
  }

  /** The library takes a short read for the end of a stretch of data. */
  private static InputStream filling(InputStream in) {
    return new MeteredStream(in) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = in.readNBytes(buffer, offset, length);
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }

  @Override
  protected byte[] getLongNameData() throws IOException {
    byte[] name = super.getLongNameData();
    headersRead = true;
    return name;
  }

  /** After a long name it asks for the map of holes a second time, and is given an empty one. */
  @Override
  protected byte[] readRecord() throws IOException {
    if (!headersRead) {
      return super.readRecord();
    }
    byte[] noEndMark = new byte[TAR_BLOCK];
    noEndMark[TAR_BLOCK - 1] = 1;
    return noEndMark;
  }
}
