package dev.turnwise.registry.internal.codec;

import static com.fasterxml.jackson.databind.node.JsonNodeFactory.instance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Walks a payload along its writer's schema. Avro's own reader would box each float, keep the
 * fields that nobody wants, and loop as long as a count of nulls tells it to.
 */
final class AvroReader implements PayloadReader {
  private static final int MAX_DECIMAL_BYTES = 64;

  private final Schema schema;

  /** Of the record, or of all records in a union at the top. */
  private final Set<String> fieldNames = new HashSet<>();

  private volatile boolean isEvent;

  AvroReader(List<SchemaSource> sources) {
    Schema.Parser parser =
        new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
    List<Schema> parsed = sources.stream().map(source -> parser.parse(source.text())).toList();
    schema = parsed.get(parsed.size() - 1);
    SchemaChecks.checkNesting(schema, AvroReader::parts);
    for (Schema top : schema.isUnion() ? schema.getTypes() : List.of(schema)) {
      if (top.getType() == Schema.Type.RECORD) {
        for (Schema.Field field : top.getFields()) {
          fieldNames.add(field.name());
          fieldNames.addAll(field.aliases());
        }
      }
    }
  }

  private static List<Schema> parts(Schema type) {
    return switch (type.getType()) {
      case RECORD -> type.getFields().stream().map(Schema.Field::schema).toList();
      case UNION -> type.getTypes();
      case ARRAY -> List.of(type.getElementType());
      case MAP -> List.of(type.getValueType());
      default -> List.of();
    };
  }

  @Override
  public JsonNode read(Frame frame, Shape shape) {
    if (shape.isRecord() && !isEvent) {
      SchemaChecks.checkFields(schema.getName(), fieldNames);
      isEvent = true;
    }
    JsonNode value = value(schema, shape, frame.payload);
    if (frame.payload.hasMore()) {
      throw frame.payload.misfit("bytes are left over");
    }
    return value;
  }

  /** With no shape the value is passed over, and the result means nothing. */
  private static JsonNode value(Schema type, @Nullable Shape shape, Payload in) {
    in.count(shape != null);
    return switch (type.getType()) {
      case NULL -> instance.nullNode();
      case BOOLEAN -> instance.booleanNode(in.varint() != 0);
      case INT, LONG -> integer(in.zigzag(), type.getLogicalType());
      case FLOAT -> {
        float value = Float.intBitsToFloat(in.fixed32());
        yield shape == null ? instance.nullNode() : shape.number(value);
      }
      case DOUBLE -> instance.numberNode(Double.longBitsToDouble(in.fixed64()));
      case STRING, BYTES -> bytes(type, in.zigzag(), shape, in);
      case FIXED -> bytes(type, type.getFixedSize(), shape, in);
      case ENUM -> {
        String symbol = choice(type.getEnumSymbols(), in);
        yield shape == null ? instance.nullNode() : shape.symbol(symbol);
      }
      case UNION -> value(branch(type, in), shape, in);
      case RECORD -> record(type.getFields(), shape, in);
      case ARRAY -> array(type.getElementType(), shape, in);
      case MAP -> map(type.getValueType(), in);
    };
  }

  /** Times and timestamps become seconds. */
  private static JsonNode integer(long value, @Nullable LogicalType meaning) {
    String name = meaning == null ? "" : meaning.getName();
    return switch (name.substring(name.lastIndexOf('-') + 1)) {
      case "millis" -> instance.numberNode(BigDecimal.valueOf(value, 3));
      case "micros" -> instance.numberNode(BigDecimal.valueOf(value, 6));
      case "nanos" -> instance.numberNode(BigDecimal.valueOf(value, 9));
      default -> instance.numberNode(value);
    };
  }

  private static JsonNode bytes(Schema type, long length, @Nullable Shape shape, Payload in) {
    if (shape == null) {
      in.skip(length);
      return instance.nullNode();
    } else if (type.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
      byte[] digits = in.bytes(length);
      if (length == 0 || length > MAX_DECIMAL_BYTES) {
        throw in.misfit("a decimal has " + length + " bytes");
      }
      return instance.numberNode(new BigDecimal(new BigInteger(digits), decimal.getScale()));
    }
    return type.getType() == Schema.Type.STRING ? shape.text(in, length) : shape.bytes(in, length);
  }

  private static Schema branch(Schema type, Payload in) {
    return type.getType() == Schema.Type.UNION ? choice(type.getTypes(), in) : type;
  }

  private static <T> T choice(List<T> choices, Payload in) {
    long index = in.zigzag();
    if (index < 0 || index >= choices.size()) {
      throw in.misfit("a union or an enum has no choice " + index);
    }
    return choices.get((int) index);
  }

  private static JsonNode record(List<Schema.Field> fields, @Nullable Shape shape, Payload in) {
    ObjectNode kept = instance.objectNode();
    for (int i = 0; i < fields.size(); i++) {
      Schema.Field field = fields.get(i);
      Schema type = branch(field.schema(), in);
      if (type.getType() == Schema.Type.NULL) {
        // Most fields of a schema for all events are null, and need no look-up.
        in.count(false);
        continue;
      }
      Shape wanted = shape == null ? null : wanted(field, fields.size(), shape);
      JsonNode value = value(type, wanted, in);
      if (wanted != null && !value.isNull()) {
        kept.set(wanted.name(), value);
      }
    }
    return shape == null ? kept : shape.record(kept, fields.size());
  }

  private static @Nullable Shape wanted(Schema.Field field, int fieldCount, Shape record) {
    Shape wanted = record.field(field.name(), fieldCount);
    if (wanted == null) {
      for (String alias : field.aliases()) {
        wanted = wanted == null ? record.field(alias, fieldCount) : wanted;
      }
    }
    return wanted;
  }

  private static JsonNode array(Schema items, @Nullable Shape shape, Payload in) {
    if (shape != null && shape.isVector() && items.getType() == Schema.Type.FLOAT) {
      float[] vector = Shape.NO_FLOATS;
      for (long count; (count = block(in)) > 0; ) {
        vector = in.floats(vector, count * Float.BYTES, shape.name());
      }
      return Shape.vector(vector);
    }
    ArrayNode kept = instance.arrayNode();
    for (long count; (count = block(in)) > 0; ) {
      for (; count > 0; count--) {
        JsonNode item = value(items, shape, in);
        if (shape != null) {
          kept.add(item);
        }
      }
    }
    return kept.isEmpty() ? instance.nullNode() : kept;
  }

  /** No field of ours is a map. The empty object says so to whoever wanted this one. */
  private static JsonNode map(Schema values, Payload in) {
    for (long count; (count = block(in)) > 0; ) {
      for (; count > 0; count--) {
        in.skip(in.zigzag());
        value(values, null, in);
      }
    }
    return instance.objectNode();
  }

  /** How many items follow. A negative count is followed by their size in bytes. */
  private static long block(Payload in) {
    long count = in.zigzag();
    if (count < 0) {
      in.checkLength(in.zigzag());
    }
    in.checkLength(Math.abs(count));
    return Math.abs(count);
  }
}
