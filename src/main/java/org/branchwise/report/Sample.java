package org.branchwise.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.branchwise.acyclicity.StructureClass;

/**
 * The formulas to list. Each class, and the failed files, get an equal share of the places, and
 * what a rare class leaves goes to the others. Within a class a hash of the path decides, so the
 * sample does not depend on the order of the rows, and is much the same from run to run.
 */
final class Sample implements Serializable {
  static final int MOST = 2000;

  private static final long serialVersionUID = 1L;

  /** An odd multiplier near 2^64 over the golden ratio, which scatters similar hashes. */
  private static final long SCATTER = 0x9E3779B97F4A7C15L;

  private final ArrayList<TreeSet<Lot>> classes = new ArrayList<>();
  private int size;

  private record Lot(long hash, Entry entry) implements Comparable<Lot>, Serializable {
    @Override
    public int compareTo(Lot other) {
      int order = Long.compare(hash, other.hash);
      return order != 0 ? order : entry.path().compareTo(other.entry.path());
    }
  }

  Sample() {
    Stream.generate(TreeSet<Lot>::new)
        .limit(StructureClass.values().length + 1L)
        .forEach(classes::add);
  }

  void add(Entry entry) {
    add(new Lot(entry.path().hashCode() * SCATTER, entry));
  }

  void merge(Sample other) {
    other.classes.forEach(lots -> lots.forEach(this::add));
  }

  /** The given entries and then one from each class in turn, up to a limit, sorted by path. */
  List<Entry> take(List<Entry> given, int limit) {
    List<Iterator<Lot>> turns = classes.stream().map(TreeSet::iterator).toList();
    List<Entry> taken = new ArrayList<>(given);
    Set<String> paths = given.stream().map(Entry::path).collect(Collectors.toSet());
    for (int turn = 0, left = size; left > 0 && taken.size() < limit; turn++) {
      Iterator<Lot> lots = turns.get(turn % turns.size());
      if (lots.hasNext()) {
        left--;
        Entry entry = lots.next().entry();
        if (!paths.contains(entry.path())) {
          taken.add(entry);
        }
      }
    }
    taken.sort(Comparator.comparing(Entry::path));
    return taken;
  }

  private void add(Lot lot) {
    if (classes.get(lot.entry().rank()).add(lot) && ++size > MOST) {
      TreeSet<Lot> largest = classes.get(0);
      for (TreeSet<Lot> lots : classes) {
        largest = lots.size() >= largest.size() ? lots : largest;
      }
      largest.pollLast();
      size--;
    }
  }
}
