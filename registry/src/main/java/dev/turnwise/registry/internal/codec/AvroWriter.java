package dev.turnwise.registry.internal.codec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.turnwise.formats.event.Base64Floats;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Writes an event's JSON in one of our own schemas, in which a union is null and one other. */
record AvroWriter(Schema schema) implements Function<JsonNode, byte[]> {
  static Schema withoutNull(Schema type) {
    return type.isUnion() ? type.getTypes().get(1) : type;
  }

  @Override
  public byte[] apply(JsonNode event) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(schema, event, EncoderFactory.get().directBinaryEncoder(bytes, null));
    } catch (IOException e) {
      throw new UncheckedIOException("an array cannot fail to be written", e);
    }
    return bytes.toByteArray();
  }

  private static void write(Schema type, JsonNode value, Encoder out) throws IOException {
    switch (type.getType()) {
      case UNION -> {
        out.writeIndex(value.isMissingNode() ? 0 : 1);
        if (!value.isMissingNode()) {
          write(withoutNull(type), value, out);
        }
      }
      case RECORD -> {
        for (Schema.Field field : type.getFields()) {
          write(field.schema(), value.path(field.name()), out);
        }
      }
      case ARRAY -> array(type.getElementType(), value, out);
      case STRING -> out.writeString(value.asText());
      case DOUBLE -> out.writeDouble(value.asDouble());
      case INT, LONG -> out.writeLong(value.asLong());
      case BOOLEAN -> out.writeBoolean(value.asBoolean());
      default -> throw new IllegalArgumentException("our schemas have no " + type);
    }
  }

  private static void array(Schema items, JsonNode value, Encoder out) throws IOException {
    float[] vector = value.isTextual() ? Base64Floats.decode(value.asText()) : Shape.NO_FLOATS;
    out.setItemCount(vector.length + value.size());
    for (float number : vector) {
      out.writeFloat(number);
    }
    for (JsonNode item : value) {
      write(items, item, out);
    }
    out.writeArrayEnd();
  }
}
