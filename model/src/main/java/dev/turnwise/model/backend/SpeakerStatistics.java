package dev.turnwise.model.backend;

import dev.turnwise.model.vector.Vectors;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A set of embeddings as a count and a sum, which is all that any back-end needs. The sum is
 * compensated, so it keeps a float's full precision however many embeddings it takes.
 */
public final class SpeakerStatistics {
  private final float[] sum;
  private final float[] excess;
  private double count;
  private double squaredNorm;

  /** The empty set. */
  public SpeakerStatistics(int dimension) {
    sum = new float[dimension];
    excess = new float[dimension];
  }

  public void add(double weight, float[] x) {
    Vectors.accumulate(weight, x, sum, excess);
    count += weight;
    squaredNorm = Vectors.dot(sum, sum);
  }

  public void clear() {
    Arrays.fill(sum, 0);
    Arrays.fill(excess, 0);
    count = 0;
    squaredNorm = 0;
  }

  public int dimension() {
    return sum.length;
  }

  /** The sum of the weights. */
  public double count() {
    return count;
  }

  public SpeakerStatistics copy() {
    SpeakerStatistics copy = new SpeakerStatistics(sum.length);
    System.arraycopy(sum, 0, copy.sum, 0, sum.length);
    System.arraycopy(excess, 0, copy.excess, 0, sum.length);
    copy.count = count;
    copy.squaredNorm = squaredNorm;
    return copy;
  }

  /** Writes 8 + 8 · dimension bytes: the count, the sum and its compensation. */
  public void writeTo(ByteBuffer out) {
    out.putDouble(count).asFloatBuffer().put(sum).put(excess);
    out.position(out.position() + 2 * Float.BYTES * sum.length);
  }

  /** Reads what {@link #writeTo} wrote. */
  public static SpeakerStatistics readFrom(ByteBuffer in, int dimension) {
    SpeakerStatistics read = new SpeakerStatistics(dimension);
    read.count = in.getDouble();
    in.asFloatBuffer().get(read.sum).get(read.excess);
    in.position(in.position() + 2 * Float.BYTES * dimension);
    read.squaredNorm = Vectors.dot(read.sum, read.sum);
    return read;
  }

  float[] sum() {
    return sum;
  }

  float[] mean() {
    float[] mean = new float[sum.length];
    Vectors.scale(1 / count, sum, mean, 0);
    return mean;
  }

  double squaredNorm() {
    return squaredNorm;
  }

  double dot(SpeakerStatistics other) {
    return Vectors.dot(sum, other.sum);
  }

  /** Built from the parts' own norms, so that their rounding cancels in a likelihood ratio. */
  double squaredNormWith(SpeakerStatistics other) {
    return (squaredNorm + other.squaredNorm) + 2 * dot(other);
  }
}
