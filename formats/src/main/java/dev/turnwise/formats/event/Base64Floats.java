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
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** The twelve bits of each pair of digits, or -1. Only a few KB of it are ever read. */
  private static final short[] PAIRS = new short[1 << 16];

  static {
    Arrays.fill(PAIRS, (short) -1);
    for (int bits = 0; bits < 1 << 12; bits++) {
      PAIRS[ALPHABET.charAt(bits >> 6) << 8 | ALPHABET.charAt(bits & 63)] = (short) bits;
    }
  }

  private byte[] bytes = {};
  private int end;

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
    if (bytes.length < limit - from + Long.BYTES) {
      bytes = new byte[limit - from + Long.BYTES];
    }
    byte[] out = bytes;
    int groups = 0;
    for (int most = (limit - from) / 8; groups < most; groups++) {
      long text = (long) LONGS.get(json, from + 8 * groups);
      long bits =
          (long) PAIRS[(char) (text >>> 48)] << 36
              | (long) PAIRS[(char) (text >>> 32)] << 24
              | (long) PAIRS[(char) (text >>> 16)] << 12
              | PAIRS[(char) text];
      if (bits < 0) {
        break;
      }
      LONGS.set(out, 6 * groups, bits << 16);
    }
    int at = from + 8 * groups;
    int digits = 0;
    long bits = 0;
    for (; digits < 7 && at < limit && digit(json[at]) >= 0; digits++, at++) {
      bits |= (long) digit(json[at]) << (58 - 6 * digits);
    }
    LONGS.set(out, 6 * groups, bits);
    for (int pad = digits % 4; pad > 1 && pad < 4 && at < limit && json[at] == '='; pad++) {
      at++;
    }
    end = at + 1;
    int length = 6 * groups + 6 * digits / 8;
    boolean plain = digits % 4 != 1 && at < limit && json[at] == '"' && length % Float.BYTES == 0;
    return plain ? toFloats(out, length) : null;
  }

  /** Just past the closing quote of the last text that {@link #decodeQuoted} took. */
  int end() {
    return end;
  }

  private static int digit(byte character) {
    return PAIRS['A' << 8 | (character & 0xFF)];
  }

  private static float[] toFloats(byte[] bytes, int length) {
    float[] vector = new float[length / Float.BYTES];
    ByteBuffer.wrap(bytes, 0, length).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(vector);
    return vector;
  }
}
