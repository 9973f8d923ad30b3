package dev.turnwise.formats.event;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;

/**
 * Vectors as base64 of little-endian float32.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class Base64Floats {
  private Base64Floats() {}

  static byte[] encode(float[] vector) {
    byte[] bytes = new byte[Float.BYTES * vector.length];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(vector);
    return Base64.getEncoder().encode(bytes);
  }

  /** Takes line breaks and the URL-safe alphabet too. Throws IllegalArgumentException. */
  public static float[] decode(String text) {
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException notPlain) {
      bytes = decodeLeniently(text);
    }
    return toFloats(bytes, bytes.length);
  }

  /** The first bytes as floats. Throws IllegalArgumentException. */
  static float[] toFloats(byte[] bytes, int length) {
    if (length % Float.BYTES != 0) {
      throw new IllegalArgumentException(
          "is base64 of " + length + " bytes, which is no whole number of floats");
    }
    float[] vector = new float[length / Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(vector);
    return vector;
  }

  private static byte[] decodeLeniently(String text) {
    try {
      return Base64.getDecoder()
          .decode(text.replaceAll("\\s", "").replace('-', '+').replace('_', '/'));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("is text, but not base64", e);
    }
  }
}
