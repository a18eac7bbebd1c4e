package org.branchwise.job;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.branchwise.analysis.Status;
import org.branchwise.corpus.ArchiveScan;
import org.branchwise.corpus.Fault;
import org.branchwise.corpus.Found;
import org.branchwise.corpus.Source;
import org.branchwise.corpus.Walk;
import org.branchwise.table.ResultRow;
import scala.Tuple2;

/**
 * All that the inputs hold, found by the executors and kept there. Folders are walked in rounds of
 * 1, 2, 4... levels, each spread over the cluster; then archives are opened, but for those that the
 * previous table shows to be unchanged.
 *
 * @param found files, members and what was passed over, with repeats where inputs overlap
 * @param census how many were found: {@link #ENTRIES}, and by input {@link #READABLE}
 */
record Listing(JavaRDD<Found> found, Totals census) {
  static final String ENTRIES = "entries";
  static final String READABLE = "readable";
  static final String UNREADABLE = "unreadable";

  private static final String LEADS = "leads";
  private static final String LINKS = "links";
  private static final String ARCHIVES = "archives";
  private static final int MOST_LEVELS = 64;
  private static final int ITEMS_IN_PARTITION = 100_000;

  static Listing of(JavaSparkContext spark, Broadcast<Shared> shared, JavaRDD<ResultRow> reusable) {
    Listing walked = walk(spark, shared);
    long archives = walked.census.get(ARCHIVES);
    if (archives == 0) {
      return walked;
    }
    JavaRDD<Found> members =
        kept(members(walked.found, reusable, shared, partitions(spark, archives, 16)));
    return new Listing(
        walked.found.filter(found -> !(found instanceof Found.Archive)).union(members),
        walked.census.merge(Totals.of(members, Listing::count)));
  }

  /** Enough partitions to keep the cores busy, and each of a bounded size. */
  static int partitions(JavaSparkContext spark, long items, int forEachCore) {
    long busy = Math.min(items, (long) forEachCore * spark.defaultParallelism());
    return (int) Math.max(busy, items / ITEMS_IN_PARTITION + 1);
  }

  private static Listing walk(JavaSparkContext spark, Broadcast<Shared> shared) {
    List<Found.Lead> starts =
        IntStream.range(0, shared.value().corpus().inputs().size())
            .<Found.Lead>mapToObj(Found.Start::new)
            .toList();
    JavaRDD<Found.Lead> leads = spark.parallelize(starts, partitions(spark, starts.size(), 2));
    JavaPairRDD<String, Found.Lead> followedLinks = JavaPairRDD.fromJavaRDD(spark.emptyRDD());
    JavaRDD<Found> all = spark.emptyRDD();
    Totals census = new Totals();
    for (int levels = 1; ; levels = Math.min(2 * levels, MOST_LEVELS)) {
      JavaRDD<Found> round = follow(leads, levels, shared);
      Totals news = Totals.of(round, Listing::count);
      census.merge(news);
      all = all.union(round.filter(found -> !(found instanceof Found.Lead)));
      if (news.get(LEADS) == 0) {
        return new Listing(all, census);
      }
      JavaPairRDD<String, Found.Lead> next =
          distinctLeads(round, partitions(spark, news.get(LEADS), 2));
      if (news.get(LINKS) > 0) {
        next = next.subtractByKey(followedLinks);
        followedLinks = followedLinks.union(next.filter(lead -> isLink(lead._2())));
      }
      leads = next.values();
    }
  }

  private static JavaRDD<Found> follow(
      JavaRDD<Found.Lead> leads, int levels, Broadcast<Shared> shared) {
    return kept(
        leads.flatMap(
            lead -> new Walk(shared.value().corpus(), lead, levels, shared.value().hadoop())));
  }

  private static JavaRDD<Found> kept(JavaRDD<Found> found) {
    return Packed.of(found, Codecs.FOUND).items();
  }

  private static JavaPairRDD<String, Found.Lead> distinctLeads(
      JavaRDD<Found> round, int partitions) {
    return round
        .filter(found -> found instanceof Found.Lead)
        .map(found -> (Found.Lead) found)
        .keyBy(Found.Lead::key)
        .reduceByKey((a, b) -> a.path().compareTo(b.path()) <= 0 ? a : b, partitions);
  }

  private static JavaRDD<Found> members(
      JavaRDD<Found> found, JavaRDD<ResultRow> reusable, Broadcast<Shared> shared, int partitions) {
    JavaPairRDD<String, Source> known =
        reusable
            .map(ResultRow::source)
            .filter(source -> source.member() != null)
            .keyBy(Source::location);
    JavaPairRDD<String, String> knownStamps =
        known
            .mapValues(Listing::archiveStamp)
            .reduceByKey((a, b) -> a.equals(b) ? a : "", partitions);
    JavaPairRDD<String, Tuple2<Found.Archive, Boolean>> archives =
        found
            .filter(each -> each instanceof Found.Archive)
            .map(each -> (Found.Archive) each)
            .keyBy(archive -> archive.source().location())
            .leftOuterJoin(knownStamps, partitions)
            .mapValues(
                pair ->
                    new Tuple2<>(
                        pair._1(), isUnchanged(pair._1(), pair._2().or(""), shared.value())));
    JavaRDD<Found> scanned =
        archives
            .values()
            .filter(pair -> !pair._2())
            .flatMap(pair -> scan(pair._1(), shared.value()));
    JavaRDD<Found> recalled =
        archives
            .filter(pair -> pair._2()._2())
            .mapValues(Tuple2::_1)
            .join(known, partitions)
            .map(pair -> recall(pair._2()._1(), pair._2()._2()));
    return scanned.union(recalled);
  }

  /** After a failure of the file system, the list of members is not to be trusted. */
  private static String archiveStamp(Source source) {
    Fault fault = source.fault();
    return fault != null && fault.status() == Status.ERROR
        ? ""
        : requireNonNull(source.member()).archiveStamp();
  }

  private static boolean isUnchanged(Found.Archive archive, String knownStamp, Shared shared) {
    return ArchiveScan.stamp(archive.source(), shared.corpus().selection(), shared.options())
        .equals(knownStamp);
  }

  private static Found recall(Found.Archive archive, Source known) {
    return new Found.File(
        archive.input(),
        archive
            .source()
            .member(requireNonNull(known.member()), known.size(), known.stamp(), known.fault()));
  }

  private static Iterator<Found> scan(Found.Archive archive, Shared shared) {
    return new ArchiveScan(archive, shared.corpus().selection(), shared.options(), shared.hadoop());
  }

  private static boolean isLink(Found found) {
    return found instanceof Found.Folder folder && folder.entry().linked();
  }

  private static void count(Found found, Totals totals) {
    totals.add(
        found instanceof Found.Lead ? LEADS : found instanceof Found.Archive ? ARCHIVES : ENTRIES,
        1);
    if (isLink(found)) {
      totals.add(LINKS, 1);
    }
    if (found instanceof Found.File file) {
      totals.count(file.source().fault() == null ? READABLE : UNREADABLE, file.input());
    }
  }
}
