package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads input events. Whatever the bytes, the result is an event or a {@link
 * RejectedEventException}. Not thread-safe.
 */
public final class EventDecoder {
  private static final int MAX_DEPTH = 16;

  /** Jackson keeps thousands of field names from record to record. */
  private static final int MAX_FIELD_NAME = 1000;

  private final JsonFactory factory =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxNameLength(MAX_FIELD_NAME)
                  .build())
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          // Python writes NaN; "not finite" says more about it than "not JSON".
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();
  private final PlainEventReader shortCut = new PlainEventReader();
  private final VectorField vectors = new VectorField();

  /** Reads a Kafka record. Its key is the stream, unless the value names one. */
  public InputEvent decode(byte @Nullable [] key, byte @Nullable [] value) {
    return decodeValue(value, () -> key);
  }

  /** As {@link #decode(byte[], byte[])}, but asks for the key only if it is needed. */
  @Internal
  public InputEvent decodeValue(byte @Nullable [] value, Supplier<byte @Nullable []> key) {
    if (value == null) {
      throw Rejection.EMPTY.because(
          "the record has no value; to end a stream, send {\"type\": \"end\"}");
    }
    if (value.length > 0 && value[0] == 0) {
      throw notJson("it begins with a zero byte; Avro and Protobuf need --schema-registry");
    }
    return keyed(read(value, 0, value.length), key);
  }

  /** The same for a value of another format, as JSON's tree. A vector may be a float array. */
  @Internal
  public InputEvent decodeTree(JsonNode value, Supplier<byte @Nullable []> key) {
    EventFields plain = PlainTreeReader.read(value);
    return keyed(plain != null ? plain : parse(value::traverse), key);
  }

  private static InputEvent keyed(EventFields fields, Supplier<byte @Nullable []> keys) {
    if (fields.stream != null) {
      return fields.toEvent(fields.stream);
    }
    byte[] key = keys.get();
    if (key == null || key.length == 0) {
      throw EventFields.missing("the record has neither a key nor a stream; key it by its stream");
    }
    if (!Utf8.isValid(key, 0, key.length)) {
      throw Rejection.NOT_UTF8.because(
          "the key, which names the stream, is not UTF-8; send it as text, or add a stream field");
    }
    return fields.toEvent(new String(key, UTF_8));
  }

  /** Reads one JSON object, as from a line of a file. */
  public InputEvent decode(@Nullable String defaultStream, byte[] json, int offset, int length) {
    EventFields fields = read(json, offset, length);
    String stream = fields.stream != null ? fields.stream : defaultStream;
    if (stream == null) {
      throw EventFields.missing("stream is missing; name the recording or broadcast in it");
    }
    return fields.toEvent(stream);
  }

  private EventFields read(byte[] json, int offset, int length) {
    Limits.checkEventBytes(length);
    EventFields plain = shortCut.read(json, offset, offset + length);
    return plain != null ? plain : parse(json, offset, length);
  }

  /** Reads any JSON, and says what is wrong with the rest. */
  EventFields parse(byte[] json, int offset, int length) {
    if (!Utf8.isValid(json, offset, length)) {
      throw Rejection.NOT_UTF8.because("the event is not UTF-8; send JSON text in that encoding");
    }
    int from = offset + Utf8.markLength(json, offset, length);
    return parse(() -> factory.createParser(json, from, offset + length - from));
  }

  private interface Tokens {
    JsonParser open() throws IOException;
  }

  private EventFields parse(Tokens tokens) {
    try (JsonParser parser = tokens.open()) {
      JsonToken first = parser.nextToken();
      if (first == null) {
        throw Rejection.EMPTY.because("the event is empty; send one JSON object");
      }
      if (first != JsonToken.START_OBJECT) {
        throw notJson("it does not begin with {");
      }
      EventFields fields = new EventFields();
      for (String name; (name = parser.nextFieldName()) != null; ) {
        if (parser.nextToken() != JsonToken.VALUE_NULL) {
          switch (name) {
            case "embedding" -> fields.embedding = vectors.read(parser);
            case "voice" -> fields.voice = vectors.read(parser);
            default -> readScalar(name, parser, fields);
          }
        }
      }
      if (parser.nextToken() != null) {
        throw notJson("more follows the closing }");
      }
      if (fields.isCaption()) {
        // In a pass of their own, as any other event may carry these fields in any form.
        try (JsonParser again = tokens.open()) {
          CaptionFields.read(again, fields);
        }
      }
      return fields;
    } catch (StreamConstraintsException e) {
      throw Rejection.TOO_LARGE.because(
          e.getOriginalMessage().contains("nesting")
              ? "the event is nested more than " + MAX_DEPTH + " deep; flatten it"
              : "the event holds a number or a field name of over 1,000 characters; shorten it");
    } catch (JsonProcessingException e) {
      // Jackson goes on to name its own settings, which are of no use to the sender.
      String cause = e.getOriginalMessage().split(": | \\(for | \\(start marker| in VALUE", 2)[0];
      throw notJson(EventFields.printable(cause, 100));
    } catch (IOException e) {
      throw new UncheckedIOException("an array cannot fail to be read", e);
    }
  }

  private static void readScalar(String name, JsonParser parser, EventFields fields)
      throws IOException {
    switch (name) {
      case "type" -> fields.type = text(name, parser);
      case "stream" -> fields.stream = text(name, parser);
      case "speaker" -> fields.speaker = text(name, parser);
      case "id" -> fields.id = text(name, parser);
      case "start" -> fields.start = time(name, parser);
      case "end" -> fields.end = time(name, parser);
      case "variance" -> fields.variance = number(name, parser, "one number, 0 or more");
      case "max_speakers" -> fields.maxSpeakers = count(name, parser);
      default -> parser.skipChildren();
    }
  }

  /** Ids are often numbers; they are taken as they were written. */
  static String text(String name, JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.VALUE_STRING && !parser.currentToken().isNumeric()) {
      throw wrongType(name, parser, "a string");
    }
    return parser.getText();
  }

  static double time(String name, JsonParser parser) throws IOException {
    String wanted = "seconds, HH:MM:SS.mmm or ISO 8601";
    if (parser.currentToken() != JsonToken.VALUE_STRING) {
      return number(name, parser, wanted);
    }
    try {
      return Times.parse(parser.getText());
    } catch (NumberFormatException e) {
      throw wrongType(name, parser, wanted);
    }
  }

  private static int count(String name, JsonParser parser) throws IOException {
    String wanted = "a whole number from 1 up";
    double value = number(name, parser, wanted);
    if (value != (int) value) {
      throw wrongType(name, parser, wanted);
    }
    return (int) value;
  }

  private static double number(String name, JsonParser parser, String wanted) throws IOException {
    if (!parser.currentToken().isNumeric()) {
      throw wrongType(name, parser, wanted);
    }
    return parser.getDoubleValue();
  }

  static RejectedEventException wrongType(String name, JsonParser parser, String wanted)
      throws IOException {
    String found =
        switch (parser.currentToken()) {
          case START_ARRAY -> "an array";
          case START_OBJECT -> "an object";
          default -> EventFields.quoted(parser.getText());
        };
    return Rejection.BAD_FIELD.because(name + " is " + found + "; give " + wanted);
  }

  private static RejectedEventException notJson(String cause) {
    return Rejection.NOT_JSON.because(
        "the event is not a JSON object (" + cause + "); send one whole object for each event");
  }
}
