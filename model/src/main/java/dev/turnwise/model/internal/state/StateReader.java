package dev.turnwise.model.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.vector.Grid;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link StateWriter} wrote. */
final class StateReader {
  private final byte[] bytes;
  private final ByteBuffer buffer;
  private final int version;

  private StateReader(byte[] bytes) {
    this.bytes = bytes;
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    version = tag();
  }

  /** Reads a value that begins with its version, and must end where the bytes do. */
  static <T> T readAll(byte[] bytes, Function<StateReader, T> layout) {
    try {
      StateReader in = new StateReader(bytes);
      T value = layout.apply(in);
      if (in.buffer.hasRemaining()) {
        throw damaged();
      }
      return value;
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw damaged();
    }
  }

  static IllegalArgumentException damaged() {
    return new IllegalArgumentException(
        "a stream's state is damaged: its bytes do not fit its layout; restore an earlier copy");
  }

  IllegalArgumentException unknownVersion(int newest) {
    return new IllegalArgumentException(
        "the state has layout %s, but this release reads up to %s; use the release that wrote it"
            .formatted(version, newest));
  }

  int version() {
    return version;
  }

  int tag() {
    return Byte.toUnsignedInt(buffer.get());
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

  @Nullable String optionalString() {
    return flag() ? string() : null;
  }

  float[] floats() {
    float[] values = allocate(integer());
    read(values, 0, values.length);
    return values;
  }

  /** Fills an empty list of rows, and returns how many there are. */
  int rows(Rows rows) {
    int width = integer();
    int count = integer();
    float[] values = allocate((long) width * count);
    int[] pairs = new int[Math.min(width, values.length) / 2];
    for (int from = 0; from < values.length; from += width) {
      if (version > 1 && flag()) {
        buffer.asIntBuffer().get(pairs);
        buffer.position(buffer.position() + width * Short.BYTES);
        Grid.unpack(pairs, values, from);
      } else {
        read(values, from, width);
      }
    }
    rows.adopt(values, width, count);
    return count;
  }

  /** Has each element of a list read. */
  void list(Runnable element) {
    for (int left = integer(); left > 0; left--) {
      element.run();
    }
  }

  ByteBuffer buffer() {
    return buffer;
  }

  private float[] allocate(long count) {
    if (count < 0 || count > buffer.remaining() / Short.BYTES) {
      throw damaged();
    }
    return new float[(int) count];
  }

  private void read(float[] values, int from, int count) {
    buffer.asFloatBuffer().get(values, from, count);
    buffer.position(buffer.position() + count * Float.BYTES);
  }
}
