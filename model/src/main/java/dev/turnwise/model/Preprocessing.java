package dev.turnwise.model;

import dev.turnwise.model.vector.Vectors;
import java.io.Serializable;
import java.util.List;

/** What is done to each embedding before it is scored. Steps keep the arrays they are given. */
public record Preprocessing(List<Step> steps) implements Serializable {
  /** The default: scale to length 1. */
  public static final Preprocessing UNIT_LENGTH = new Preprocessing(List.of(new Normalize(1)));

  public static final Preprocessing NONE = new Preprocessing(List.of());

  public Preprocessing {
    steps = List.copyOf(steps);
  }

  /** The dimension that comes out. Throws IllegalArgumentException if a step does not fit. */
  public int dimensionAfter(int dimension) {
    for (Step step : steps) {
      dimension = step.dimensionAfter(dimension);
    }
    return dimension;
  }

  /** The preprocessed embedding, in a new array. */
  public float[] apply(float[] embedding) {
    return apply(embedding, new float[dimensionAfter(embedding.length)]);
  }

  /** Writes the preprocessed embedding into {@code out}, which may be the embedding itself. */
  public float[] apply(float[] embedding, float[] out) {
    float[] x = embedding;
    for (int i = 0; i < steps.size(); i++) {
      x = steps.get(i).apply(x, x.length == out.length ? out : new float[x.length]);
    }
    if (x != out) {
      System.arraycopy(x, 0, out, 0, out.length);
    }
    return out;
  }

  /** One operation on an embedding. */
  public sealed interface Step extends Serializable {
    int dimensionAfter(int dimension);

    /** The result: in {@code scratch}, which is as long as x and may be x, or in a new array. */
    float[] apply(float[] x, float[] scratch);
  }

  /** Subtracts a mean. */
  public record Center(float[] mean) implements Step {
    public Center {
      checkFinite("center's mean", mean);
    }

    @Override
    public int dimensionAfter(int dimension) {
      checkFits("center's mean", mean, dimension);
      return dimension;
    }

    @Override
    public float[] apply(float[] x, float[] scratch) {
      System.arraycopy(x, 0, scratch, 0, x.length);
      Vectors.add(-1, mean, scratch, 0);
      return scratch;
    }
  }

  /** Scales to a length. */
  public record Normalize(double length) implements Step {
    public Normalize {
      if (!(length >= 1e-6 && length <= 1e6)) {
        throw new IllegalArgumentException(
            "normalize's length is " + length + ", but must be from 1e-6 to 1e6");
      }
    }

    @Override
    public int dimensionAfter(int dimension) {
      return dimension;
    }

    @Override
    public float[] apply(float[] x, float[] scratch) {
      Vectors.normalize(x, length, scratch);
      return scratch;
    }
  }

  /** Multiplies by a matrix with one row for each output dimension. */
  public record Project(float[][] matrix) implements Step {
    public Project {
      if (matrix.length == 0) {
        throw new IllegalArgumentException("project's matrix has no rows");
      }
      for (float[] row : matrix) {
        checkFinite("project's matrix", row);
        checkFits("a row of project's matrix", row, matrix[0].length);
      }
    }

    @Override
    public int dimensionAfter(int dimension) {
      checkFits("each row of project's matrix", matrix[0], dimension);
      return matrix.length;
    }

    @Override
    public float[] apply(float[] x, float[] scratch) {
      float[] projected = new float[matrix.length];
      for (int i = 0; i < matrix.length; i++) {
        projected[i] = Vectors.dot(matrix[i], x);
      }
      return projected;
    }
  }

  private static void checkFinite(String name, float[] values) {
    if (!Double.isFinite(Vectors.norm(values))) {
      throw new IllegalArgumentException(name + " holds a NaN or an infinity");
    }
  }

  private static void checkFits(String name, float[] values, int dimension) {
    if (values.length != dimension) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " values, but needs " + dimension);
    }
  }
}
