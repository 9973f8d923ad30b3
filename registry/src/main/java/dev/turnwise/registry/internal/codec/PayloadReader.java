package dev.turnwise.registry.internal.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import dev.turnwise.formats.event.EventFields;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.util.List;

/** Reads the payloads of one writer's schema. Thread-safe. */
public interface PayloadReader {
  /** Whatever the bytes, the result is what has a shape, or a {@link RejectedEventException}. */
  JsonNode read(Frame frame, Shape shape);

  /**
   * Throws {@link RejectedEventException} for a schema that cannot be used.
   *
   * @param sources the schema last, and each one after those that it refers to
   */
  static PayloadReader of(List<SchemaSource> sources) {
    String type = sources.get(sources.size() - 1).type();
    try {
      return switch (type) {
        case "AVRO" -> new AvroReader(sources);
        case "PROTOBUF" -> new ProtobufReader(ProtoFiles.link(sources));
        case "JSON" -> new JsonReader();
        default -> throw new IllegalArgumentException("its type is " + type);
      };
    } catch (RejectedEventException e) {
      throw e;
    } catch (RuntimeException | DescriptorValidationException | StackOverflowError e) {
      // The parsers throw many kinds of exception, and descend as far as the text does.
      String cause = e instanceof StackOverflowError ? "it is too deep" : "" + e.getMessage();
      throw Rejection.BAD_SCHEMA.because(
          "the schema cannot be read (%s); register one in Avro, Protobuf or JSON Schema"
              .formatted(EventFields.printable(cause, 200)));
    }
  }
}
