package dev.turnwise.model.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.vector.Grid;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the values that state is made of. Little-endian, so that floats are one plain copy.
 *
 * <pre>
 * flag        u8, 0 or 1
 * string      i32 bytes | UTF-8
 * floats      i32 count | f32 each
 * rows        i32 width | i32 count | for each: flag packed | width / 2 × i32 of Grid, or else f32 each
 *             in version 1 there is no flag, and all are f32
 * list of X   i32 count | X each
 * optional X  flag | X if it is set
 * </pre>
 */
public final class StateWriter {
  private ByteBuffer buffer;

  public StateWriter(int sizeHint) {
    buffer = ByteBuffer.allocate(sizeHint).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** One unsigned byte: a version or a kind. */
  StateWriter tag(int value) {
    room(1).put((byte) value);
    return this;
  }

  public StateWriter flag(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  public StateWriter integer(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  StateWriter bits(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  public StateWriter number(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  public StateWriter string(String value) {
    byte[] bytes = value.getBytes(UTF_8);
    integer(bytes.length).room(bytes.length).put(bytes);
    return this;
  }

  <T> StateWriter optional(@Nullable T value, Consumer<T> present) {
    flag(value != null);
    if (value != null) {
      present.accept(value);
    }
    return this;
  }

  <T> StateWriter list(Collection<T> values, Consumer<T> element) {
    integer(values.size());
    values.forEach(element);
    return this;
  }

  StateWriter rows(Rows rows) {
    // Rows that have all been removed keep a width, which not every reader gives back.
    int width = rows.count() == 0 ? 0 : rows.width();
    integer(width).integer(rows.count());
    int[] pairs = new int[width / 2];
    for (int from = 0; from < rows.count() * width; from += width) {
      if (width % 2 == 0 && Grid.pack(rows.values(), from, pairs)) {
        flag(true).room(width * Short.BYTES).asIntBuffer().put(pairs);
        buffer.position(buffer.position() + width * Short.BYTES);
      } else {
        flag(false).floats(rows.values(), from, width);
      }
    }
    return this;
  }

  public StateWriter floats(float[] values) {
    integer(values.length).floats(values, 0, values.length);
    return this;
  }

  private void floats(float[] values, int from, int count) {
    room(count * Float.BYTES).asFloatBuffer().put(values, from, count);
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
  public byte[] toBytes() {
    byte[] bytes = buffer.array();
    return buffer.hasRemaining() ? Arrays.copyOf(bytes, buffer.position()) : bytes;
  }
}
