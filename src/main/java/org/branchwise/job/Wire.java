package org.branchwise.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Bytes that values are appended to, on their way between the tasks of one run. */
final class Wire {
  private ByteBuffer buffer;

  /** The form of one type; {@link Codecs} has them. */
  interface Codec<T> extends Serializable {
    void write(T item, Wire out);

    T read(ByteBuffer in);

    default byte[] encode(T item) {
      Wire out = new Wire(512);
      write(item, out);
      return out.toArray();
    }

    default T decode(byte[] bytes) {
      return read(ByteBuffer.wrap(bytes));
    }
  }

  Wire(int capacity) {
    buffer = ByteBuffer.allocate(capacity);
  }

  static boolean flag(ByteBuffer in) {
    return in.get() != 0;
  }

  static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  static String text(ByteBuffer in) {
    return new String(bytes(in), UTF_8);
  }

  Wire putFlag(boolean flag) {
    return putByte(flag ? 1 : 0);
  }

  Wire putByte(int value) {
    room(1).put((byte) value);
    return this;
  }

  Wire putLong(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  Wire putBytes(byte[] bytes) {
    room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
    return this;
  }

  Wire putText(String text) {
    return putBytes(text.getBytes(UTF_8));
  }

  int size() {
    return buffer.position();
  }

  byte[] toArray() {
    return Arrays.copyOf(buffer.array(), size());
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = ByteBuffer.allocate(Math.addExact(size(), bytes + 1024)).put(buffer.flip());
    }
    return buffer;
  }
}
