package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.vector.Vectors;
import java.util.Arrays;

/**
 * The dot products of a sketch's chunks with each other. A review changes few chunks, so most stay
 * valid, and with them its work is in 32 dimensions instead of hundreds.
 */
final class Gram {
  private float[] products = {};
  private float[] inverseNorms = {};
  private float[] scratch = {};
  private int stride;
  private int size;
  private long stale = -1;

  Gram copy() {
    Gram copy = new Gram();
    copy.products = products.clone();
    copy.inverseNorms = inverseNorms.clone();
    copy.scratch = scratch.clone();
    copy.stride = stride;
    copy.size = size;
    copy.stale = stale;
    return copy;
  }

  void invalidate(int chunk) {
    stale |= 1L << chunk;
  }

  Gram refreshed(Rows sums) {
    size = sums.count();
    resize(size <= Sketch.MAX_CHUNKS ? Sketch.MAX_CHUNKS : 2 * Sketch.MAX_CHUNKS);
    long present = (1L << size) - 1;
    for (long left = stale & present; left != 0; left &= left - 1) {
      int i = Long.numberOfTrailingZeros(left);
      // If all later rows are stale as well, they will fill in the rest of this one.
      int columns = left == (present & -(1L << i)) ? i + 1 : size;
      Vectors.dots(sums.values(), columns, sums.values(), i * sums.width(), sums.width(), scratch);
      for (int j = 0; j < columns; j++) {
        products[i * stride + j] = scratch[j];
        products[j * stride + i] = scratch[j];
      }
      inverseNorms[i] = (float) (1 / Math.max(Math.sqrt(scratch[i]), Centroids.TINY));
    }
    stale &= ~present;
    return this;
  }

  private void resize(int wanted) {
    if (stride != wanted) {
      float[] resized = new float[wanted * wanted];
      int kept = Math.min(stride, wanted);
      for (int i = 0; i < kept; i++) {
        System.arraycopy(products, i * stride, resized, i * wanted, kept);
      }
      products = resized;
      inverseNorms = Arrays.copyOf(inverseNorms, wanted);
      scratch = new float[wanted];
      stride = wanted;
    }
  }

  long heapBytes() {
    return (long) Float.BYTES * products.length;
  }

  float product(int a, int b) {
    return products[a * stride + b];
  }

  float inverseNorm(int chunk) {
    return inverseNorms[chunk];
  }

  /** out[i] = chunk i · Σ weights[j] · chunk j. Both arrays have room for a full sketch. */
  void times(float[] weights, float[] out) {
    Vectors.combine(products, size, weights, out, 0, stride);
  }

  /** out[i] = chunk i · the sum of all. Returns the squared norm of that sum. */
  double rowSums(double[] out) {
    Arrays.fill(out, 0, size, 0);
    // By columns, which symmetry allows: then no addition waits for the one before.
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        out[i] += product(j, i);
      }
    }
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += out[i];
    }
    return total;
  }

  /** The other chunk with the highest cosine. */
  int nearest(int chunk) {
    int nearest = -1;
    float highest = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      float cosine = product(chunk, i) * inverseNorms[i];
      if (i != chunk && cosine > highest) {
        nearest = i;
        highest = cosine;
      }
    }
    return nearest;
  }
}
