package dev.turnwise.operators.training;

import dev.turnwise.model.training.Sum;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/**
 * A sum on its way between tasks. Flink copies bytes in bulk, but doubles one by one, and a sum is
 * written and read at the shuffle, the sorter and the sink.
 */
public record PackedSum(String key, long count, byte[] values) {
  static PackedSum of(Sum sum) {
    byte[] bytes = new byte[Double.BYTES * sum.values().length];
    doubles(bytes).put(sum.values());
    return new PackedSum(sum.key(), sum.count(), bytes);
  }

  public Sum unpack() {
    double[] unpacked = new double[values.length / Double.BYTES];
    doubles(values).get(unpacked);
    return new Sum(key, count, unpacked);
  }

  public PackedSum plus(PackedSum other) {
    return of(unpack().plus(other.unpack()));
  }

  private static DoubleBuffer doubles(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }
}
