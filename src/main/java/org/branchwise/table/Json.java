package org.branchwise.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * JSON objects as maps of strings, numbers, lists and further maps: all that a run's records need.
 */
final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  private Json() {}

  static String write(Map<String, ?> object, boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      if (indented) {
        out.useDefaultPrettyPrinter();
      }
      write(object, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  static Map<String, Object> read(String text) throws IOException {
    try (JsonParser in = FACTORY.createParser(text)) {
      if (in.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException("it holds no JSON object");
      }
      return read(in);
    }
  }

  /** A field's items; none if it is absent, or no list. */
  static List<?> list(Map<?, ?> object, String name) {
    return object.get(name) instanceof List<?> list ? list : List.of();
  }

  /** A field's number; 0 if it is absent, or no number. */
  static long number(Map<?, ?> object, String name) {
    return object.get(name) instanceof Number number ? number.longValue() : 0;
  }

  private static void write(Map<?, ?> object, JsonGenerator out) throws IOException {
    out.writeStartObject();
    for (Map.Entry<?, ?> field : object.entrySet()) {
      out.writeFieldName(field.getKey().toString());
      writeValue(field.getValue(), out);
    }
    out.writeEndObject();
  }

  private static void writeValue(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> inner) {
      write(inner, out);
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        writeValue(item, out);
      }
      out.writeEndArray();
    } else {
      out.writeObject(value);
    }
  }

  /** Jackson limits the depth. */
  private static Map<String, Object> read(JsonParser in) throws IOException {
    Map<String, Object> object = new LinkedHashMap<>();
    while (in.nextToken() == JsonToken.FIELD_NAME) {
      String name = in.currentName();
      in.nextToken();
      readValue(in).ifPresent(value -> object.put(name, value));
    }
    return object;
  }

  private static Optional<Object> readValue(JsonParser in) throws IOException {
    return switch (in.currentToken()) {
      case START_OBJECT -> Optional.of(read(in));
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (in.nextToken() != JsonToken.END_ARRAY) {
          readValue(in).ifPresent(items::add);
        }
        yield Optional.of(items);
      }
      case VALUE_STRING -> Optional.of(in.getText());
      case VALUE_NUMBER_INT -> Optional.of(in.getLongValue());
      case VALUE_NUMBER_FLOAT -> Optional.of(in.getDoubleValue());
      default -> Optional.empty();
    };
  }
}
