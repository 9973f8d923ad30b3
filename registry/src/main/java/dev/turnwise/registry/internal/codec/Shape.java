package dev.turnwise.registry.internal.codec;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.FloatNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What we want of a writer's record or of one of its fields, and how its types become JSON's.
 * Whatever has no shape is passed over.
 *
 * @param fields by their names, also in camel case, and their aliases; none for a single value or
 *     vector
 */
public record Shape(String name, boolean isVector, Map<String, Shape> fields) {
  /** A framed key. */
  public static final Shape STREAM = single("stream");

  static final float[] NO_FLOATS = {};

  private static final Pattern SNAKE = Pattern.compile("_(.)");

  static Shape single(String name) {
    return new Shape(name, false, Map.of());
  }

  /** Of one of our own schemas. A list of records has the shape of its items. */
  static Shape of(String name, Schema schema) {
    Schema type = AvroWriter.withoutNull(schema);
    if (type.getType() == Schema.Type.ARRAY) {
      Schema items = type.getElementType();
      return items.getType() == Schema.Type.FLOAT
          ? new Shape(name, true, Map.of())
          : of(name, items);
    } else if (type.getType() != Schema.Type.RECORD) {
      return single(name);
    }
    Map<String, Shape> fields = new HashMap<>();
    for (Schema.Field field : type.getFields()) {
      // Interned, so that each record's names are quick to compare with the decoder's.
      Shape shape = of(field.name().intern(), field.schema());
      fields.put(field.name(), shape);
      field.aliases().forEach(alias -> fields.put(alias, shape));
      fields.put(
          SNAKE.matcher(field.name()).replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT)),
          shape);
    }
    return new Shape(name, false, fields);
  }

  boolean isRecord() {
    return !fields.isEmpty();
  }

  /**
   * For a field of a record that stands here. In place of a single value, a record is a wrapper
   * around its only field, or else around its field of the same name.
   */
  @Nullable Shape field(String field, int fieldCount) {
    if (isRecord()) {
      return fields.get(field);
    }
    return fieldCount == 1 || field.equals(name) ? this : null;
  }

  /** Takes off a wrapper, as {@link #field} defines it. Any other record stays, to be rejected. */
  JsonNode record(ObjectNode kept, int fieldCount) {
    if (isRecord()) {
      return kept;
    }
    return kept.has(name) ? kept.get(name) : fieldCount == 1 ? NullNode.instance : kept;
  }

  JsonNode bytes(Payload in, long length) {
    return isVector ? vector(in.floats(NO_FLOATS, length, name)) : text(in, length);
  }

  JsonNode text(Payload in, long length) {
    return TextNode.valueOf(in.text(length, name));
  }

  /** An empty vector is how a schema without nulls says that there is none. */
  static JsonNode vector(float[] values) {
    return values.length == 0 ? NullNode.instance : new POJONode(values);
  }

  /** A time of 0.96f is 0.96, as it would be in JSON, and not 0.9599999785. */
  JsonNode number(float value) {
    return isVector
        ? FloatNode.valueOf(value)
        : DoubleNode.valueOf(Double.parseDouble(NumberOutput.toString(value, true)));
  }

  /** Enums spell an event's type as SEGMENT or EVENT_TYPE_SEGMENT. Other symbols are names. */
  JsonNode symbol(String symbol) {
    if (symbol.endsWith("UNSPECIFIED")) {
      return NullNode.instance;
    }
    return TextNode.valueOf(
        name.equals("type")
            ? symbol.substring(symbol.lastIndexOf('_') + 1).toLowerCase(Locale.ROOT)
            : symbol);
  }
}
