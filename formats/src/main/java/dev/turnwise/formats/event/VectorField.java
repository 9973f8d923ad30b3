package dev.turnwise.formats.event;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.io.IOException;
import java.util.Arrays;

/** Reads a field that holds one vector: base64, or numbers in any depth of brackets. */
final class VectorField {
  private final float[] values = new float[Limits.MAX_DIMENSION];

  /** The parser stands at the value. */
  float[] read(JsonParser parser) throws IOException {
    String field = parser.currentName();
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      return numbers(parser, field);
    }
    if (parser.getEmbeddedObject() instanceof float[] vector) {
      return vector;
    }
    if (parser.currentToken() != JsonToken.VALUE_STRING) {
      throw malformed(field, "is not a vector");
    }
    try {
      return Base64Floats.decode(parser.getText());
    } catch (IllegalArgumentException e) {
      throw malformed(field, String.valueOf(e.getMessage()));
    }
  }

  private float[] numbers(JsonParser parser, String field) throws IOException {
    int depth = 1;
    JsonToken token = parser.nextToken();
    for (; token == JsonToken.START_ARRAY; token = parser.nextToken()) {
      depth++;
    }
    if (parser.getEmbeddedObject() instanceof float[] row) {
      return onlyRow(row, parser, depth + 1, field);
    }
    int count = 0;
    for (; token != JsonToken.END_ARRAY; token = parser.nextToken()) {
      Limits.checkValueCount(field, count + 1);
      values[count++] = number(parser, field);
    }
    return onlyRow(Arrays.copyOf(values, count), parser, depth, field);
  }

  /** Reads the brackets that close around a row. */
  private static float[] onlyRow(float[] row, JsonParser parser, int depth, String field)
      throws IOException {
    while (--depth > 0) {
      if (parser.nextToken() != JsonToken.END_ARRAY) {
        throw Rejection.WRONG_DIMENSION.because(
            field + " has more than one row; send one event for each row");
      }
    }
    return row;
  }

  private static float number(JsonParser parser, String field) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isNumeric()) {
      return parser.getFloatValue();
    }
    // JSON has no NaN, so JavaScript and pandas write null, and Jackson a string.
    if (token == JsonToken.VALUE_NULL
        || String.valueOf(parser.getText()).matches("NaN|-?Infinity")) {
      return Float.NaN;
    }
    throw malformed(field, "holds something other than numbers");
  }

  private static RejectedEventException malformed(String field, String cause) {
    return Rejection.BAD_FIELD.because(
        field + " " + cause + "; give an array of numbers, or base64 of little-endian float32");
  }
}
