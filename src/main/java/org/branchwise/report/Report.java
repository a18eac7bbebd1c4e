package org.branchwise.report;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.branchwise.corpus.Fault;
import org.branchwise.table.Groups;
import org.branchwise.table.OutputFolder;
import org.branchwise.table.ResultRow;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table's page. Spark reads the rows once, and again if there are very many families or if
 * no summary names the groups of identical files.
 */
public final class Report {
  /** The page's name in the output folder. */
  public static final String FILE = "report.html";

  private static final int MOST_BYTES = 4_800_000;

  private Report() {}

  /** Replaces the folder's page in one step, and touches nothing else. */
  public static void write(JavaSparkContext spark, OutputFolder output) throws IOException {
    write(output, output.rows(spark));
  }

  /** The same from the table's rows, in any order, where the caller has them. */
  public static void write(OutputFolder output, JavaRDD<ResultRow> rows) throws IOException {
    Digest digest = digest(rows);
    LastRun run = LastRun.of(output, digest.checksum());
    Map<Groups.Kind, Groups> groups = run == null ? Map.of() : run.groups();
    if (groups.isEmpty()) {
      // Only a summary tells whether renamings were looked for.
      groups = new EnumMap<>(Groups.of(rows, digest.tally.files()));
      groups.remove(Groups.Kind.RENAMED);
    }
    byte[] page = render(rows, digest, groups, run);
    try {
      output.replace(FILE, page);
    } catch (IOException e) {
      throw new IOException("cannot write " + output + "/" + FILE + ": " + Fault.cause(e), e);
    }
  }

  static Digest digest(JavaRDD<ResultRow> rows) {
    return rows.treeAggregate(new Digest(), Digest::add, Digest::merge);
  }

  /** Every other part has a bound, so the list of formulas is cut to fit the space that is left. */
  static byte[] render(
      JavaRDD<ResultRow> rows,
      Digest digest,
      Map<Groups.Kind, Groups> groups,
      @Nullable LastRun run)
      throws IOException {
    Families.Largest families = digest.families.largest(rows.map(Entry::of));
    Template template = new Template();
    for (int listed = Sample.MOST; ; listed /= 2) {
      byte[] page = template.fill(new Page(digest, families, groups, run, digest.listed(listed)));
      if (page.length <= MOST_BYTES || listed == 1) {
        return page;
      }
    }
  }
}
