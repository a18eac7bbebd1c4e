package org.branchwise.table;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetOutputFormat;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.branchwise.analysis.Column;
import org.jspecify.annotations.Nullable;

/**
 * Rows to Parquet, in the standard layout that every reader knows. Going through Spark SQL instead
 * would double the job's start-up.
 */
final class RowWriter extends WriteSupport<@Nullable Object[]> {
  private List<Field> fields = List.of();
  private @Nullable RecordConsumer consumer;

  /** What Spark's committer writes with; Hadoop makes it by reflection. */
  public static final class Format extends ParquetOutputFormat<@Nullable Object[]> {
    public Format() {
      super(new RowWriter());
    }
  }

  /** That of a view, or for null of the table. */
  static MessageType schema(@Nullable View view) {
    String name = view == null ? OutputFolder.RESULTS : view.label();
    return MessageTypeParser.parseMessageType(
        TableFiles.fields(view).stream()
            .map(RowWriter::declare)
            .collect(Collectors.joining(" ", "message " + name + " {", "}")));
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5's Parquet has only this form.
  public WriteContext init(Configuration configuration) {
    View view = View.named(configuration.get(TableFiles.VIEW_SETTING, "")).orElse(null);
    fields = TableFiles.fields(view);
    return new WriteContext(schema(view), Footer.in(configuration).metadata());
  }

  @Override
  public void prepareForWrite(RecordConsumer recordConsumer) {
    consumer = recordConsumer;
  }

  @Override
  public void write(@Nullable Object[] values) {
    RecordConsumer out = requireNonNull(consumer);
    out.startMessage();
    for (Field field : fields) {
      Object value = values[field.index()];
      if (value != null) {
        out.startField(field.name(), field.index());
        write(out, field.type(), value);
        out.endField(field.name(), field.index());
      }
    }
    out.endMessage();
  }

  private static void write(RecordConsumer out, Column.Type type, Object value) {
    switch (type) {
      case STRING -> {
        // Called reused, so that a dictionary copies the text rather than keeping its whole row.
        ByteBuffer text = (ByteBuffer) value;
        int start = text.arrayOffset() + text.position();
        out.addBinary(Binary.fromReusedByteArray(text.array(), start, text.remaining()));
      }
      case LONG -> out.addLong((Long) value);
      case INT -> out.addInteger((Integer) value);
      case DOUBLE -> out.addDouble((Double) value);
      case BOOLEAN -> out.addBoolean((Boolean) value);
      case INT_ARRAY -> {
        int[] numbers = (int[]) value;
        writeList(out, numbers.length, i -> out.addInteger(numbers[i]));
      }
      case STRING_ARRAY -> {
        String[] texts = (String[]) value;
        writeList(out, texts.length, i -> out.addBinary(Binary.fromString(texts[i])));
      }
    }
  }

  private static void writeList(RecordConsumer out, int size, IntConsumer element) {
    out.startGroup();
    if (size > 0) {
      out.startField("list", 0);
      for (int i = 0; i < size; i++) {
        out.startGroup();
        out.startField("element", 0);
        element.accept(i);
        out.endField("element", 0);
        out.endGroup();
      }
      out.endField("list", 0);
    }
    out.endGroup();
  }

  private static String declare(Field field) {
    String list = "optional group " + field.name() + " (LIST) { repeated group list { optional ";
    return switch (field.type()) {
      case STRING -> "optional binary " + field.name() + " (STRING);";
      case LONG -> "optional int64 " + field.name() + ";";
      case INT -> "optional int32 " + field.name() + ";";
      case DOUBLE -> "optional double " + field.name() + ";";
      case BOOLEAN -> "optional boolean " + field.name() + ";";
      case INT_ARRAY -> list + "int32 element; } }";
      case STRING_ARRAY -> list + "binary element (STRING); } }";
    };
  }
}
