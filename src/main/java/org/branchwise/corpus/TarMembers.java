package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.branchwise.corpus.Archives.TAR_BLOCK;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.formula.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The members of a tar. Like {@code tar --ignore-zeros}, it reads on after an end mark, so joined
 * archives are one, and after a corrupt header it looks for the next sound one.
 */
final class TarMembers implements Members {
  private static final byte[] ZEROS = new byte[TAR_BLOCK];
  private static final byte CONTINUED = 'M';
  private static final byte VOLUME_LABEL = 'V';
  private static final byte FOLDER_LISTING = 'D';

  private final InputStream stored;
  private final MeteredStream in;
  private final AnalysisOptions limits;
  private boolean ended;
  private String place = "at its start";
  private @Nullable String corruptPlace;

  /** Takes the stream to close, and the tar's bytes, which may be the same. */
  TarMembers(InputStream stored, MeteredStream in, AnalysisOptions limits) {
    this.stored = stored;
    this.in = in;
    this.limits = limits;
  }

  @Override
  public @Nullable Item next() throws IOException {
    Budget budget = Budget.of(limits.timeout(), Long.MAX_VALUE);
    long start = in.position();
    while (true) {
      in.readNBytes((int) (-in.position() & (TAR_BLOCK - 1)));
      long offset = in.position();
      byte[] block = in.readNBytes(TAR_BLOCK);
      if (block.length < TAR_BLOCK) {
        checkEnd(block);
        return null;
      }
      if (offset - start > limits.maxBytes() && budget.remaining().isNegative()) {
        throw new Budget.TooLarge(
            "no member follows in " + limits.maxBytes() + " bytes (--max-bytes)");
      }
      ended = Arrays.equals(block, ZEROS);
      Item item = ended ? null : read(block, offset);
      if (item != null) {
        return item;
      }
    }
  }

  /** Null for a folder, and for a block that starts no member. */
  private @Nullable Item read(byte[] block, long offset) throws IOException {
    Headers headers = new Headers(block, in);
    TarArchiveInputStream content = new TarContent(headers);
    TarArchiveEntry entry = Archives.isTarHeader(block) ? header(content) : null;
    if (entry == null) {
      corruptPlace = corruptPlace == null ? place : corruptPlace;
      return null;
    }
    String name = headers.spelled("(?:path|GNU\\.sparse\\.name)", entry.getName());
    String target = headers.spelled("linkpath", entry.getLinkName());
    headers.seen = null;
    if (entry.isDirectory() || entry.getLinkFlag() == VOLUME_LABEL) {
      in.skipNBytes(entry.getLinkFlag() == FOLDER_LISTING ? entry.getSize() : 0);
      return null;
    }
    place = "in " + Archives.name(name);
    Fingerprint fingerprint = Fingerprint.of(content, limits);
    place = "after " + Archives.name(name);
    return item(entry, Item.of(Archives.name(name), offset, fingerprint), target);
  }

  private static Item item(TarArchiveEntry entry, Item plain, String target) {
    String name = plain.name();
    if (entry.isSymbolicLink()) {
      return Item.link(name, Archives.decoded(target));
    }
    if (entry.isLink() && entry.getSize() == 0) {
      return new Item(name, plain.offset(), plain.content(), null, Archives.name(target));
    }
    if (entry.isFIFO() || entry.isCharacterDevice() || entry.isBlockDevice()) {
      return Item.refused(name, 0, "this member is a pipe or device, not a file");
    }
    return entry.getLinkFlag() == CONTINUED
        ? Item.refused(name, plain.content().size(), "this member starts in an earlier volume")
        : plain;
  }

  private @Nullable TarArchiveEntry header(TarArchiveInputStream content) throws IOException {
    try {
      TarArchiveEntry entry = content.getNextEntry();
      return entry != null && entry.isCheckSumOK() ? entry : null;
    } catch (IOException | IllegalArgumentException e) {
      if (in.failed()) {
        throw e;
      }
      return null;
    }
  }

  private void checkEnd(byte[] rest) throws IOException {
    if (!ended) {
      throw new EOFException("it ends too early");
    }
    if (corruptPlace != null) {
      place = corruptPlace;
      throw new IOException("a header is corrupt");
    }
    if (!Arrays.equals(rest, new byte[rest.length])) {
      throw new IOException("what follows is no whole member");
    }
  }

  @Override
  public String place() {
    return place;
  }

  @Override
  public void close() throws IOException {
    try (stored) {
      in.close();
    }
  }

  /** The tar from a member's first block on. It keeps the headers' bytes while they are read. */
  private static final class Headers extends MeteredStream {
    private @Nullable ByteArrayOutputStream seen = new ByteArrayOutputStream(TAR_BLOCK);

    Headers(byte[] block, InputStream rest) {
      super(
          new SequenceInputStream(
              new ByteArrayInputStream(block), CloseShieldInputStream.wrap(rest)));
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      if (seen != null && count > 0) {
        seen.write(buffer, offset, count);
      }
      return count;
    }

    /** The library takes a pax name for UTF-8 even if it is not, and would so make two one. */
    String spelled(String key, String name) {
      if (seen == null || name.indexOf('\ufffd') < 0) {
        return name;
      }
      Matcher pax =
          Pattern.compile("\\d " + key + "=([^\\n]*)\\n").matcher(seen.toString(ISO_8859_1));
      return pax.find() ? pax.group(1) : name;
    }
  }
}
