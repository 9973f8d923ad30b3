package dev.turnwise.model.vector;

/**
 * Arithmetic on float vectors, with the same bits on every JVM and processor. It runs on the Vector
 * API if the JVM was started with {@code --add-modules=jdk.incubator.vector}.
 */
public final class Vectors {
  static final Kernels KERNELS = choose();

  private Vectors() {}

  private static Kernels choose() {
    try {
      Class.forName("jdk.incubator.vector.FloatVector");
      // By name, since this class must compile and load without the module.
      return (Kernels)
          Class.forName(Vectors.class.getPackageName() + ".SimdKernels")
              .getDeclaredMethod("best")
              .invoke(null);
    } catch (ReflectiveOperationException | LinkageError moduleMissingOrChanged) {
      return new ScalarKernels();
    }
  }

  /** Which kernels run, for the log. */
  public static String implementation() {
    return KERNELS.name();
  }

  public static float dot(float[] a, float[] b) {
    return KERNELS.dot(a, 0, b, 0, a.length);
  }

  /** The dot product of two slices. */
  public static float dot(float[] a, int aFrom, float[] b, int bFrom, int length) {
    return KERNELS.dot(a, aFrom, b, bFrom, length);
  }

  /** out[r] = row r · x, for the first {@code count} rows, which lie end to end. */
  public static void dots(float[] rows, int count, float[] x, float[] out) {
    KERNELS.dots(rows, count, x, 0, x.length, out);
  }

  /** The same, with a slice of x. */
  public static void dots(float[] rows, int count, float[] x, int from, int length, float[] out) {
    KERNELS.dots(rows, count, x, from, length, out);
  }

  /** out[from…] = Σ weights[r] · row r, over the first {@code count} rows of that length. */
  public static void combine(
      float[] rows, int count, float[] weights, float[] out, int from, int length) {
    KERNELS.combine(rows, count, weights, out, from, length);
  }

  /** The length of x, also where its square is out of a float's range. */
  public static double norm(float[] x) {
    double squared = dot(x, x);
    if (!(squared > 1e-30 && squared < 1e30)) {
      squared = 0;
      for (double value : x) {
        squared += value * value;
      }
    }
    return Math.sqrt(squared);
  }

  /** Writes x, scaled to a length, into {@code out}, which may be x. Zero stays zero. */
  public static void normalize(float[] x, double length, float[] out) {
    double norm = norm(x);
    double factor = norm == 0 ? 0 : length / norm;
    if (factor > 1e-30 && factor < 1e30) {
      scale(factor, x, out, 0);
    } else {
      for (int i = 0; i < x.length; i++) {
        out[i] = (float) (factor * x[i]);
      }
    }
  }

  /** y[from…] = factor · x. */
  public static void scale(double factor, float[] x, float[] y, int from) {
    KERNELS.scale((float) factor, x, 0, y, from, x.length);
  }

  /** y[from…] += factor · x. */
  public static void add(double factor, float[] x, float[] y, int from) {
    KERNELS.add((float) factor, x, 0, y, from, x.length);
  }

  /** y[yFrom…] += x[xFrom…]. */
  public static void add(float[] x, int xFrom, float[] y, int yFrom, int length) {
    KERNELS.add(1, x, xFrom, y, yFrom, length);
  }

  /** sum += factor · x without drift: {@code excess} carries the rounding from call to call. */
  public static void accumulate(double factor, float[] x, float[] sum, float[] excess) {
    KERNELS.accumulate((float) factor, x, 0, sum, 0, excess);
  }

  /** sum[sumFrom…] += x[xFrom…] without drift, for slices as long as {@code excess}. */
  public static void accumulate(float[] x, int xFrom, float[] sum, int sumFrom, float[] excess) {
    KERNELS.accumulate(1, x, xFrom, sum, sumFrom, excess);
  }

  /** A hash of every bit, which differs if any one value does. */
  public static int hash(float[] x) {
    return KERNELS.hash(x);
  }

  /** The values, rounded to floats. */
  public static float[] rounded(double[] values) {
    float[] rounded = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      rounded[i] = (float) values[i];
    }
    return rounded;
  }
}
