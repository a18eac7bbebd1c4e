package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.branchwise.analysis.AnalysisOptions;
import org.jspecify.annotations.Nullable;

/** What can be saved of a zip without a sound directory, by reading it from the front. */
final class CutZipMembers implements Members {
  private final ZipArchiveInputStream in;
  private final AnalysisOptions limits;
  private @Nullable ZipArchiveEntry entry;
  private @Nullable IOException end;
  private String place = "at its start";

  CutZipMembers(ArchiveFile file, AnalysisOptions limits) throws IOException {
    this.in =
        new ZipArchiveInputStream(
            new BufferedInputStream(file.open(0), Archives.BUFFER), ISO_8859_1.name(), true, true);
    this.limits = limits;
    step();
  }

  @Override
  public Item next() throws IOException {
    while (entry != null && entry.isDirectory()) {
      step();
    }
    ZipArchiveEntry member = entry;
    if (member == null) {
      throw end != null ? end : new EOFException("it ends too early, or its directory is corrupt");
    }
    String name = Archives.name(member.getName());
    place = "in " + name;
    Fingerprint content = in.canReadEntryData(member) ? Fingerprint.of(in, limits) : null;
    place = "after " + name;
    // A checksum that follows the data is known only once the next header has been sought.
    step();
    if (content == null) {
      return Item.refused(name, 0, "this member is encrypted, or packed by an unknown method");
    }
    return content.crc() == member.getCrc()
        ? Item.of(name, member.getLocalHeaderOffset(), content)
        : Item.damaged(name, content.size(), "its checksum is wrong or missing");
  }

  private void step() {
    try {
      entry = in.getNextEntry();
    } catch (IOException e) {
      entry = null;
      end = e;
    }
  }

  @Override
  public String place() {
    return place;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
