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
  int SCRAMBLE = 0x9E3779B1;

  float dot(float[] a, int aFrom, float[] b, int bFrom, int length);

  /** out[r] = row r · x[from…], for rows of that length that lie end to end. */
  void dots(float[] rows, int count, float[] x, int from, int length, float[] out);

  /** out[from…] = Σ weights[r] · row r, added in the order of the rows. */
  void combine(float[] rows, int count, float[] weights, float[] out, int from, int length);

  /** y[yFrom…] = factor · x[xFrom…]. */
  void scale(float factor, float[] x, int xFrom, float[] y, int yFrom, int length);

  /** y[yFrom…] += factor · x[xFrom…]. */
  void add(float factor, float[] x, int xFrom, float[] y, int yFrom, int length);

  /** As {@link #add}, by Kahan's method: {@code excess} is what rounding has added to the sum. */
  void accumulate(float factor, float[] x, int xFrom, float[] sum, int sumFrom, float[] excess);

  /** Σ scramble(bits of x[i]) · (2i + 1), in wrapping arithmetic, where order does not matter. */
  int hash(float[] x);

  /** As {@link Grid#pack}. */
  boolean pack(float[] x, int from, int[] pairs);

  String name();
}
