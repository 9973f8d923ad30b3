package dev.turnwise.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.registry.internal.codec.Frame;
import dev.turnwise.registry.internal.codec.JsonReader;
import dev.turnwise.registry.internal.codec.OwnSchema;
import dev.turnwise.registry.internal.codec.PayloadReader;
import dev.turnwise.registry.internal.codec.Shape;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads events in any format, framed or plain. Each method throws {@link RejectedEventException} if
 * the record is at fault, and {@link BadInputException} if the registry is. Not thread-safe.
 */
@Internal
public final class FramedDecoder {
  private final EventDecoder events = new EventDecoder();
  private final @Nullable SchemaCache schemas;

  /** With no registry, a framed record is rejected. */
  public FramedDecoder(@Nullable SchemaRegistry registry) {
    schemas = registry == null ? null : registry.cache();
  }

  public InputEvent input(FramedRecord record) {
    Frame frame = record.valueFrame();
    if (frame == null) {
      return events.decodeValue(record.value(), () -> key(record));
    }
    PayloadReader reader = reader(frame);
    // As bytes, JSON meets the same limits and messages with a frame as without.
    return reader instanceof JsonReader
        ? events.decodeValue(frame.rest(), () -> key(record))
        : events.decodeTree(reader.read(frame, OwnSchema.INPUT), () -> key(record));
  }

  /** Throws IllegalArgumentException too, as {@link OutputEventDecoder} does. */
  public OutputEvent output(FramedRecord record) {
    Frame frame = record.valueFrame();
    return frame == null
        ? OutputEventDecoder.decode(Objects.requireNonNullElse(record.value(), new byte[0]))
        : OutputEventDecoder.decodeTree(reader(frame).read(frame, OwnSchema.OUTPUT));
  }

  /** The key as plain text. */
  private byte @Nullable [] key(FramedRecord record) {
    Frame frame = record.keyFrame();
    if (frame == null) {
      return record.key();
    }
    JsonNode stream = reader(frame).read(frame, Shape.STREAM);
    if (!stream.isTextual() && !stream.isNumber()) {
      throw Rejection.MISSING_FIELD.because(
          "the record has no stream, and its framed key names none; make the key a string, or give either a stream field");
    }
    return stream.asText().getBytes(UTF_8);
  }

  private PayloadReader reader(Frame frame) {
    if (schemas == null) {
      throw Rejection.UNKNOWN_SCHEMA.because("the record is framed; give --schema-registry");
    }
    return schemas.reader(frame.id());
  }
}
