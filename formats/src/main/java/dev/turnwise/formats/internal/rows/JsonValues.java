package dev.turnwise.formats.internal.rows;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.internal.rows.JsonValue.Items;
import dev.turnwise.formats.internal.rows.JsonValue.Members;
import dev.turnwise.formats.internal.rows.JsonValue.Scalar;
import dev.turnwise.formats.internal.rows.JsonValue.Values;
import dev.turnwise.formats.internal.text.JsonChars;
import dev.turnwise.model.event.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Parses JSON into {@link JsonValue}s. */
public final class JsonValues {
  /** Takes what Python writes, and what people leave in a file that they have edited. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(32).build())
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private JsonValues() {}

  /** Takes the stream over. */
  public static JsonParser parser(InputStream in, Object file) throws IOException {
    return FACTORY.createParser(
        new JsonChars(
            in, e -> InputFile.failure(file, e), why -> new BadInputException(file, why)));
  }

  /** Says where a {@link #parser} failed, and why. */
  public static BadInputException damaged(Object file, JsonProcessingException e) {
    JsonLocation at = e.getLocation();
    // Jackson goes on to name its own settings, which are of no use to the user.
    String cause = e.getOriginalMessage().split(": | \\(", 2)[0];
    return new BadInputException(
        at == null ? file : file + ":" + at.getLineNr() + ", column " + at.getColumnNr(),
        "the JSON is cut short or damaged (" + cause + "); copy or write it again",
        e);
  }

  /** Null unless the bytes are one value, and no larger than an event may be. */
  public static @Nullable JsonValue parse(byte[] json, int length) {
    try (JsonParser parser = FACTORY.createParser(json, 0, length)) {
      JsonValue value =
          length > Limits.MAX_EVENT_BYTES || parser.nextToken() == null ? null : read(parser);
      return parser.nextToken() == null ? value : null;
    } catch (IOException e) {
      return null;
    }
  }

  /** Reads the value at which the parser stands. */
  static JsonValue read(JsonParser parser) throws IOException {
    if (parser.isExpectedStartObjectToken()) {
      Map<String, JsonValue> members = new LinkedHashMap<>();
      for (String name; (name = parser.nextFieldName()) != null; ) {
        parser.nextToken();
        members.put(name, read(parser));
      }
      return new Members(members);
    }
    if (parser.isExpectedStartArrayToken()) {
      return readList(parser);
    }
    return parser.hasToken(JsonToken.VALUE_NULL) ? Scalar.NOTHING : new Scalar(parser.getText());
  }

  private static JsonValue readList(JsonParser parser) throws IOException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    JsonToken token = parser.nextToken();
    for (; token.isNumeric() || token == JsonToken.VALUE_NULL; token = parser.nextToken()) {
      numbers.add(token.isNumeric() ? parser.getDoubleValue() : Double.NaN);
    }
    if (token == JsonToken.END_ARRAY) {
      return new Values(numbers.build().toArray());
    }
    List<JsonValue> items = new ArrayList<>(numbers.build().mapToObj(Scalar::of).toList());
    for (; token != JsonToken.END_ARRAY; token = parser.nextToken()) {
      items.add(read(parser));
    }
    return new Items(items);
  }
}
