package org.branchwise.sql;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.branchwise.analysis.Column;
import org.branchwise.report.Printable;
import org.branchwise.table.OutputFolder;
import org.branchwise.table.View;
import org.jspecify.annotations.Nullable;

/** Runs one statement that only reads, with the table as {@code results} beside its views. */
public final class Query {
  private static final int LONGEST_MESSAGE = 500;
  private static final String VECTORIZED = "spark.sql.parquet.enableVectorizedReader";
  private static final Pattern LOOK_UP = Pattern.compile("(?i)\\s*(desc|describe|show)\\s");
  private static final Map<String, String> SETTINGS =
      Map.of(
          // Otherwise a count too long for a bigint would silently compare as null.
          "spark.sql.ansi.enabled", "true",
          "spark.sql.variable.substitute", "false",
          "spark.sql.jsonGenerator.ignoreNullFields", "false",
          "spark.sql.catalogImplementation", "in-memory");

  private Query() {}

  /** What the rows of an answer hold. */
  public enum Form {
    /** A text or null for each column; arrays, maps and structs are in JSON. */
    CELLS,
    /** One text, which is a JSON object. */
    JSON
  }

  /**
   * Computes the answer.
   *
   * @throws IOException with one line, if the statement is wrong, would write, or fails
   */
  public static Answer run(JavaSparkContext spark, OutputFolder output, String sql, Form form)
      throws IOException {
    SparkSession session = session(spark);
    Map<View, String> missing = new EnumMap<>(View.class);
    try {
      String statement = sql.replaceFirst("[\\s;]+$", "");
      checkOnlyReads(session.sessionState().sqlParser(), statement);
      table(session, output).createOrReplaceTempView("results");
      Set<View> views = output.views();
      for (View view : View.values()) {
        Optional<String> file = views.contains(view) ? output.viewFile(view) : Optional.empty();
        if (file.isPresent()) {
          view(session, view, file.get()).createOrReplaceTempView(view.label());
        } else {
          missing.put(view, views.contains(view) ? view.damaged() : view.absent());
        }
      }
      Dataset<Row> rows = session.sql(statement);
      return form == Form.JSON ? asJson(rows) : asCells(rows);
    } catch (Exception fault) {
      // Spark throws checked exceptions that it does not declare.
      throw new IOException("the query failed: " + explain(fault, missing), fault);
    }
  }

  private static SparkSession session(JavaSparkContext spark) {
    SparkSession.Builder builder = SparkSession.builder();
    SETTINGS.forEach((key, value) -> builder.config(key, value));
    // The catalog creates this folder, by default in the working one, though nothing goes there.
    builder.config(
        "spark.sql.warehouse.dir",
        Path.of(System.getProperty("java.io.tmpdir")).toUri().toString());
    if (!spark.getConf().contains("spark.sql.shuffle.partitions") && spark.isLocal()) {
      builder.config("spark.sql.shuffle.partitions", 4L * spark.defaultParallelism());
    }
    // That reader holds thousands of rows at once, and one can have megabytes of certificate.
    if (!spark.getConf().contains(VECTORIZED)) {
      builder.config(VECTORIZED, false);
    }
    return builder.getOrCreate();
  }

  /** The grammar lets only a query stand in parentheses after FROM. */
  private static void checkOnlyReads(ParserInterface parser, String statement)
      throws ParseException, IOException {
    parser.parsePlan(statement);
    try {
      if (!LOOK_UP.matcher(statement).lookingAt()) {
        parser.parsePlan("select * from (" + statement + "\n)");
      }
    } catch (ParseException notAQuery) {
      throw new IOException("only SELECT, DESCRIBE and SHOW are run, so that nothing is changed");
    }
  }

  /** The documented columns, null where the table predates them, without those for reuse. */
  private static Dataset<Row> table(SparkSession session, OutputFolder output) throws IOException {
    // A folder's name may hold a bracket, and the files are listed already.
    Dataset<Row> stored =
        session
            .read()
            .option("__globPaths__", false)
            .parquet(output.tableFiles().toArray(new String[0]));
    List<String> present = List.of(stored.columns());
    return stored.selectExpr(
        Stream.of(Column.values())
            .map(
                column ->
                    present.contains(column.columnName()) ? column.columnName() : absent(column))
            .toArray(String[]::new));
  }

  /** The columns are given, which spares Spark a job to find them. */
  private static Dataset<Row> view(SparkSession session, View view, String file) {
    String columns =
        view.columns().entrySet().stream()
            .map(column -> "`" + column.getKey() + "` " + typeName(column.getValue()))
            .collect(Collectors.joining(", "));
    return session.read().option("__globPaths__", false).schema(columns).parquet(file);
  }

  private static String absent(Column column) {
    return "cast(null as " + typeName(column.type()) + ") as " + column.columnName();
  }

  private static String typeName(Column.Type type) {
    return switch (type) {
      case STRING -> "string";
      case LONG -> "bigint";
      case INT -> "int";
      case DOUBLE -> "double";
      case BOOLEAN -> "boolean";
      case INT_ARRAY -> "array<int>";
      case STRING_ARRAY -> "array<string>";
    };
  }

  private static Answer asJson(Dataset<Row> rows) {
    Dataset<String> lines = rows.toJSON();
    return new Answer(lines.schema(), lines.javaRDD().map(line -> new String[] {line}));
  }

  /** The columns go by number, since two may share a name. */
  private static Answer asCells(Dataset<Row> rows) {
    StructType schema = rows.schema();
    String[] names =
        IntStream.range(0, schema.size()).mapToObj(i -> "c" + i).toArray(String[]::new);
    String[] texts = new String[names.length];
    Arrays.setAll(texts, i -> asText(names[i], schema.fields()[i].dataType()));
    return new Answer(schema, rows.toDF(names).selectExpr(texts).javaRDD().map(Query::cells));
  }

  private static String asText(String name, DataType type) {
    if (type instanceof ArrayType || type instanceof MapType || type instanceof StructType) {
      return "to_json(" + name + ")";
    }
    return type instanceof BinaryType ? "hex(" + name + ")" : "cast(" + name + " as string)";
  }

  private static @Nullable String[] cells(Row row) {
    @Nullable String[] cells = new String[row.size()];
    Arrays.setAll(cells, row::getString);
    return cells;
  }

  /** For a view that the statement names and the folder lacks, the reason; else Spark's. */
  private static String explain(Throwable fault, Map<View, String> missing) {
    String line = explain(fault);
    String lower = line.toLowerCase(Locale.ROOT);
    return missing.entrySet().stream()
        .filter(view -> lower.contains("view `" + view.getKey().label() + "` cannot be found"))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(line);
  }

  /** The first line of the deepest of Spark's own messages, which leaves out plans and traces. */
  private static String explain(Throwable fault) {
    Throwable telling = fault;
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof SparkThrowable) {
        telling = cause;
      }
    }
    String line = String.valueOf(telling.getMessage()).strip().lines().findFirst().orElse("");
    return Printable.clipped(
        line.replaceFirst("^\\[[A-Z_.\\d]+] ", "")
            .replaceFirst(" SQLSTATE: \\w+;?", "")
            .replaceFirst(";$", ""),
        LONGEST_MESSAGE);
  }
}
