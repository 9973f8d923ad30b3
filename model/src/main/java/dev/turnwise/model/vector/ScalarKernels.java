package dev.turnwise.model.vector;

import java.util.Arrays;

/** Plain loops, for a JVM without the Vector API. */
final class ScalarKernels implements Kernels {
  @Override
  public float dot(float[] a, int aFrom, float[] b, int bFrom, int length) {
    int whole = length & -BLOCK;
    float sum =
        (quarter(a, aFrom, b, bFrom, whole) + quarter(a, aFrom + 2, b, bFrom + 2, whole))
            + (quarter(a, aFrom + 1, b, bFrom + 1, whole)
                + quarter(a, aFrom + 3, b, bFrom + 3, whole));
    for (int i = whole; i < length; i++) {
      sum += a[aFrom + i] * b[bFrom + i];
    }
    return sum;
  }

  /** Every fourth partial sum, folded. */
  private static float quarter(float[] a, int aFrom, float[] b, int bFrom, int whole) {
    float s0 = 0;
    float s4 = 0;
    float s8 = 0;
    float s12 = 0;
    for (int i = 0; i < whole; i += BLOCK) {
      s0 += a[aFrom + i] * b[bFrom + i];
      s4 += a[aFrom + i + 4] * b[bFrom + i + 4];
      s8 += a[aFrom + i + 8] * b[bFrom + i + 8];
      s12 += a[aFrom + i + 12] * b[bFrom + i + 12];
    }
    return (s0 + s8) + (s4 + s12);
  }

  @Override
  public void dots(float[] rows, int count, float[] x, int from, int length, float[] out) {
    for (int r = 0; r < count; r++) {
      out[r] = dot(rows, r * length, x, from, length);
    }
  }

  @Override
  public void combine(float[] rows, int count, float[] weights, float[] out, int from, int length) {
    Arrays.fill(out, from, from + length, 0);
    for (int r = 0; r < count; r++) {
      add(weights[r], rows, r * length, out, from, length);
    }
  }

  @Override
  public void scale(float factor, float[] x, int xFrom, float[] y, int yFrom, int length) {
    for (int i = 0; i < length; i++) {
      y[yFrom + i] = factor * x[xFrom + i];
    }
  }

  @Override
  public void add(float factor, float[] x, int xFrom, float[] y, int yFrom, int length) {
    for (int i = 0; i < length; i++) {
      y[yFrom + i] += factor * x[xFrom + i];
    }
  }

  @Override
  public void accumulate(
      float factor, float[] x, int xFrom, float[] sum, int sumFrom, float[] excess) {
    accumulateFrom(0, factor, x, xFrom, sum, sumFrom, excess);
  }

  static void accumulateFrom(
      int first, float factor, float[] x, int xFrom, float[] sum, int sumFrom, float[] excess) {
    for (int i = first; i < excess.length; i++) {
      float term = factor * x[xFrom + i] - excess[i];
      float next = sum[sumFrom + i] + term;
      excess[i] = (next - sum[sumFrom + i]) - term;
      sum[sumFrom + i] = next;
    }
  }

  @Override
  public int hash(float[] x) {
    return hashFrom(0, x);
  }

  static int hashFrom(int first, float[] x) {
    int hash = 0;
    for (int i = first; i < x.length; i++) {
      int scrambled = Float.floatToRawIntBits(x[i]) * SCRAMBLE;
      hash += (scrambled ^ (scrambled >>> 15)) * (2 * i + 1);
    }
    return hash;
  }

  @Override
  public boolean pack(float[] x, int from, int[] pairs) {
    return packFrom(0, x, from, pairs);
  }

  static boolean packFrom(int first, float[] x, int from, int[] pairs) {
    int lost = 0;
    for (int i = first; i < pairs.length; i++) {
      float low = x[from + i];
      float high = x[from + pairs.length + i];
      int lowSteps = Float.floatToRawIntBits(low + Grid.SHIFT) - Grid.LOWEST;
      int highSteps = Float.floatToRawIntBits(high + Grid.SHIFT) - Grid.LOWEST;
      pairs[i] = lowSteps | highSteps << Short.SIZE;
      lost |= (lowSteps | highSteps) >>> Short.SIZE;
      lost |= Float.floatToRawIntBits(low + Grid.SHIFT - Grid.SHIFT) ^ Float.floatToRawIntBits(low);
      lost |=
          Float.floatToRawIntBits(high + Grid.SHIFT - Grid.SHIFT) ^ Float.floatToRawIntBits(high);
    }
    return lost == 0;
  }

  @Override
  public String name() {
    return "scalar";
  }
}
