package dev.turnwise.formats.event;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.vector.Vectors;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Notices bytes that were not little-endian float32. Java writes big-endian ones unless it is told
 * otherwise, and NumPy float64. Either decodes to floats of every size, and so to random speakers.
 */
@Internal
public final class MisreadBytes {
  /** An embedding's values are zero, or within this factor of 1. */
  private static final double ORDINARY = 1e8;

  /** Fewer odd values than this could become ordinary by chance. */
  private static final int ENOUGH = 16;

  private MisreadBytes() {}

  /** Returns the vector, or rejects it if its bytes make far more sense in another layout. */
  public static float[] checked(String field, float[] vector) {
    if (isOrdinary(Vectors.norm(vector))) {
      return vector;
    }
    long odd = countOdd(vector.length, i -> vector[i]);
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * vector.length);
    bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(vector);
    if (odd >= ENOUGH && 4 * countOdd(vector.length, bytes.asFloatBuffer()::get) < odd) {
      throw Rejection.BAD_FIELD.because(
          field + " seems to be big-endian; write its float32 in little-endian order");
    }
    IntToDoubleFunction doubles = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer()::get;
    if (odd >= ENOUGH && 8 * countOdd(vector.length / 2, doubles) < odd) {
      throw Rejection.BAD_FIELD.because(
          field + " seems to be the bytes of float64; convert it to float32 first");
    }
    return vector;
  }

  private static long countOdd(int length, IntToDoubleFunction values) {
    return IntStream.range(0, length).mapToDouble(values).filter(x -> !isOrdinary(x)).count();
  }

  private static boolean isOrdinary(double value) {
    return value == 0 || (Math.abs(value) > 1 / ORDINARY && Math.abs(value) < ORDINARY);
  }
}
