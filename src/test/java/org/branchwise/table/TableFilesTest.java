package org.branchwise.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;
import org.branchwise.analysis.Column;
import org.branchwise.job.SparkRuntime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableFilesTest {
  @Test
  void rowsOfEveryShapeComeBackFromSeveralJoinedParts(@TempDir File folder) throws IOException {
    Random random = new Random(1);
    List<ResultRow> rows = Stream.generate(() -> randomRow(random)).limit(300).toList();
    Configuration hadoop = LocalDisk.installedIn(new Configuration());
    Path table = new Path(folder.getPath(), "table.parquet");

    try (JavaSparkContext spark = SparkRuntime.start("test", 1)) {
      long pretendedRows = 600_000;
      Footer footer = new Footer(RunSummary.FORMAT_VERSION, "run", Set.of(View.FEATURES));
      LongAccumulator checksum = spark.sc().longAccumulator();
      TableFiles.write(
          spark.parallelize(rows),
          pretendedRows,
          new TableFiles.Target(null, footer, new Path(folder.getPath(), "parts"), table, hadoop),
          row -> checksum.add(row.checksum()));
      JavaRDD<ResultRow> read = TableFiles.read(spark, List.of(table), hadoop, false);

      assertEquals(3, read.getNumPartitions());
      assertEquals(rows.stream().mapToLong(ResultRow::checksum).sum(), checksum.sum());
      assertEquals(
          rows.stream().map(row -> Arrays.deepToString(row.values())).sorted().toList(),
          read.collect().stream().map(row -> Arrays.deepToString(row.values())).sorted().toList());
      assertEquals(footer, Footer.of(table, hadoop));
    }
  }

  private static ResultRow randomRow(Random random) {
    Object[] values =
        Field.ALL.stream()
            .map(field -> random.nextInt(4) == 0 ? null : randomValue(field.type(), random))
            .toArray();
    return new ResultRow(RowCodec.encode(values));
  }

  private static Object randomValue(Column.Type type, Random random) {
    return switch (type) {
      case STRING -> "é😀".repeat(random.nextInt(50)) + random.nextInt();
      case LONG -> Long.valueOf(random.nextLong());
      case INT -> Integer.valueOf(random.nextInt());
      case DOUBLE -> Double.valueOf(random.nextGaussian());
      case BOOLEAN -> Boolean.valueOf(random.nextBoolean());
      case INT_ARRAY -> random.ints(random.nextInt(3) * 400).toArray();
      case STRING_ARRAY ->
          random.ints(random.nextInt(3)).mapToObj(Integer::toString).toArray(String[]::new);
    };
  }
}
