package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A short cut for what nearly every record is: a segment's own fields, strings without escapes,
 * numbers without sign or exponent, and an embedding in base64. A JSON parser would spend more on
 * these than the clustering does. It judges nothing: at anything else it gives up, and the parser
 * starts over.
 */
final class PlainEventReader {
  /** So many digits, and the power of ten under them, are exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private static final int MOST_DIGITS = 40;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

  private enum Field {
    STREAM("stream"),
    START("start"),
    END("end"),
    EMBEDDING("embedding"),
    TYPE("type"),
    ID("id"),
    VARIANCE("variance");

    @SuppressWarnings("ImmutableEnumChecker") // Only ever compared.
    private final byte[] quoted;

    Field(String name) {
      quoted = ('"' + name + '"').getBytes(UTF_8);
    }
  }

  private static final Field[] FIELDS = Field.values();

  // The JDK's vectorised decoder takes only whole arrays. These are kept from record to record.
  private byte[] digits = {};
  private byte[] decoded = {};

  private byte[] json = {};
  private int at;
  private int limit;

  /** The fields of json[from…limit), or null if it is not plain. */
  @Nullable EventFields read(byte[] json, int from, int limit) {
    this.json = json;
    this.at = from;
    this.limit = limit;
    if (!take('{')) {
      return null;
    }
    EventFields fields = new EventFields();
    do {
      Field field = field();
      if (field == null || !take(':') || !value(field, fields)) {
        return null;
      }
    } while (take(','));
    return take('}') && at == limit ? fields : null;
  }

  private @Nullable Field field() {
    for (Field field : FIELDS) {
      int end = at + field.quoted.length;
      if (end <= limit && Arrays.equals(json, at, end, field.quoted, 0, field.quoted.length)) {
        at = end;
        return field;
      }
    }
    return null;
  }

  private boolean value(Field field, EventFields fields) {
    return switch (field) {
      case STREAM -> (fields.stream = text()) != null;
      case TYPE -> (fields.type = text()) != null;
      case ID -> (fields.id = text()) != null;
      case START -> (fields.start = number()) != null;
      case END -> (fields.end = number()) != null;
      case VARIANCE -> (fields.variance = number()) != null;
      case EMBEDDING -> (fields.embedding = vector()) != null;
    };
  }

  private @Nullable String text() {
    int from = at + 1;
    int end = isQuote(at) ? closingQuote(from) : -1;
    if (end < 0 || !Utf8.isValid(json, from, end - from)) {
      return null;
    }
    at = end + 1;
    return new String(json, from, end - from, UTF_8);
  }

  private float @Nullable [] vector() {
    if (!isQuote(at)) {
      return null;
    }
    int from = at + 1;
    // Most likely it is as long as the last one. If it ends sooner, its quote will not decode.
    int end = isQuote(from + digits.length) ? from + digits.length : closingQuote(from);
    if (end < 0) {
      return null;
    }
    if (digits.length != end - from) {
      digits = new byte[end - from];
      decoded = new byte[end - from];
    }
    System.arraycopy(json, from, digits, 0, digits.length);
    at = end + 1;
    try {
      return Base64Floats.toFloats(decoded, Base64.getDecoder().decode(digits, decoded));
    } catch (IllegalArgumentException notPlain) {
      return null;
    }
  }

  private @Nullable Double number() {
    int from = at;
    int point = -1;
    long mantissa = 0;
    for (; at < limit; at++) {
      if (json[at] >= '0' && json[at] <= '9') {
        mantissa = 10 * mantissa + (json[at] - '0');
      } else if (json[at] == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int whole = (point < 0 ? at : point) - from;
    int places = point < 0 ? 0 : at - point - 1;
    boolean isJson = (whole == 1 || (whole > 1 && json[from] != '0')) && (point < 0 || places > 0);
    if (!isJson || whole + places > MOST_DIGITS) {
      return null;
    }
    return whole + places <= EXACT_DIGITS
        ? mantissa / POWERS_OF_TEN[places]
        : NumberInput.parseDouble(new String(json, from, at - from, ISO_8859_1), true);
  }

  /** Its place, or -1 if an escape, a control character or the end comes first. */
  private int closingQuote(int from) {
    for (int i = from; i < limit && json[i] != '\\' && (json[i] & 0xFF) >= ' '; i++) {
      if (json[i] == '"') {
        return i;
      }
    }
    return -1;
  }

  private boolean isQuote(int index) {
    return index < limit && json[index] == '"';
  }

  /** Steps over that character and the white space after it, if it is next. */
  private boolean take(char character) {
    if (at == limit || json[at] != character) {
      return false;
    }
    do {
      at++;
    } while (at < limit && (json[at] == ' ' || json[at] == '\n' || json[at] == '\r'));
    return true;
  }
}
