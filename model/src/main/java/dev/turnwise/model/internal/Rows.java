package dev.turnwise.model.internal;

import dev.turnwise.model.vector.Grid;
import dev.turnwise.model.vector.Vectors;
import java.util.Arrays;

/** A list of equally long vectors, end to end in one array. The first one fixes the length. */
public final class Rows {
  private static final float[] NONE = {};

  private float[] values = NONE;
  private int width;
  private int count;

  public Rows() {}

  public Rows(Rows other) {
    values = other.values.clone();
    width = other.width;
    count = other.count;
  }

  /** Takes over an array as its rows. */
  public void adopt(float[] values, int width, int count) {
    this.values = values;
    this.width = width;
    this.count = count;
  }

  public long heapBytes() {
    return (long) Float.BYTES * values.length;
  }

  public int count() {
    return count;
  }

  public int width() {
    return width;
  }

  /** The array itself, for whoever fills a row in place. It changes when rows are appended. */
  public float[] values() {
    return values;
  }

  /** Appends a row whose contents are not yet defined, and returns its index. */
  public int append(int length) {
    width = length;
    if (values.length < (count + 1) * width) {
      values = Arrays.copyOf(values, Math.max(1, 2 * Integer.highestOneBit(count)) * width);
    }
    return count++;
  }

  /** Sets a row, or appends one if it is the first that does not exist. */
  public void put(int row, float[] x) {
    if (row == count) {
      append(x.length);
    }
    System.arraycopy(x, 0, values, row * width, width);
  }

  /** Moves a row that share of the way to the vector at x[from…], which may be another row. */
  public void moveTowards(int row, float[] x, int from, double share) {
    // By way of the difference, so that a tiny share is not lost in the rounding of 1 − share.
    float[] difference = Workspace.ofThread().difference(width);
    Vectors.scale(-1, copyInto(row, difference), difference, 0);
    Vectors.add(x, from, difference, 0, width);
    Vectors.add(share, difference, values, row * width);
  }

  /** Onto the {@link Grid}, where the row is stored in half the space. */
  public void round(int row) {
    Grid.round(values, row * width, width);
  }

  public void divide(int row, double divisor) {
    Vectors.scale(1 / divisor, copyOf(row), values, row * width);
  }

  public float dot(int row, Rows other, int otherRow) {
    return Vectors.dot(values, row * width, other.values, otherRow * width, width);
  }

  public void set(int row, Rows source, int sourceRow) {
    System.arraycopy(source.values, sourceRow * width, values, row * width, width);
  }

  /** row = Σ weights[r] · the source's row r. */
  public void setToCombination(int row, Rows source, float[] weights) {
    Vectors.combine(source.values, source.count, weights, values, row * width, width);
  }

  public void add(int row, double factor, float[] x) {
    Vectors.add(factor, x, values, row * width);
  }

  /** Keeps the other rows in order. */
  public void remove(int row) {
    count--;
    System.arraycopy(values, (row + 1) * width, values, row * width, (count - row) * width);
  }

  public void clear() {
    count = 0;
  }

  /** Frees the space beyond that many rows. */
  public void trimTo(int capacity) {
    if (values.length > capacity * width) {
      values = Arrays.copyOf(values, capacity * width);
    }
  }

  public float[] copyOf(int row) {
    return copyInto(row, new float[width]);
  }

  private float[] copyInto(int row, float[] out) {
    System.arraycopy(values, row * width, out, 0, width);
    return out;
  }

  /** out[r] = row r · x. */
  public void dots(float[] x, float[] out) {
    Vectors.dots(values, count, x, out);
  }

  /** out[r] = row r · the other list's row. */
  public void dots(Rows other, int row, float[] out) {
    Vectors.dots(values, count, other.values, row * width, width, out);
  }
}
