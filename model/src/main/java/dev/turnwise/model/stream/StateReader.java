package dev.turnwise.model.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads what a {@link StateWriter} wrote, beginning with its version. */
final class StateReader {
  private final byte[] bytes;
  private final ByteBuffer buffer;

  StateReader(byte[] bytes, int newestVersion) {
    this.bytes = bytes;
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int version = Byte.toUnsignedInt(buffer.get());
    if (version < 1 || version > newestVersion) {
      throw new IllegalArgumentException(
          "the state has layout %s, but this release reads up to %s; use the release that wrote it"
              .formatted(version, newestVersion));
    }
  }

  boolean flag() {
    return buffer.get() != 0;
  }

  int integer() {
    return buffer.getInt();
  }

  long bits() {
    return buffer.getLong();
  }

  double number() {
    return buffer.getDouble();
  }

  String string() {
    int length = integer();
    String value = new String(bytes, buffer.position(), length, UTF_8);
    buffer.position(buffer.position() + length);
    return value;
  }

  float[] floats() {
    float[] values = new float[integer()];
    floats(values, values.length);
    return values;
  }

  void floats(float[] values, int count) {
    buffer.asFloatBuffer().get(values, 0, count);
    buffer.position(buffer.position() + count * Float.BYTES);
  }

  ByteBuffer buffer() {
    return buffer;
  }
}
