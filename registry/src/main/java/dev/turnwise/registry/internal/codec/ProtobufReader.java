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
import dev.turnwise.registry.internal.codec.ProtobufLayout.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Walks a payload along its writer's descriptor. {@code DynamicMessage} would box each float, and
 * keep the fields that nobody wants.
 */
final class ProtobufReader implements PayloadReader {
  private final List<Descriptor> messages;
  private final Map<Descriptor, ProtobufLayout> layouts = new ConcurrentHashMap<>();

  ProtobufReader(FileDescriptor file) {
    messages = file.getMessageTypes();
  }

  @Override
  public JsonNode read(Frame frame, Shape shape) {
    Descriptor type = indexed(frame.indexes);
    ProtobufLayout layout = layouts.get(type);
    if (layout == null || !layout.shape().name().equals(shape.name())) {
      layout = ProtobufLayout.checked(type, shape);
      layouts.put(type, layout);
    }
    return message(layout, frame.payload);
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

  private static JsonNode message(ProtobufLayout layout, Payload in) {
    ObjectNode kept = instance.objectNode();
    while (in.hasMore()) {
      long tag = in.varint();
      if (tag >>> 3 == 0 || tag >>> 32 != 0) {
        throw in.misfit("no field can have the number " + (tag >>> 3));
      }
      Field field = layout.find(tag >>> 3);
      if (field == null) {
        skip((int) tag & 7, in);
      } else {
        keep(field, (int) tag & 7, kept, in);
      }
    }
    addZeros(layout, kept);
    return layout.isTime() ? seconds(kept) : layout.shape().record(kept, layout.fields().length);
  }

  private static void keep(Field field, int wire, ObjectNode kept, Payload in) {
    String name = field.shape().name();
    boolean isPacked = wire != field.source().getLiteType().getWireType();
    if (isPacked && !(wire == WIRETYPE_LENGTH_DELIMITED && field.source().isPackable())) {
      throw in.misfit(name + " is not of its declared type");
    }
    if (!field.source().isRepeated()) {
      kept.set(name, value(field, in));
    } else if (field.shape().isVector() && field.type() == FieldDescriptor.Type.FLOAT) {
      float[] earlier =
          kept.get(name) instanceof POJONode v ? (float[]) v.getPojo() : Shape.NO_FLOATS;
      kept.set(name, Shape.vector(in.floats(earlier, isPacked ? in.varint() : Float.BYTES, name)));
    } else {
      ArrayNode items = kept.get(name) instanceof ArrayNode list ? list : kept.putArray(name);
      if (isPacked) {
        int outer = in.enter(in.varint());
        while (in.hasMore()) {
          items.add(value(field, in));
        }
        in.leave(outer);
      } else {
        items.add(value(field, in));
      }
    }
  }

  private static JsonNode value(Field field, Payload in) {
    Shape shape = field.shape();
    in.count(true);
    return switch (field.type()) {
      case DOUBLE -> instance.numberNode(Double.longBitsToDouble(in.fixed64()));
      case FLOAT -> shape.number(Float.intBitsToFloat(in.fixed32()));
      case INT32 -> instance.numberNode((int) in.varint());
      case INT64 -> instance.numberNode(in.varint());
      case UINT32, UINT64 -> unsigned(in.varint());
      case SINT32, SINT64 -> instance.numberNode(in.zigzag());
      case FIXED32 -> unsigned(Integer.toUnsignedLong(in.fixed32()));
      case FIXED64 -> unsigned(in.fixed64());
      case SFIXED32 -> instance.numberNode(in.fixed32());
      case SFIXED64 -> instance.numberNode(in.fixed64());
      case BOOL -> instance.booleanNode(in.varint() != 0);
      case ENUM -> symbol(field, (int) in.varint());
      case STRING -> shape.text(in, in.varint());
      case BYTES -> shape.bytes(in, in.varint());
      case MESSAGE -> nested(field.inner(), in);
      case GROUP -> throw in.misfit(shape.name() + " is a group");
    };
  }

  private static JsonNode unsigned(long value) {
    return value >= 0
        ? instance.numberNode(value)
        : instance.numberNode(new BigInteger(Long.toUnsignedString(value)));
  }

  private static JsonNode symbol(Field field, int number) {
    EnumValueDescriptor value = field.source().getEnumType().findValueByNumber(number);
    return field.shape().symbol(value == null ? Integer.toString(number) : value.getName());
  }

  private static JsonNode nested(@Nullable ProtobufLayout layout, Payload in) {
    if (layout == null) {
      in.skip(in.varint());
      return instance.objectNode();
    }
    int outer = in.enter(in.varint());
    JsonNode value = message(layout, in);
    in.leave(outer);
    return value;
  }

  private static JsonNode seconds(JsonNode time) {
    return instance.numberNode(
        BigDecimal.valueOf(time.path("nanos").asLong(), 9)
            .add(BigDecimal.valueOf(time.path("seconds").asLong())));
  }

  /** Two times of zero are no times, as of a word that has none. */
  private static void addZeros(ProtobufLayout layout, ObjectNode kept) {
    boolean isUntimed = layout.shape().isRecord() && !kept.has("start") && !kept.has("end");
    for (Field field : layout.fields()) {
      if (field.zero() != null) {
        kept.putIfAbsent(field.shape().name(), field.zero());
      }
    }
    if (isUntimed) {
      kept.remove(List.of("start", "end"));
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
