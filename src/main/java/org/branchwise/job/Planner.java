package org.branchwise.job;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaRDD;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.corpus.Found;
import org.branchwise.corpus.Source;
import org.branchwise.table.Change;
import org.branchwise.table.ResultRow;
import org.branchwise.table.View;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Sets the listing against earlier rows, file by file, and decides on a {@link Step} for each. */
final class Planner {
  /** Of several names for one file: the one with the fewest links, then the earliest input's. */
  private static final Comparator<Found.File> PREFERRED =
      Comparator.comparingInt((Found.File file) -> -file.source().directness())
          .thenComparingInt(Found.File::input)
          .thenComparing(file -> file.source().path())
          .thenComparing(file -> file.source().family())
          // As when unpacking, a later member replaces an earlier one of its name.
          .thenComparingLong(file -> -file.source().offset());

  private Planner() {}

  /**
   * The steps.
   *
   * @param full whether earlier rows serve only to tell what changed
   * @param viewsStored whether the published views hold all that the previous rows promise
   */
  static JavaRDD<Step> plan(
      JavaRDD<Found> found,
      JavaRDD<ResultRow> previous,
      JavaRDD<ResultRow> unpublished,
      AnalysisOptions options,
      boolean full,
      boolean viewsStored,
      int partitions) {
    return found
        .mapToPair(each -> new Tuple2<>(key(each), Codecs.FOUND.encode(each)))
        .cogroup(previous.keyBy(Planner::key), unpublished.keyBy(Planner::key), partitions)
        .values()
        .mapPartitions(
            groups -> {
              Predicate<ResultRow> accepted =
                  full ? row -> false : new Settings(options, MemoryGate.pool()).acceptor();
              Set<View> views = View.of(options);
              return Tasks.map(
                  groups,
                  () -> {},
                  group ->
                      decide(
                          group._1(), first(group._2()), group._3(), accepted, views, viewsStored));
            });
  }

  private static Step decide(
      Iterable<byte[]> names,
      @Nullable ResultRow previous,
      Iterable<ResultRow> unpublished,
      Predicate<ResultRow> accepted,
      Set<View> views,
      boolean viewsStored) {
    Source source = preferred(names);
    if (source == null) {
      return new Step.Dropped(
          previous == null ? null : Change.removed(previous), names.iterator().hasNext());
    }
    ResultRow kept = previous != null && stands(previous, source, accepted) ? previous : null;
    if (kept != null && viewsStored && has(kept, views)) {
      String storedAs = views.isEmpty() ? null : kept.path();
      return new Step.Done(kept.at(source).keeping(views), Step.How.REUSED, null, storedAs);
    }
    Change.Gist before = previous == null ? null : Change.Gist.of(previous);
    for (ResultRow row : unpublished) {
      if (stands(row, source, accepted) && has(row, views)) {
        ResultRow resumed = row.at(source).keeping(views);
        return new Step.Done(resumed, Step.How.RESUMED, Change.between(before, resumed));
      }
    }
    return new Step.Pending(source, before, kept);
  }

  private static boolean has(ResultRow row, Set<View> views) {
    return views.isEmpty() || row.seals().keySet().containsAll(views);
  }

  private static boolean stands(ResultRow row, Source source, Predicate<ResultRow> accepted) {
    return row.source().stamp().equals(source.stamp()) && accepted.test(row);
  }

  private static @Nullable Source preferred(Iterable<byte[]> names) {
    Found.File best = null;
    for (byte[] name : names) {
      if (Codecs.FOUND.decode(name) instanceof Found.File file
          && (best == null || PREFERRED.compare(file, best) < 0)) {
        best = file;
      }
    }
    return best == null ? null : best.source();
  }

  private static String key(Found found) {
    return found instanceof Found.PassedOver other
        ? other.location()
        : ((Found.File) found).source().key();
  }

  private static String key(ResultRow row) {
    return row.source().key();
  }

  private static @Nullable ResultRow first(Iterable<ResultRow> rows) {
    Iterator<ResultRow> iterator = rows.iterator();
    return iterator.hasNext() ? iterator.next() : null;
  }
}
