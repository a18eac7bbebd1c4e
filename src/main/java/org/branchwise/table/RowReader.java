package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.api.InitContext;
import org.apache.parquet.hadoop.api.ReadSupport;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.branchwise.analysis.Column;
import org.branchwise.formula.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Parquet to rows. Columns are matched by name, so a table that another tool rewrote is read too.
 */
final class RowReader<T> extends ReadSupport<T> {
  private final List<Field> fields;
  private final Maker<T> maker;

  /** Makes a row of values, which it must not keep. */
  interface Maker<T> extends Serializable {
    T of(@Nullable Object[] values);
  }

  private RowReader(List<Field> fields, Maker<T> maker) {
    this.fields = fields;
    this.maker = maker;
  }

  static <T> ParquetReader.Builder<T> of(InputFile file, List<Field> fields, Maker<T> maker) {
    return new ParquetReader.Builder<>(file) {
      @Override
      protected ReadSupport<T> getReadSupport() {
        return new RowReader<>(fields, maker);
      }
    };
  }

  @Override
  public ReadContext init(InitContext context) {
    MessageType stored = context.getFileSchema();
    List<Type> known =
        fields.stream()
            .map(Field::name)
            .filter(stored::containsField)
            .map(stored::getType)
            .toList();
    return new ReadContext(new MessageType(stored.getName(), known));
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5's Parquet has only this form.
  public RecordMaterializer<T> prepareForRead(
      Configuration configuration,
      Map<String, String> metadata,
      MessageType stored,
      ReadContext context) {
    @Nullable Object[] values = new Object[fields.size()];
    List<Converter> columns =
        fields.stream()
            .filter(field -> stored.containsField(field.name()))
            .map(field -> column(field.type(), value -> values[field.index()] = value))
            .toList();
    Group root = new Group(columns, () -> Arrays.fill(values, null), () -> {});
    return new RecordMaterializer<>() {
      @Override
      public T getCurrentRecord() {
        return maker.of(values);
      }

      @Override
      public GroupConverter getRootConverter() {
        return root;
      }
    };
  }

  private static Converter column(Column.Type type, Consumer<Object> sink) {
    if (type == Column.Type.INT_ARRAY) {
      IntList numbers = new IntList();
      Value element = new Value(Column.Type.INT, number -> numbers.add((Integer) number));
      return list(element, numbers::clear, () -> sink.accept(numbers.toArray()));
    }
    if (type == Column.Type.STRING_ARRAY) {
      List<String> texts = new ArrayList<>();
      Value element =
          new Value(
              Column.Type.STRING, text -> texts.add(UTF_8.decode((ByteBuffer) text).toString()));
      return list(element, texts::clear, () -> sink.accept(texts.toArray(new String[0])));
    }
    return new Value(type, sink);
  }

  private static Converter list(Value element, Runnable start, Runnable end) {
    return new Group(List.of(new Group(List.of(element), () -> {}, () -> {})), start, end);
  }

  private static final class Group extends GroupConverter {
    private final List<Converter> children;
    private final Runnable onStart;
    private final Runnable onEnd;

    Group(List<Converter> children, Runnable onStart, Runnable onEnd) {
      this.children = children;
      this.onStart = onStart;
      this.onEnd = onEnd;
    }

    @Override
    public Converter getConverter(int index) {
      return children.get(index);
    }

    @Override
    public void start() {
      onStart.run();
    }

    @Override
    public void end() {
      onEnd.run();
    }
  }

  private static final class Value extends PrimitiveConverter {
    private final Column.Type type;
    private final Consumer<Object> sink;

    Value(Column.Type type, Consumer<Object> sink) {
      this.type = type;
      this.sink = sink;
    }

    @Override
    public void addBinary(Binary value) {
      sink.accept(ByteBuffer.wrap(value.getBytesUnsafe()));
    }

    @Override
    public void addBoolean(boolean value) {
      sink.accept(value);
    }

    @Override
    public void addDouble(double value) {
      sink.accept(value);
    }

    @Override
    public void addInt(int value) {
      addLong(value);
    }

    @Override
    public void addLong(long value) {
      if (type == Column.Type.INT) {
        sink.accept(Math.toIntExact(value));
      } else {
        sink.accept(value);
      }
    }
  }
}
