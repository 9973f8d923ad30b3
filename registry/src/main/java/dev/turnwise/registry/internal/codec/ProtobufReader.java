package dev.turnwise.registry.internal.codec;

import static com.fasterxml.jackson.databind.node.JsonNodeFactory.instance;
import static com.google.protobuf.WireFormat.WIRETYPE_END_GROUP;
import static com.google.protobuf.WireFormat.WIRETYPE_FIXED32;
import static com.google.protobuf.WireFormat.WIRETYPE_FIXED64;
import static com.google.protobuf.WireFormat.WIRETYPE_LENGTH_DELIMITED;
import static com.google.protobuf.WireFormat.WIRETYPE_START_GROUP;
import static com.google.protobuf.WireFormat.WIRETYPE_VARINT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Walks a payload along its writer's descriptor. {@code DynamicMessage} would box each float, and
 * keep the fields that nobody wants.
 */
final class ProtobufReader implements PayloadReader {
  private static final Shape TIME =
      new Shape(
          "time",
          false,
          Map.of("seconds", Shape.single("seconds"), "nanos", Shape.single("nanos")));

  private static final Set<String> TIMES =
      Set.of("google.protobuf.Timestamp", "google.protobuf.Duration");

  private final List<Descriptor> messages;
  private final Set<Descriptor> events = ConcurrentHashMap.newKeySet();

  ProtobufReader(FileDescriptor file) {
    messages = file.getMessageTypes();
  }

  @Override
  public JsonNode read(Frame frame, Shape shape) {
    Descriptor type = indexed(frame.indexes);
    if (!events.contains(type)) {
      SchemaChecks.checkNesting(type, ProtobufReader::parts);
      if (shape.isRecord()) {
        SchemaChecks.checkFields(
            type.getName(), type.getFields().stream().map(FieldDescriptor::getName).toList());
        events.add(type);
      }
    }
    return message(type, shape, frame.payload);
  }

  /** A count and a path through the file's messages. No path means the first message. */
  private Descriptor indexed(Payload in) {
    long count = in.zigzag();
    Descriptor type = at(messages, count > 0 ? in.zigzag() : count);
    for (; count > 1; count--) {
      type = at(type.getNestedTypes(), in.zigzag());
    }
    return type;
  }

  private static Descriptor at(List<Descriptor> types, long index) {
    if (index < 0 || index >= types.size()) {
      throw Frame.malformed(
          "the message indexes name no message of the schema, as when they are plain varints (older Python clients) or missing (kafkajs)");
    }
    return types.get((int) index);
  }

  /** Google's {@code Struct} holds itself, but is common, and is never entered. */
  private static List<Descriptor> parts(Descriptor type) {
    return type.getFields().stream()
        .filter(field -> field.getType() == FieldDescriptor.Type.MESSAGE)
        .map(FieldDescriptor::getMessageType)
        .filter(part -> !part.getFullName().matches("google.protobuf.(Struct|Value|ListValue)"))
        .toList();
  }

  private static JsonNode message(Descriptor type, Shape shape, Payload in) {
    ObjectNode kept = instance.objectNode();
    int fieldCount = type.getFieldCount();
    while (in.hasMore()) {
      long tag = in.varint();
      if (tag >>> 3 == 0 || tag >>> 32 != 0) {
        throw in.misfit("no field can have the number " + (tag >>> 3));
      }
      FieldDescriptor field = type.findFieldByNumber((int) (tag >>> 3));
      Shape wanted = field == null ? null : shape.field(field.getName(), fieldCount);
      if (field == null || wanted == null) {
        skip((int) tag & 7, in);
      } else {
        keep(field, (int) tag & 7, wanted, kept, in);
      }
    }
    addZeros(type, shape, kept);
    return shape.record(kept);
  }

  private static void keep(
      FieldDescriptor field, int wire, Shape shape, ObjectNode kept, Payload in) {
    boolean isPacked = field.isPackable() && wire == WIRETYPE_LENGTH_DELIMITED;
    if (!isPacked && wire != field.getLiteType().getWireType()) {
      throw in.misfit(shape.name() + " is not of its declared type");
    }
    if (!field.isRepeated()) {
      kept.set(shape.name(), value(field, shape, in));
    } else if (shape.isVector() && field.getType() == FieldDescriptor.Type.FLOAT) {
      float[] earlier =
          kept.get(shape.name()) instanceof POJONode v ? (float[]) v.getPojo() : Shape.NO_FLOATS;
      long length = isPacked ? in.varint() : Float.BYTES;
      kept.set(shape.name(), Shape.vector(in.floats(earlier, length, shape.name())));
    } else {
      ArrayNode items =
          kept.get(shape.name()) instanceof ArrayNode list ? list : kept.putArray(shape.name());
      if (isPacked) {
        int outer = in.enter(in.varint());
        while (in.hasMore()) {
          items.add(value(field, shape, in));
        }
        in.leave(outer);
      } else {
        items.add(value(field, shape, in));
      }
    }
  }

  private static JsonNode value(FieldDescriptor field, Shape shape, Payload in) {
    in.count(true);
    return switch (field.getType()) {
      case DOUBLE -> instance.numberNode(in.next(Double.BYTES).getDouble());
      case FLOAT -> shape.number(in.next(Float.BYTES).getFloat());
      case INT32 -> instance.numberNode((int) in.varint());
      case INT64 -> instance.numberNode(in.varint());
      case UINT32, UINT64 -> unsigned(in.varint());
      case SINT32, SINT64 -> instance.numberNode(in.zigzag());
      case FIXED32 -> unsigned(Integer.toUnsignedLong(in.next(Integer.BYTES).getInt()));
      case FIXED64 -> unsigned(in.next(Long.BYTES).getLong());
      case SFIXED32 -> instance.numberNode(in.next(Integer.BYTES).getInt());
      case SFIXED64 -> instance.numberNode(in.next(Long.BYTES).getLong());
      case BOOL -> instance.booleanNode(in.varint() != 0);
      case ENUM -> symbol(field, (int) in.varint(), shape);
      case STRING -> shape.text(in, in.varint());
      case BYTES -> shape.bytes(in, in.varint());
      case MESSAGE -> nested(field.getMessageType(), shape, in);
      case GROUP -> throw in.misfit(shape.name() + " is a group");
    };
  }

  private static JsonNode unsigned(long value) {
    return value >= 0
        ? instance.numberNode(value)
        : instance.numberNode(new BigInteger(Long.toUnsignedString(value)));
  }

  private static JsonNode symbol(FieldDescriptor field, int number, Shape shape) {
    EnumValueDescriptor value = field.getEnumType().findValueByNumber(number);
    return shape.symbol(value == null ? Integer.toString(number) : value.getName());
  }

  private static JsonNode nested(Descriptor type, Shape shape, Payload in) {
    boolean isTime = TIMES.contains(type.getFullName());
    int outer = in.enter(in.varint());
    JsonNode value = message(type, isTime ? TIME : shape, in);
    in.leave(outer);
    return isTime
        ? instance.numberNode(
            BigDecimal.valueOf(value.path("nanos").asLong(), 9)
                .add(BigDecimal.valueOf(value.path("seconds").asLong())))
        : value;
  }

  /** proto3 leaves out a zero unless the field is optional. Two times of zero are no times. */
  private static void addZeros(Descriptor type, Shape shape, ObjectNode kept) {
    boolean isUntimed = shape.isRecord() && !kept.has("start") && !kept.has("end");
    for (int i = 0; i < type.getFieldCount(); i++) {
      FieldDescriptor field = type.getField(i);
      if (field.isRepeated() || field.hasPresence()) {
        continue;
      }
      Shape wanted = shape.field(field.getName(), type.getFieldCount());
      if (wanted == null || kept.has(wanted.name())) {
        continue;
      }
      boolean isTime = wanted.name().equals("start") || wanted.name().equals("end");
      if (field.getType() == FieldDescriptor.Type.ENUM) {
        kept.set(wanted.name(), symbol(field, 0, wanted));
      } else if (field.getDefaultValue() instanceof Number && !(isTime && isUntimed)) {
        kept.put(wanted.name(), 0);
      }
    }
  }

  /** The fields inside a group are passed over one by one, with no descent. */
  private static void skip(int firstWire, Payload in) {
    int groups = 0;
    for (int wire = firstWire; ; wire = (int) in.varint() & 7) {
      switch (wire) {
        case WIRETYPE_VARINT -> in.varint();
        case WIRETYPE_FIXED64 -> in.skip(Long.BYTES);
        case WIRETYPE_LENGTH_DELIMITED -> in.skip(in.varint());
        case WIRETYPE_FIXED32 -> in.skip(Integer.BYTES);
        case WIRETYPE_START_GROUP -> groups++;
        case WIRETYPE_END_GROUP -> groups--;
        default -> throw in.misfit("there is no wire type " + wire);
      }
      if (groups < 0) {
        throw in.misfit("a group ends that has not begun");
      } else if (groups == 0) {
        return;
      }
    }
  }
}
