package dev.turnwise.audio;

import dev.turnwise.model.vector.Vectors;
import java.util.Arrays;

/** The recent part of a signal. Positions count samples from the signal's start. */
final class Tape {
  private float[] samples = new float[1 << 12];
  private long first;
  private long needed;
  private long end;

  long end() {
    return end;
  }

  void append(float[] more) {
    if (index(end) + more.length > samples.length) {
      int kept = (int) (end - needed);
      int room = 2 * (kept + more.length);
      float[] target = room > samples.length ? new float[room] : samples;
      System.arraycopy(samples, index(needed), target, 0, kept);
      samples = target;
      first = needed;
    }
    System.arraycopy(more, 0, samples, index(end), more.length);
    end += more.length;
  }

  /** Lets what lies before that position be overwritten. */
  void release(long position) {
    needed = Math.max(needed, position);
  }

  float[] copy(long from, long to) {
    return Arrays.copyOfRange(samples, index(from), index(to));
  }

  /** The dot product of the weights with as many samples from that position on. */
  float dot(long from, float[] weights) {
    return Vectors.dot(samples, index(from), weights, 0, weights.length);
  }

  private int index(long position) {
    return (int) (position - first);
  }
}
