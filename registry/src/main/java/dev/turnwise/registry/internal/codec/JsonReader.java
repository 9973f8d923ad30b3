package dev.turnwise.registry.internal.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.turnwise.model.event.Rejection;
import java.io.IOException;

/** JSON says what its fields are, so its schema is not needed. */
public final class JsonReader implements PayloadReader {
  static final ObjectMapper MAPPER = new ObjectMapper();

  JsonReader() {}

  @Override
  public JsonNode read(Frame frame, Shape shape) {
    try {
      JsonNode json = MAPPER.readTree(frame.rest());
      if (shape.isRecord() || !(json instanceof ObjectNode wrapper)) {
        return json;
      }
      return wrapper.size() == 1 ? wrapper.iterator().next() : wrapper.path(shape.name());
    } catch (IOException e) {
      throw Rejection.NOT_JSON.because(shape.name() + " has a JSON Schema, but is not JSON");
    }
  }
}
