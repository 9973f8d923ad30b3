package dev.turnwise.registry.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.Schema;

/**
 * One of the schemas in {@code docs/schemas}, which are all that the codecs know of our events.
 *
 * @param forms in which a registry may hold it: the one that we register, and then any other
 */
public record OwnSchema(List<SchemaSource> forms, Function<JsonNode, byte[]> writer) {
  /** What readers keep of a record on the input topic. */
  public static final Shape INPUT = Shape.of("the input event", parseAvro("input-event"));

  /** What readers keep of a record on the output topic. */
  public static final Shape OUTPUT = Shape.of("the output event", parseAvro("output-event"));

  public static OwnSchema avro(String name) {
    String file = name + ".avsc";
    return new OwnSchema(
        List.of(new SchemaSource(file, "AVRO", resource(file))), new AvroWriter(parseAvro(name)));
  }

  public static OwnSchema protobuf(String name) {
    String file = name + ".proto";
    SchemaSource text = new SchemaSource(file, "PROTOBUF", resource(file));
    try {
      ProtobufWriter writer = new ProtobufWriter(ProtoFiles.link(List.of(text)));
      return new OwnSchema(
          List.of(new SchemaSource(file, "PROTOBUF", writer.descriptor()), text), writer);
    } catch (DescriptorValidationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The payload for an event's JSON. So every format has JSON's fields and JSON's rounding. */
  public byte[] write(byte[] json) {
    try {
      return writer.apply(JsonReader.MAPPER.readTree(json));
    } catch (IOException e) {
      throw new UncheckedIOException("our own JSON cannot fail to be read", e);
    }
  }

  private static Schema parseAvro(String name) {
    return new Schema.Parser().parse(resource(name + ".avsc"));
  }

  private static String resource(String file) {
    try (InputStream in = requireNonNull(OwnSchema.class.getResourceAsStream(file), file)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
