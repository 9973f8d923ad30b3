package dev.turnwise.model.training;

import dev.turnwise.model.vector.Vectors;

/** Sums as much of x xᵀ as the back-ends need. */
abstract sealed class Squares {
  final double[] sum;

  private Squares(int size) {
    sum = new double[size];
  }

  /** Adds factor · x, which has that squared norm. */
  abstract void add(float[] x, double factor, double squaredNorm);

  double[] sum() {
    return sum;
  }

  /** Σ‖x‖². */
  static final class Trace extends Squares {
    Trace() {
      super(1);
    }

    @Override
    void add(float[] x, double factor, double squaredNorm) {
      sum[0] += squaredNorm;
    }
  }

  /** Σxᵢ² for each dimension. */
  static final class Diagonal extends Squares {
    Diagonal(int dimension) {
      super(dimension);
    }

    @Override
    void add(float[] x, double factor, double squaredNorm) {
      for (int i = 0; i < x.length; i++) {
        sum[i] += (factor * x[i]) * (factor * x[i]);
      }
    }
  }

  /**
   * The lower triangle of Σxxᵀ, row by row. Embeddings wait in a block, transposed, so that an
   * entry takes one dot product for the whole block.
   */
  static final class Triangle extends Squares {
    /** Not a power of two, or the columns would all compete for the same cache lines. */
    private static final int BLOCK = 240;

    private final int dimension;
    private final float[] columns;
    private int waiting;

    Triangle(int dimension) {
      super(index(dimension, 0));
      this.dimension = dimension;
      this.columns = new float[dimension * BLOCK];
    }

    static int index(int row, int column) {
      return row * (row + 1) / 2 + column;
    }

    @Override
    void add(float[] x, double factor, double squaredNorm) {
      for (int i = 0; i < dimension; i++) {
        columns[i * BLOCK + waiting] = (float) (factor * x[i]);
      }
      if (++waiting == BLOCK) {
        addBlock();
      }
    }

    @Override
    double[] sum() {
      addBlock();
      return sum;
    }

    private void addBlock() {
      for (int i = 0; i < dimension; i++) {
        for (int j = 0; j <= i; j++) {
          sum[index(i, j)] += Vectors.dot(columns, i * BLOCK, columns, j * BLOCK, waiting);
        }
      }
      waiting = 0;
    }
  }
}
