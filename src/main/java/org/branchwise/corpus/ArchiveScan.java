package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.conf.Configuration;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Status;
import org.branchwise.corpus.Members.Item;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Heap;
import org.jspecify.annotations.Nullable;

/**
 * Lists the formulas of an archive, each stamped with checksums of its bytes. Members can then be
 * spread over tasks, and reused when others in the archive change.
 *
 * <p>A hard link is listed at the place of its target. Those are found in a second pass, so that
 * memory follows the number of links and not that of members.
 */
public final class ArchiveScan extends Lookahead<Found> {
  private final int input;
  private final Source archive;
  private final Selection selection;
  private final AnalysisOptions limits;
  private final String stamp;
  private final ArchiveFile file;
  private final Set<String> linkTargets = new HashSet<>();
  private final Map<String, Item> linked = new HashMap<>();
  private Member.Format format = Member.Format.TAR;
  private @Nullable Members members;
  private boolean secondPass;
  private long linksLeft;
  private @Nullable Fault damage;
  private @Nullable Item held;
  private long passedOver;

  public ArchiveScan(
      Found.Archive found, Selection selection, AnalysisOptions limits, Configuration hadoop) {
    this.input = found.input();
    this.archive = found.source();
    this.selection = selection;
    this.limits = limits;
    this.stamp = stamp(archive, selection, limits);
    this.file = new ArchiveFile(Storage.of(archive.location(), hadoop), archive.location());
  }

  /** While this stays the same, a scan of the archive finds the same members. */
  public static String stamp(Source archive, Selection selection, AnalysisOptions limits) {
    return archive.stamp()
        + (" " + limits.maxBytes() + " " + selection.includes() + " " + Analyzer.VERSION);
  }

  @Override
  protected boolean advance() throws IOException {
    Item item = nextItem();
    if (item != null) {
      if (secondPass) {
        resolve(item);
      } else {
        list(item);
      }
    }
    if (item != null && !(secondPass && linksLeft == 0)) {
      return true;
    }
    closePass();
    if (linksLeft > 0 && !secondPass) {
      secondPass = true;
      return true;
    }
    if (damage != null) {
      hold(Item.failed("", archive.bytes(), damage.status(), damage.message()));
    }
    if (held == null) {
      emit(new Found.PassedOver(input, archive.location()));
    }
    hold(null);
    return false;
  }

  /** Null at the end of a pass, which damage may bring. */
  private @Nullable Item nextItem() throws IOException {
    try {
      if (members == null) {
        members = open();
      }
      Item item = members.next();
      file.requireSound();
      return item;
    } catch (CancellationException e) {
      closePass();
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      String place = members == null ? "at its start" : members.place();
      closePass();
      Exception failure = file.failure();
      damage = failure == null ? damage(e, place) : unreadable(failure);
      return null;
    }
  }

  private void closePass() throws IOException {
    Members open = members;
    members = null;
    if (open != null) {
      open.close();
    }
  }

  /** The first bytes tell the format, except of a zip that is split or follows a program. */
  private Members open() throws IOException {
    byte[] head = file.read(0, Archives.TAR_BLOCK);
    String text = new String(head, ISO_8859_1);
    boolean tar = Archives.isTarHeader(head);
    if (!tar
        && (text.startsWith("PK") || archive.path().toLowerCase(Locale.ROOT).endsWith(".zip"))) {
      format = Member.Format.ZIP;
      Optional<List<ZipDirectory.Listed>> directory =
          ZipDirectory.read(file, archive.bytes(), text.startsWith("PK\3\4"));
      if (directory.isPresent()) {
        return new ZipMembers(file, directory.get(), this::isWanted, limits);
      }
      if (text.startsWith("PK")) {
        return new CutZipMembers(file, limits);
      }
    }
    format = tar ? Member.Format.TAR : Member.Format.COMPRESSED_TAR;
    InputStream in = new BufferedInputStream(file.open(0), Archives.BUFFER);
    try {
      return new TarMembers(in, tar ? new MeteredStream(in) : Archives.decompress(in), limits);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private boolean isWanted(String name) {
    // macOS adds a "._" file of attributes for each member.
    if (name.isEmpty() || name.startsWith("._") || name.contains("/._")) {
      return false;
    }
    return Selection.isArchive(name) || selection.isMember(name);
  }

  private void list(Item item) {
    String target = item.sameAs();
    if (target != null) {
      linkTargets.add(target);
    }
    if (!isWanted(item.name())) {
      passedOver++;
    } else if (target != null) {
      linksLeft++;
    } else {
      hold(item);
    }
  }

  private void resolve(Item item) {
    String target = item.sameAs();
    Item content = item;
    if (target != null) {
      String lost = "this member is a hard link to " + target + ", which the archive lacks";
      content =
          linked.getOrDefault(target, Item.failed("", 0, Status.INVALID, lost)).named(item.name());
      if (isWanted(item.name())) {
        linksLeft--;
        hold(content);
      }
    }
    if (linkTargets.contains(item.name())) {
      linked.put(item.name(), content);
    }
  }

  /** A row is held back until the next, so that the last counts all that was passed over. */
  private void hold(@Nullable Item next) {
    if (held != null) {
      emit(new Found.File(input, source(held)));
      passedOver = 0;
    }
    held = next;
  }

  private Source source(Item listed) {
    long size = listed.content().size();
    Item item =
        Selection.isArchive(listed.name())
            ? Item.refused(listed.name(), size, "this is an archive inside an archive")
            : listed;
    Fault fault = item.fault();
    // A stamp that no archive has, since a larger heap may find more in this one.
    boolean lackedMemory = fault != null && fault.message().contains(Heap.ADVICE);
    String scanned = lackedMemory ? stamp + " unfinished" : stamp;
    Member member = new Member(item.name(), format, item.offset(), scanned, passedOver);
    return archive.member(member, size, fault == null ? item.content().stamp() : scanned, fault);
  }

  /** A library may have wrapped or swallowed the outage of a store, which is no file's fault. */
  private static Fault unreadable(Exception failure) {
    Outage.rethrowFrom(failure);
    return Fault.unreadable("archive", Fault.cause(failure));
  }

  private static Fault damage(Throwable failure, String place) {
    if (failure instanceof Budget.TooLarge || failure instanceof OutOfMemoryError) {
      String cause =
          failure instanceof OutOfMemoryError ? Archives.NO_MEMORY : Fault.cause(failure);
      return new Fault(
          Status.TOO_LARGE,
          "the archive was given up " + place + ": " + cause + "; later members have no rows");
    }
    return new Fault(
        Status.INVALID,
        ("the archive is damaged " + place + ": " + Fault.cause(failure))
            + "; members may lack rows, so get a new copy");
  }
}
