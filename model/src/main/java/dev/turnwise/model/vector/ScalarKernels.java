package dev.turnwise.model.vector;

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
  public void dots(float[] rows, int count, float[] x, float[] out) {
    for (int r = 0; r < count; r++) {
      out[r] = dot(rows, r * x.length, x, 0, x.length);
    }
  }

  @Override
  public void scale(float factor, float[] x, float[] y, int from) {
    for (int i = 0; i < x.length; i++) {
      y[from + i] = factor * x[i];
    }
  }

  @Override
  public void add(float factor, float[] x, float[] y, int from) {
    for (int i = 0; i < x.length; i++) {
      y[from + i] += factor * x[i];
    }
  }

  @Override
  public void accumulate(float factor, float[] x, float[] sum, float[] excess) {
    accumulate(factor, x, sum, excess, 0);
  }

  static void accumulate(float factor, float[] x, float[] sum, float[] excess, int from) {
    for (int i = from; i < x.length; i++) {
      float term = factor * x[i] - excess[i];
      float next = sum[i] + term;
      excess[i] = (next - sum[i]) - term;
      sum[i] = next;
    }
  }

  @Override
  public String name() {
    return "scalar";
  }
}
