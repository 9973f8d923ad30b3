package dev.turnwise.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.stream.LongStream;

/**
 * A network's input or output. ONNX Runtime reads a direct buffer in place, and copies any other.
 */
record Tensor(FloatBuffer values, long... shape) {
  static Tensor zeros(long... shape) {
    int count = Math.toIntExact(LongStream.of(shape).reduce(1, Math::multiplyExact));
    ByteBuffer bytes =
        ByteBuffer.allocateDirect(count * Float.BYTES).order(ByteOrder.nativeOrder());
    return new Tensor(bytes.asFloatBuffer(), shape);
  }

  int size() {
    return values.limit();
  }
}
