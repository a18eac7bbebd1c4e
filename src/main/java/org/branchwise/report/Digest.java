package org.branchwise.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.branchwise.table.ResultRow;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the page needs of some rows, in bounded space. Each task makes one, and Spark
 * merges them; the result is the same however the rows were divided.
 */
final class Digest implements Serializable {
  private static final long serialVersionUID = 1L;
  static final int SLOWEST = 10;
  private static final Comparator<Entry> SLOWEST_FIRST =
      Comparator.comparingDouble((Entry entry) -> -entry.millis()).thenComparing(Entry::path);

  final Tally tally = new Tally();
  final Census census = new Census();
  final Families families = new Families();
  final WidthGrid grid = new WidthGrid();
  final Causes failures = new Causes();
  final Causes warnings = new Causes();
  final Sample sample = new Sample();

  private final ArrayList<Entry> slowest = new ArrayList<>();
  private @Nullable String folder;
  private long checksum;

  Digest add(ResultRow row) {
    Entry entry = Entry.of(row);
    checksum += row.checksum();
    tally.add(entry);
    census.add(entry);
    families.add(entry);
    grid.add(entry);
    sample.add(entry);
    rank(entry);
    narrowFolder(entry.path());
    if (entry.failed()) {
      failures.add(entry.outcome().words(), entry.path(), String.valueOf(entry.message()));
    }
    entry.warnings().forEach(warning -> warnings.add("", entry.path(), warning));
    return this;
  }

  Digest merge(Digest other) {
    checksum += other.checksum;
    tally.merge(other.tally);
    census.merge(other.census);
    families.merge(other.families);
    grid.merge(other.grid);
    sample.merge(other.sample);
    other.slowest.forEach(this::rank);
    if (other.folder != null) {
      narrowFolder(other.folder);
    }
    failures.merge(other.failures);
    warnings.merge(other.warnings);
    return this;
  }

  /** At most so many files to list: the slowest, and a sample of the others. */
  List<Entry> listed(int limit) {
    return sample.take(slowest.subList(0, Math.min(limit, slowest.size())), limit);
  }

  /** The deepest folder that holds every file, with its closing slash; empty if there is none. */
  String folder() {
    return folder == null ? "" : folder;
  }

  /** The sum of the rows' checksums, which tells the run that wrote them. */
  long checksum() {
    return checksum;
  }

  private void rank(Entry entry) {
    boolean full = slowest.size() == SLOWEST;
    if (entry.millis() > 0 && !(full && entry.millis() < slowest.get(SLOWEST - 1).millis())) {
      slowest.add(entry);
      slowest.sort(SLOWEST_FIRST);
      if (full) {
        slowest.remove(SLOWEST);
      }
    }
  }

  private void narrowFolder(String path) {
    String common = folder == null ? path.substring(0, path.lastIndexOf('/') + 1) : folder;
    while (!path.startsWith(common)) {
      common = common.substring(0, common.lastIndexOf('/', common.length() - 2) + 1);
    }
    folder = common;
  }
}
