package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.branchwise.analysis.Column;
import org.jspecify.annotations.Nullable;

/**
 * A row's values as one byte array: for each field a presence byte, then its value if present. On
 * its way to or from Parquet a text stays a {@link ByteBuffer} of UTF-8, and is never decoded.
 */
final class RowCodec {
  private static final Column.Type[] TYPES =
      Field.ALL.stream().map(Field::type).toArray(Column.Type[]::new);

  private RowCodec() {}

  static byte[] encode(@Nullable Object[] values) {
    // A column that is added later must not change the checksum of a row that is null in it.
    int count = values.length;
    while (count > Field.IN_FORMAT_1 && values[count - 1] == null) {
      count--;
    }
    return encode(Field.ALL.subList(0, count), values);
  }

  static byte[] encode(List<Field> fields, @Nullable Object[] values) {
    RowCodec.Output out = new RowCodec.Output();
    for (Field field : fields) {
      Object value = values[field.index()];
      out.room(1).put((byte) (value == null ? 0 : 1));
      if (value != null) {
        out.put(field.type(), value);
      }
    }
    return Arrays.copyOf(out.buffer.array(), out.buffer.position());
  }

  static long checksum(byte[] bytes) {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    first.update(bytes);
    second.update(bytes);
    return (first.getValue() << Integer.SIZE) | second.getValue();
  }

  /** For each field, where its value starts, or 0 if it has none. */
  static int[] starts(byte[] bytes) {
    int[] starts = new int[TYPES.length];
    int at = 0;
    for (int i = 0; i < TYPES.length && at < bytes.length; i++) {
      if (bytes[at++] != 0) {
        starts[i] = at;
        at = end(bytes, at, TYPES[i]);
      }
    }
    return starts;
  }

  static Object decode(byte[] bytes, int start, Column.Type type) {
    return type == Column.Type.STRING
        ? new String(bytes, start + Integer.BYTES, length(bytes, start), UTF_8)
        : get(type, ByteBuffer.wrap(bytes, start, bytes.length - start));
  }

  /** All values, with each text column as a view of its bytes. */
  static @Nullable Object[] split(List<Field> fields, byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length && in.hasRemaining(); i++) {
      if (in.get() != 0) {
        Column.Type type = fields.get(i).type();
        values[i] = type == Column.Type.STRING ? getBytes(in) : get(type, in);
      }
    }
    return values;
  }

  private static int end(byte[] bytes, int start, Column.Type type) {
    return switch (type) {
      case STRING -> start + Integer.BYTES + length(bytes, start);
      case LONG, DOUBLE -> start + Long.BYTES;
      case INT -> start + Integer.BYTES;
      case BOOLEAN -> start + 1;
      case INT_ARRAY -> start + Integer.BYTES * (1 + length(bytes, start));
      case STRING_ARRAY -> {
        int at = start + Integer.BYTES;
        for (int left = length(bytes, start); left > 0; left--) {
          at = end(bytes, at, Column.Type.STRING);
        }
        yield at;
      }
    };
  }

  private static int length(byte[] bytes, int at) {
    return bytes[at] << 24
        | (bytes[at + 1] & 0xff) << 16
        | (bytes[at + 2] & 0xff) << 8
        | (bytes[at + 3] & 0xff);
  }

  private static Object get(Column.Type type, ByteBuffer in) {
    return switch (type) {
      case STRING -> getText(in);
      case LONG -> Long.valueOf(in.getLong());
      case INT -> Integer.valueOf(in.getInt());
      case DOUBLE -> Double.valueOf(in.getDouble());
      case BOOLEAN -> Boolean.valueOf(in.get() != 0);
      case INT_ARRAY -> {
        int[] numbers = new int[in.getInt()];
        in.asIntBuffer().get(numbers);
        in.position(in.position() + Integer.BYTES * numbers.length);
        yield numbers;
      }
      case STRING_ARRAY -> {
        String[] texts = new String[in.getInt()];
        Arrays.setAll(texts, i -> getText(in));
        yield texts;
      }
    };
  }

  private static String getText(ByteBuffer in) {
    ByteBuffer text = getBytes(in);
    return new String(text.array(), text.arrayOffset() + text.position(), text.remaining(), UTF_8);
  }

  private static ByteBuffer getBytes(ByteBuffer in) {
    int length = in.getInt();
    in.position(in.position() + length);
    return ByteBuffer.wrap(in.array(), in.arrayOffset() + in.position() - length, length);
  }

  /** A buffer that grows. */
  private static final class Output {
    private ByteBuffer buffer = ByteBuffer.allocate(1024);

    ByteBuffer room(int bytes) {
      if (buffer.remaining() < bytes) {
        buffer =
            ByteBuffer.allocate(Math.addExact(buffer.capacity(), bytes + 1024)).put(buffer.flip());
      }
      return buffer;
    }

    void put(Column.Type type, Object value) {
      switch (type) {
        case STRING -> {
          if (value instanceof ByteBuffer bytes) {
            putBytes(bytes);
          } else {
            putText((String) value);
          }
        }
        case LONG -> room(Long.BYTES).putLong((Long) value);
        case INT -> room(Integer.BYTES).putInt((Integer) value);
        // Every NaN becomes the same one, as it does in Parquet.
        case DOUBLE -> room(Double.BYTES).putLong(Double.doubleToLongBits((Double) value));
        case BOOLEAN -> room(1).put((byte) ((Boolean) value ? 1 : 0));
        case INT_ARRAY -> {
          int[] numbers = (int[]) value;
          room(Math.multiplyExact(Integer.BYTES, numbers.length + 1)).putInt(numbers.length);
          buffer.asIntBuffer().put(numbers);
          buffer.position(buffer.position() + Integer.BYTES * numbers.length);
        }
        case STRING_ARRAY -> {
          String[] texts = (String[]) value;
          room(Integer.BYTES).putInt(texts.length);
          Arrays.stream(texts).forEach(this::putText);
        }
      }
    }

    private void putText(String text) {
      putBytes(ByteBuffer.wrap(text.getBytes(UTF_8)));
    }

    private void putBytes(ByteBuffer bytes) {
      room(Integer.BYTES + bytes.remaining()).putInt(bytes.remaining()).put(bytes);
    }
  }
}
