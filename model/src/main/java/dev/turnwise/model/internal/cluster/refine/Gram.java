package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.vector.Vectors;
import java.util.Arrays;

/**
 * The dot products of a sketch's chunks with each other. A segment changes few chunks, so most stay
 * valid, and with them a review works in 32 dimensions instead of hundreds.
 */
final class Gram {
  private float[] products = {};
  private float[] squares = {};
  private int stride;
  private int size;
  private long stale = -1;

  Gram copy() {
    Gram copy = new Gram();
    copy.products = products.clone();
    copy.squares = squares.clone();
    copy.stride = stride;
    copy.size = size;
    copy.stale = stale;
    return copy;
  }

  long heapBytes() {
    return (long) Float.BYTES * (products.length + squares.length);
  }

  void invalidate(int chunk) {
    stale |= 1L << chunk;
  }

  /** A chunk has taken another's place, and left its own. */
  void move(int from, int to) {
    if ((stale >>> from & 1) != 0) {
      invalidate(to);
    } else if (from != to) {
      System.arraycopy(products, from * stride, products, to * stride, stride);
      for (int i = 0; i < stride; i++) {
        products[i * stride + to] = products[i * stride + from];
      }
      squares[to] = squares[from];
      stale &= ~(1L << to);
    }
    invalidate(from);
  }

  Gram refreshed(Rows means) {
    size = means.count();
    // In steps, so that the many streams with a few seconds of a speaker stay small.
    resize(size <= 8 ? 8 : size <= Sketch.MAX_CHUNKS ? Sketch.MAX_CHUNKS : 2 * Sketch.MAX_CHUNKS);
    long present = -1L >>> (Long.SIZE - size);
    float[] row = Workspace.ofThread().products(size);
    for (long left = stale & present; left != 0; left &= left - 1) {
      int i = Long.numberOfTrailingZeros(left);
      // If all later rows are stale as well, they will fill in the rest of this one.
      int columns = left == (present & -(1L << i)) ? i + 1 : size;
      Vectors.dots(means.values(), columns, means.values(), i * means.width(), means.width(), row);
      for (int j = 0; j < columns; j++) {
        products[i * stride + j] = row[j];
        products[j * stride + i] = row[j];
      }
      squares[i] = row[i];
    }
    stale = ~present;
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
      squares = Arrays.copyOf(squares, wanted);
      stride = wanted;
    }
  }

  float product(int a, int b) {
    return products[a * stride + b];
  }

  /** The squared distance between two chunks. */
  float distance(int a, int b) {
    return squares[a] + squares[b] - 2 * product(a, b);
  }

  /** out[i] = chunk i · the sum of the sketch's speech. Returns the square of that sum. */
  double withSum(Sketch sketch, double[] out) {
    Arrays.fill(out, 0, size, 0);
    // By columns, which symmetry allows: then no addition waits for the one before.
    for (int j = 0; j < size; j++) {
      double seconds = sketch.seconds(j);
      for (int i = 0; i < size; i++) {
        out[i] += seconds * product(j, i);
      }
    }
    double square = 0;
    for (int i = 0; i < size; i++) {
      square += sketch.seconds(i) * out[i];
    }
    return square;
  }

  /** out[i] = chunk i · Σ weights[j] · chunk j. Both arrays have room for a full sketch. */
  void times(float[] weights, float[] out) {
    Vectors.combine(products, size, weights, out, 0, stride);
  }
}
