package org.branchwise.corpus;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Status;
import org.branchwise.formula.Budget;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;

/** The members that a zip's directory lists. Each is read on its own, so none can harm another. */
final class ZipMembers implements Members {
  /** Reading on is cheaper than a new request for gaps up to this. */
  private static final int LONGEST_SKIP = 1 << 20;

  private static final int LONGEST_LINK = 4096;

  private final ArchiveFile file;
  private final Iterator<ZipDirectory.Listed> directory;
  private final Predicate<String> wanted;
  private final AnalysisOptions limits;
  private @Nullable MeteredStream in;
  private long start;
  private String place = "at its start";

  ZipMembers(
      ArchiveFile file,
      List<ZipDirectory.Listed> directory,
      Predicate<String> wanted,
      AnalysisOptions limits) {
    this.file = file;
    this.directory = directory.stream().filter(each -> !each.name().endsWith("/")).iterator();
    this.wanted = wanted;
    this.limits = limits;
  }

  @Override
  public @Nullable Item next() throws IOException {
    if (!directory.hasNext()) {
      return null;
    }
    ZipDirectory.Listed member = directory.next();
    String name = member.name();
    place = "in " + name;
    if (!wanted.test(name)) {
      return Item.of(name, member.position(), Fingerprint.UNREAD);
    }
    try {
      return read(member);
    } catch (ZipContent.Sealed e) {
      return Item.refused(name, member.size(), Fault.cause(e));
    } catch (Budget.TooLarge | MemoryLimitException e) {
      String message = e instanceof Budget.TooLarge ? Fault.cause(e) : Archives.NO_MEMORY;
      return Item.failed(
          name, member.size(), Status.TOO_LARGE, "this member was given up: " + message);
    } catch (IOException | RuntimeException e) {
      file.requireSound();
      return Item.damaged(name, member.size(), Fault.cause(e));
    }
  }

  private Item read(ZipDirectory.Listed member) throws IOException {
    if (member.position() < 0) {
      return Item.damaged(member.name(), member.size(), "it lies before the start of the file");
    }
    InputStream header = CloseShieldInputStream.wrap(seek(member.position()));
    try (InputStream bytes = ZipContent.open(header, member.packed(), member.size())) {
      if (member.link()) {
        return Item.link(member.name(), Names.text(bytes.readNBytes(LONGEST_LINK)));
      }
      Fingerprint content = Fingerprint.of(bytes, limits);
      return content.crc() == member.crc()
          ? Item.of(member.name(), member.position(), content)
          : Item.damaged(member.name(), member.size(), "its checksum is wrong");
    }
  }

  private InputStream seek(long position) throws IOException {
    MeteredStream open = in;
    long gap = open == null ? -1 : position - start - open.position();
    if (open != null && gap >= 0 && gap <= LONGEST_SKIP) {
      open.skipNBytes(gap);
      return open;
    }
    close();
    start = position;
    open = new MeteredStream(new BufferedInputStream(file.open(position), Archives.BUFFER));
    in = open;
    return open;
  }

  @Override
  public String place() {
    return place;
  }

  @Override
  public void close() throws IOException {
    InputStream open = in;
    in = null;
    if (open != null) {
      open.close();
    }
  }
}
