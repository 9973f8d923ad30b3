package dev.turnwise.formats.event;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Vectors as base64 of little-endian float32. */
final class Base64Floats {
  private static final String ALPHABET =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /** For each place in a group of four and each byte: its bits where they belong, or -1. */
  private static final int[] BITS = new int[4 << 8];

  static {
    Arrays.fill(BITS, -1);
    for (int place = 0; place < 4; place++) {
      for (int digit = 0; digit < ALPHABET.length(); digit++) {
        BITS[place << 8 | ALPHABET.charAt(digit)] = Integer.reverseBytes(digit << (26 - 6 * place));
      }
    }
  }

  private byte[] bytes = {};

  static String encode(float[] vector) {
    byte[] encoded = new byte[Float.BYTES * vector.length];
    ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(vector);
    return Base64.getEncoder().encodeToString(encoded);
  }

  /** Takes line breaks and the URL-safe alphabet too. Throws IllegalArgumentException. */
  static float[] decode(String text) {
    byte[] decoded;
    try {
      decoded =
          Base64.getDecoder()
              .decode(text.replaceAll("\\s", "").replace('-', '+').replace('_', '/'));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("is text, but not base64", e);
    }
    if (decoded.length % Float.BYTES != 0) {
      throw new IllegalArgumentException(
          "is base64 of " + decoded.length + " bytes, which is no whole number of floats");
    }
    return toFloats(decoded, decoded.length);
  }

  /**
   * The usual case, straight from the record: plain base64 up to a closing quote. This is most of a
   * record's bytes, and needs no string. Null for anything else, which {@link #decode} then judges.
   */
  float @Nullable [] decodeQuoted(byte[] json, int from, int limit) {
    if (bytes.length < limit - from + Integer.BYTES) {
      bytes = new byte[limit - from + Integer.BYTES];
    }
    byte[] out = bytes;
    int at = from;
    int length = 0;
    for (; at <= limit - 4; at += 4, length += 3) {
      int text = (int) INTS.get(json, at);
      int group =
          BITS[text & 0xFF]
              | BITS[0x100 | (text >>> 8 & 0xFF)]
              | BITS[0x200 | (text >>> 16 & 0xFF)]
              | BITS[0x300 | text >>> 24];
      if (group < 0) {
        break;
      }
      INTS.set(out, length, group);
    }
    int group = 0;
    int digits = 0;
    for (; digits < 3 && at < limit && BITS[json[at] & 0xFF] >= 0; digits++, at++) {
      group |= BITS[digits << 8 | (json[at] & 0xFF)];
    }
    INTS.set(out, length, group);
    length += Math.max(0, digits - 1);
    for (int pad = digits; pad > 1 && pad < 4 && at < limit && json[at] == '='; pad++) {
      at++;
    }
    boolean plain = digits != 1 && at < limit && json[at] == '"' && length % Float.BYTES == 0;
    return plain ? toFloats(out, length) : null;
  }

  private static float[] toFloats(byte[] bytes, int length) {
    float[] vector = new float[length / Float.BYTES];
    ByteBuffer.wrap(bytes, 0, length).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(vector);
    return vector;
  }
}
