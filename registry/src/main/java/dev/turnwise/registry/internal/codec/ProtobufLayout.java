package dev.turnwise.registry.internal.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where the fields of a shape lie in a writer's message. It is worked out once. */
record ProtobufLayout(Shape shape, Field[] fields) {
  /** Of Google's {@code Timestamp} and {@code Duration}. */
  private static final Shape TIME =
      new Shape(
          "time",
          false,
          Map.of("seconds", Shape.single("seconds"), "nanos", Shape.single("nanos")));

  private static final Set<String> TIMES =
      Set.of("google.protobuf.Timestamp", "google.protobuf.Duration");

  /** These hold themselves, but are common, and are never entered. */
  private static final Set<String> OPAQUE =
      Set.of("google.protobuf.Struct", "google.protobuf.Value", "google.protobuf.ListValue");

  /**
   * One that is wanted.
   *
   * @param zero what its absence means: proto3 leaves out a zero unless the field is optional
   * @param inner if it is a message
   */
  record Field(
      int number,
      FieldDescriptor.Type type,
      FieldDescriptor source,
      Shape shape,
      @Nullable JsonNode zero,
      @Nullable ProtobufLayout inner) {}

  /** For the message at the top of a payload. Rejects one that cannot be read for that shape. */
  static ProtobufLayout checked(Descriptor type, Shape shape) {
    SchemaChecks.checkNesting(
        type,
        outer ->
            outer.getFields().stream()
                .filter(ProtobufLayout::canBeEntered)
                .map(FieldDescriptor::getMessageType)
                .toList());
    if (shape.isRecord()) {
      SchemaChecks.checkFields(
          type.getName(), type.getFields().stream().map(FieldDescriptor::getName).toList());
    }
    return of(type, shape);
  }

  private static ProtobufLayout of(Descriptor type, Shape place) {
    Shape shape = TIMES.contains(type.getFullName()) ? TIME : place;
    List<Field> fields = new ArrayList<>();
    for (FieldDescriptor field : type.getFields()) {
      Shape wanted = shape.field(field.getName(), type.getFieldCount());
      if (wanted != null) {
        ProtobufLayout inner = canBeEntered(field) ? of(field.getMessageType(), wanted) : null;
        fields.add(
            new Field(
                field.getNumber(), field.getType(), field, wanted, zero(field, wanted), inner));
      }
    }
    return new ProtobufLayout(shape, fields.toArray(Field[]::new));
  }

  /** Whether its fields are seconds and nanos. */
  boolean isTime() {
    return shape.name().equals(TIME.name());
  }

  @Nullable Field find(long number) {
    for (Field field : fields) {
      if (field.number() == number) {
        return field;
      }
    }
    return null;
  }

  private static boolean canBeEntered(FieldDescriptor field) {
    return field.getType() == FieldDescriptor.Type.MESSAGE
        && !OPAQUE.contains(field.getMessageType().getFullName());
  }

  private static @Nullable JsonNode zero(FieldDescriptor field, Shape shape) {
    if (field.isRepeated() || field.hasPresence()) {
      return null;
    }
    return field.getDefaultValue() instanceof EnumValueDescriptor first
        ? shape.symbol(first.getName())
        : field.getDefaultValue() instanceof Number ? IntNode.valueOf(0) : null;
  }
}
