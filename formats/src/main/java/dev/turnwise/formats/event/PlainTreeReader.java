package dev.turnwise.formats.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A short cut for the tree of an ordinary segment, as {@link PlainEventReader} is for its bytes.
 * Walking a tree as tokens takes as long as making it.
 */
final class PlainTreeReader {
  private PlainTreeReader() {}

  /** Null at any other field or kind of value, which {@link EventDecoder} then judges. */
  static @Nullable EventFields read(JsonNode event) {
    EventFields fields = new EventFields();
    for (Map.Entry<String, JsonNode> field : event.properties()) {
      String name = field.getKey();
      JsonNode value = field.getValue();
      if (value.isNumber() && name.equals("start")) {
        fields.start = value.doubleValue();
      } else if (value.isNumber() && name.equals("end")) {
        fields.end = value.doubleValue();
      } else if (value.isNumber() && name.equals("variance")) {
        fields.variance = value.doubleValue();
      } else if (value.isTextual() && name.equals("stream")) {
        fields.stream = value.textValue();
      } else if (value.isTextual() && name.equals("id")) {
        fields.id = value.textValue();
      } else if (value instanceof POJONode node
          && node.getPojo() instanceof float[] vector
          && name.equals("embedding")) {
        fields.embedding = vector;
      } else if (!(name.equals("type") && "segment".equals(value.textValue()))) {
        return null;
      }
    }
    return event.isObject() ? fields : null;
  }
}
