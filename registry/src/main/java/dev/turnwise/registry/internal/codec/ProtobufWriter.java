package dev.turnwise.registry.internal.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import dev.turnwise.formats.event.Base64Floats;
import java.util.Base64;
import java.util.function.Function;

/** Writes an event's JSON as the only message at the top of one of our own schemas. */
record ProtobufWriter(FileDescriptor file) implements Function<JsonNode, byte[]> {
  private static final ByteString FIRST_MESSAGE = ByteString.copyFrom(new byte[] {0});

  /** With the message indexes in front. */
  @Override
  public byte[] apply(JsonNode event) {
    return FIRST_MESSAGE
        .concat(message(file.getMessageType(0), event).toByteString())
        .toByteArray();
  }

  /**
   * In base64, as Confluent's clients register it. They ask for this form, which not every server
   * can make of a text.
   */
  String descriptor() {
    FileDescriptorProto.Builder descriptor = file.toProto().toBuilder();
    complete(descriptor.getMessageTypeBuilder(0), file.getMessageType(0));
    return Base64.getEncoder().encodeToString(descriptor.build().toByteArray());
  }

  /** Adds what protoc would, and other languages' libraries rely on. */
  private static void complete(DescriptorProto.Builder message, Descriptor linked) {
    for (FieldDescriptor field : linked.getFields()) {
      var target = message.getFieldBuilder(field.getIndex());
      target.setType(field.getType().toProto()).setJsonName(field.getJsonName());
      if (target.hasTypeName()) {
        target.setTypeName("." + field.getMessageType().getFullName());
      }
    }
    for (Descriptor nested : linked.getNestedTypes()) {
      complete(message.getNestedTypeBuilder(nested.getIndex()), nested);
    }
  }

  private static DynamicMessage message(Descriptor type, JsonNode json) {
    DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
    for (FieldDescriptor field : type.getFields()) {
      JsonNode value = json.get(field.getName());
      if (value == null) {
        continue;
      }
      switch (field.getType()) {
        case STRING -> message.setField(field, value.asText());
        case DOUBLE -> message.setField(field, value.asDouble());
        case INT64 -> message.setField(field, value.asLong());
        case INT32 -> message.setField(field, value.asInt());
        case BOOL -> message.setField(field, value.asBoolean());
        case FLOAT -> {
          for (float number : Base64Floats.decode(value.asText())) {
            message.addRepeatedField(field, number);
          }
        }
        case MESSAGE ->
            value.forEach(
                item -> message.addRepeatedField(field, message(field.getMessageType(), item)));
        default -> throw new IllegalArgumentException("our schemas have no " + field.getType());
      }
    }
    return message.build();
  }
}
