package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * The bytes of one event, as it is put together. An event's shape is fixed, so a generator's
 * bookkeeping would only triple the cost. Doubles have no exponent, so that a Unix time reads as
 * one, and are the same on every JDK.
 */
final class JsonLine {
  private static final int MILLION = 1_000_000;

  /** Up to here millionths are exact in a double. */
  private static final double QUICK_LIMIT = 4e9;

  private static final int LONGEST_LONG = 20;

  private byte[] bytes = new byte[256];
  private int size;

  /** Field names and punctuation, which must be ASCII. */
  @SuppressWarnings("deprecation") // This getBytes is a plain copy, and right for ASCII.
  JsonLine raw(String json) {
    reserve(json.length());
    json.getBytes(0, json.length(), bytes, size);
    size += json.length();
    return this;
  }

  JsonLine text(String text) {
    reserve(text.length() + 2);
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character < ' ' || character > '~' || character == '"' || character == '\\') {
        char[] escaped = JsonStringEncoder.getInstance().quoteAsString(text);
        return quoted(new String(escaped).getBytes(UTF_8));
      }
      bytes[size + 1 + i] = (byte) character;
    }
    return closeQuotes(text.length());
  }

  JsonLine vector(float[] vector) {
    return quoted(Base64Floats.encode(vector));
  }

  JsonLine integer(long value) {
    reserve(LONGEST_LONG);
    size = NumberOutput.outputLong(value, bytes, size);
    return this;
  }

  /** To six places. */
  JsonLine rounded(double value) {
    return number(Math.rint(value * MILLION) / MILLION);
  }

  /** The shortest text that reads back as the value. */
  JsonLine number(double value) {
    long millionths = (long) Math.rint(value * MILLION);
    if (Math.abs(value) > QUICK_LIMIT || (double) millionths / MILLION != value) {
      BigDecimal shortest = new BigDecimal(NumberOutput.toString(value, true));
      return raw(shortest.stripTrailingZeros().toPlainString());
    }
    if (millionths < 0) {
      raw("-");
    }
    integer(Math.abs(millionths) / MILLION);
    // A leading 1 keeps the fraction's zeros, and then gives way to the point.
    int point = size;
    integer(MILLION + Math.abs(millionths) % MILLION);
    bytes[point] = '.';
    while (bytes[size - 1] == '0' && size > point + 2) {
      size--;
    }
    return this;
  }

  /** Begins the next event. */
  JsonLine clear() {
    size = 0;
    return this;
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  private JsonLine quoted(byte[] text) {
    reserve(text.length + 2);
    System.arraycopy(text, 0, bytes, size + 1, text.length);
    return closeQuotes(text.length);
  }

  /** Puts quotes around so many bytes, which have been written one place on. */
  private JsonLine closeQuotes(int length) {
    bytes[size] = '"';
    size += length + 2;
    bytes[size - 1] = '"';
    return this;
  }

  private void reserve(int more) {
    if (bytes.length < size + more) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}
