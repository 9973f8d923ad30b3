package dev.turnwise.model.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes the values that state is made of. Little-endian, so that floats are one plain copy. */
final class StateWriter {
  private ByteBuffer buffer;

  StateWriter(int sizeHint) {
    buffer = ByteBuffer.allocate(sizeHint).order(ByteOrder.LITTLE_ENDIAN);
  }

  StateWriter version(int version) {
    room(1).put((byte) version);
    return this;
  }

  StateWriter flag(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  StateWriter integer(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  StateWriter bits(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  StateWriter number(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  /** The length in bytes, then UTF-8. */
  StateWriter string(String value) {
    byte[] bytes = value.getBytes(UTF_8);
    integer(bytes.length).room(bytes.length).put(bytes);
    return this;
  }

  /** The length, then the values. */
  StateWriter floats(float[] values) {
    integer(values.length).floats(values, values.length);
    return this;
  }

  /** The first values, with no length. */
  void floats(float[] values, int count) {
    room(count * Float.BYTES).asFloatBuffer().put(values, 0, count);
    buffer.position(buffer.position() + count * Float.BYTES);
  }

  /** The buffer, with space for that many more bytes. */
  ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int capacity = Math.max(2 * buffer.capacity(), buffer.position() + bytes);
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }

  @SuppressWarnings("ByteBufferBackingArray") // It was allocated here.
  byte[] toBytes() {
    byte[] bytes = buffer.array();
    return buffer.hasRemaining() ? Arrays.copyOf(bytes, buffer.position()) : bytes;
  }
}
