package org.branchwise.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The members of each class of the hierarchy, and how far the files are from disjoint branches. */
@SuppressWarnings("EnumOrdinal") // Plain arrays are cheap to add up.
final class Census implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Level[] LEVELS = Level.values();

  /** The largest backdoor of each range. */
  private static final int[] SIZES = {0, 1, 2, 4, 8, 16, 32, 64};

  private final long[] written = new long[LEVELS.length];
  private final long[] unknown = new long[LEVELS.length];
  private final long[] simplified = new long[LEVELS.length];

  /** By range, and last the files with no backdoor known. */
  private final long[] backdoors = new long[SIZES.length + 1];

  /**
   * A class's members.
   *
   * @param unknown the files of which it is not known whether they are members as written
   * @param simplified null where the table does not tell
   */
  record Members(
      int rank, Level level, Amount written, Amount unknown, @Nullable Amount simplified) {}

  /** The files whose backdoor's size is in a range, or is not known. */
  record Range(String name, Amount files, boolean known) {}

  void add(Entry entry) {
    for (Level level : LEVELS) {
      Boolean member = level.holds(entry);
      unknown[level.ordinal()] += member == null ? 1 : 0;
      written[level.ordinal()] += Boolean.TRUE.equals(member) ? 1 : 0;
      simplified[level.ordinal()] += Boolean.TRUE.equals(level.holds(entry.simplified())) ? 1 : 0;
    }
    Integer size = entry.backdoorSize();
    int range = 0;
    while (range < SIZES.length && (size == null || size > SIZES[range])) {
      range++;
    }
    backdoors[range]++;
  }

  void merge(Census other) {
    Arrays.setAll(written, i -> written[i] + other.written[i]);
    Arrays.setAll(unknown, i -> unknown[i] + other.unknown[i]);
    Arrays.setAll(simplified, i -> simplified[i] + other.simplified[i]);
    Arrays.setAll(backdoors, i -> backdoors[i] + other.backdoors[i]);
  }

  Members members(Level level) {
    int rank = level.ordinal();
    return new Members(
        rank,
        level,
        ofAll(written[rank]),
        ofAll(unknown[rank]),
        level.link() == null ? null : ofAll(simplified[rank]));
  }

  /** The files whose class after simplification is known. */
  Amount simplified() {
    return ofAll(simplified[Level.ALPHA.ordinal()] + simplified[Level.CYCLIC.ordinal()]);
  }

  List<Range> backdoors() {
    List<Range> ranges = new ArrayList<>();
    int least = 0;
    for (int i = 0; i < SIZES.length; i++) {
      String name = least == SIZES[i] ? "" + least : least + "–" + SIZES[i];
      ranges.add(new Range(name, ofAll(backdoors[i]), true));
      least = SIZES[i] + 1;
    }
    ranges.add(new Range("not known", ofAll(backdoors[SIZES.length]), false));
    return ranges;
  }

  private Amount ofAll(long files) {
    return new Amount(files, Arrays.stream(backdoors).sum());
  }
}
