package dev.turnwise.model.vector;

/**
 * The loops behind {@link Vectors}. Every implementation gives the same bits, so a stream may move
 * between machines and JVMs and go on as if it had not.
 *
 * <p>That fixes the order of a dot product. Element i is multiplied, then added (no fused
 * multiply-add) to partial sum i mod 16, for as many whole blocks of 16 as there are. The partial
 * sums are folded in halves: j with j + 8, then j + 4, j + 2 and j + 1. The remaining elements are
 * added last, one by one.
 */
interface Kernels {
  int BLOCK = 16;

  float dot(float[] a, int aFrom, float[] b, int bFrom, int length);

  /** out[r] = row r · x, for rows as long as x that lie end to end. */
  void dots(float[] rows, int count, float[] x, float[] out);

  /** y[from…] = factor · x. */
  void scale(float factor, float[] x, float[] y, int from);

  /** y[from…] += factor · x. */
  void add(float factor, float[] x, float[] y, int from);

  /** sum += factor · x, by Kahan's method: {@code excess} is what rounding has added to the sum. */
  void accumulate(float factor, float[] x, float[] sum, float[] excess);

  String name();
}
