package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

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
final class RowReader extends ReadSupport<ResultRow> {
  static ParquetReader.Builder<ResultRow> of(InputFile file) {
    return new ParquetReader.Builder<>(file) {
      @Override
      protected ReadSupport<ResultRow> getReadSupport() {
        return new RowReader();
      }
    };
  }

  @Override
  public ReadContext init(InitContext context) {
    MessageType stored = context.getFileSchema();
    List<Type> known =
        Field.ALL.stream()
            .map(Field::name)
            .filter(stored::containsField)
            .map(stored::getType)
            .toList();
    return new ReadContext(new MessageType(stored.getName(), known));
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5's Parquet has only this form.
  public RecordMaterializer<ResultRow> prepareForRead(
      Configuration configuration,
      Map<String, String> metadata,
      MessageType stored,
      ReadContext context) {
    @Nullable Object[] values = new Object[Field.ALL.size()];
    List<Converter> columns =
        Field.ALL.stream()
            .filter(field -> stored.containsField(field.name()))
            .map(field -> column(field.type(), value -> values[field.index()] = value))
            .toList();
    Group root = new Group(columns, () -> Arrays.fill(values, null), () -> {});
    return new RecordMaterializer<>() {
      @Override
      public ResultRow getCurrentRecord() {
        return new ResultRow(RowCodec.encode(values));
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
