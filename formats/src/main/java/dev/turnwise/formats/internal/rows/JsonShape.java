package dev.turnwise.formats.internal.rows;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.table.Column;
import dev.turnwise.model.event.Limits;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a JSON file is made of. It goes by the first two values, as the first may be a broken event.
 */
enum JsonShape {
  /**
   * Input events; also whatever is too damaged to tell, since each of those is rejected with its
   * place.
   */
  EVENTS,
  /** Objects that have an embedding each, but no times. */
  ROWS,
  /** Anything that has to be parsed whole. */
  DOCUMENT;

  /** Takes the stream over. If an event is first, no more is read. */
  static JsonShape of(InputStream in, Object file) {
    try (JsonParser parser = JsonValues.parser(in, file)) {
      return of(parser, file);
    } catch (JsonParseException e) {
      // No event is this long.
      return e.getLocation().getCharOffset() > Limits.MAX_EVENT_BYTES ? DOCUMENT : EVENTS;
    } catch (IOException | BadInputException e) {
      return EVENTS;
    }
  }

  private static JsonShape of(JsonParser parser, Object file) throws IOException {
    JsonFields fields = new JsonFields(1);
    JsonValue first = nextObject(parser);
    if (first == null ? parser.getParsingContext().inRoot() : isEvent(first, fields)) {
      return EVENTS;
    }
    JsonShape likely =
        first == null || wrapsRecords(first, fields, file)
            ? DOCUMENT
            : fields.isRow(first) ? ROWS : EVENTS;
    try {
      while (first == null && !parser.getParsingContext().inRoot()) {
        parser.nextToken();
      }
      JsonValue second = nextObject(parser);
      if (second != null && isEvent(second, fields)) {
        return EVENTS;
      }
      // A lone object with no field of an event, such as a model, is refused as a whole.
      boolean isOther = first != null && !parser.hasCurrentToken() && fields.of(first).isEmpty();
      return likely == EVENTS && isOther ? DOCUMENT : likely;
    } catch (JsonParseException e) {
      return likely;
    }
  }

  /** Looks into lists. Null at anything but an object. */
  private static @Nullable JsonValue nextObject(JsonParser parser) throws IOException {
    JsonToken token = parser.nextToken();
    while (token == JsonToken.START_ARRAY) {
      token = parser.nextToken();
    }
    return token == JsonToken.START_OBJECT ? JsonValues.read(parser) : null;
  }

  private static boolean isEvent(JsonValue object, JsonFields fields) {
    return JsonReader.OTHER_EVENTS.contains(object.get("type").text())
        || (fields.isRow(object) && fields.of(object).has(Column.START));
  }

  private static boolean wrapsRecords(JsonValue object, JsonFields fields, Object file) {
    try {
      return !fields.isRow(object)
          && !new JsonLayouts(fields, file).records(object, true).isEmpty();
    } catch (BadInputException unfit) {
      return true;
    }
  }
}
