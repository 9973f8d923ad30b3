package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.model.event.Limits;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A short cut for what nearly every record is: a segment whose own strings have no escapes, with an
 * embedding in base64 or as one row of numbers, and any fields of the sender's. A JSON parser would
 * spend more on these than the clustering does. It judges nothing: at anything else it gives up,
 * and the parser starts over.
 */
final class PlainEventReader {
  /** Well within the parser's limits, so that it alone decides at their edges. */
  private static final int MOST_DEPTH = 8;

  private static final int MOST_NAME_BYTES = 200;

  private enum Field {
    STREAM("stream"),
    START("start"),
    END("end"),
    EMBEDDING("embedding"),
    TYPE("type"),
    ID("id"),
    VARIANCE("variance"),
    SPEAKER("speaker"),
    VOICE("voice"),
    MAX_SPEAKERS("max_speakers");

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

  private final JsonNumber number = new JsonNumber();
  private final float[] values = new float[Limits.MAX_DIMENSION];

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
      if (!(field == null ? skipField(1) : take(':') && (skip("null") || value(field, fields)))) {
        return null;
      }
    } while (take(','));
    return take('}') && at == limit && !fields.isCaption() ? fields : null;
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
      case SPEAKER -> (fields.speaker = text()) != null;
      case START -> (fields.start = number()) != null;
      case END -> (fields.end = number()) != null;
      case VARIANCE -> (fields.variance = number()) != null;
      case EMBEDDING -> (fields.embedding = isQuote(at) ? base64() : decimals()) != null;
      case VOICE, MAX_SPEAKERS -> false;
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

  private float @Nullable [] base64() {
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

  private float @Nullable [] decimals() {
    if (!take('[')) {
      return null;
    }
    int count = 0;
    do {
      if (count == values.length || !readNumber()) {
        return null;
      }
      values[count++] = number.toFloat();
    } while (take(','));
    return take(']') ? Arrays.copyOf(values, count) : null;
  }

  private @Nullable Double number() {
    return readNumber() ? number.toDouble() : null;
  }

  private boolean readNumber() {
    at = number.read(json, at, limit);
    return at >= 0;
  }

  /** A name with an escape might spell one of ours, and is left to the parser. */
  private boolean skipField(int depth) {
    int from = at;
    return text() != null && at - from <= MOST_NAME_BYTES && take(':') && skipValue(depth);
  }

  private boolean skipValue(int depth) {
    if (isQuote(at)) {
      return skipText();
    }
    boolean isObject = take('{');
    if (!isObject && !take('[')) {
      return skip("null") || skip("true") || skip("false") || readNumber();
    }
    char close = isObject ? '}' : ']';
    if (take(close)) {
      return true;
    }
    do {
      if (depth == MOST_DEPTH || !(isObject ? skipField(depth + 1) : skipValue(depth + 1))) {
        return false;
      }
    } while (take(','));
    return take(close);
  }

  private boolean skipText() {
    int from = ++at;
    while (at < limit && json[at] != '"') {
      int next = json[at++] & 0xFF;
      if (next < ' ' || (next == '\\' && !skipEscape())) {
        return false;
      }
    }
    return Utf8.isValid(json, from, at - from) && take('"');
  }

  private boolean skipEscape() {
    if (!skip("u")) {
      return at < limit && "\"\\/bfnrt".indexOf(json[at++]) >= 0;
    }
    int end = at + 4;
    while (at < Math.min(end, limit) && HexFormat.isHexDigit(json[at])) {
      at++;
    }
    return at == end;
  }

  /** Steps over that word, if it is next. */
  private boolean skip(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (at + i == limit || json[at + i] != word.charAt(i)) {
        return false;
      }
    }
    at += word.length();
    return true;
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

  /** Steps over white space, and then over that character and more of it, if it is next. */
  private boolean take(char character) {
    skipSpace();
    if (at == limit || json[at] != character) {
      return false;
    }
    at++;
    skipSpace();
    return true;
  }

  private void skipSpace() {
    while (at < limit && isSpace(json[at])) {
      at++;
    }
  }

  private static boolean isSpace(byte next) {
    return next <= ' ' && (next == ' ' || next == '\n' || next == '\r' || next == '\t');
  }
}
