package dev.turnwise.model.training;

import dev.turnwise.model.backend.BackendKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sums up labelled embeddings, in memory that follows the speakers. Not thread-safe. */
public final class Accumulator {
  private final int dimension;
  private final Map<String, Speaker> speakers = new HashMap<>();
  private final Squares squares;
  private long count;

  /** Keeps what it takes to train those back-ends. */
  public Accumulator(int dimension, Set<BackendKind> backends) {
    this.dimension = dimension;
    if (backends.contains(BackendKind.FULL_PLDA)) {
      squares = new Squares.Triangle(dimension);
    } else if (backends.contains(BackendKind.DIAG_PLDA)) {
      squares = new Squares.Diagonal(dimension);
    } else {
      squares = new Squares.Trace();
    }
  }

  /** Adds a preprocessed embedding, which for PSDA has length 1. The array is not kept. */
  public void add(String speaker, float[] x) {
    add(speaker, x, 1, Doubles.squaredNorm(x));
  }

  /** Adds x scaled to length 1. False, with nothing added, if x is zero or not finite. */
  public boolean addDirection(String speaker, float[] x) {
    double norm = Math.sqrt(Doubles.squaredNorm(x));
    if (norm == 0 || !Double.isFinite(norm)) {
      return false;
    }
    add(speaker, x, 1 / norm, 1);
    return true;
  }

  private void add(String speaker, float[] x, double factor, double squaredNorm) {
    if (speaker.equals(Sum.SQUARES) || x.length != dimension) {
      throw new IllegalArgumentException(
          "an embedding needs a speaker's name and " + dimension + " values");
    }
    speakers.computeIfAbsent(speaker, name -> new Speaker(dimension)).add(x, factor);
    squares.add(x, factor, squaredNorm);
    count++;
  }

  /** A sum for each speaker, and the sum of squares. They share this object's arrays. */
  public List<Sum> sums() {
    List<Sum> sums = new ArrayList<>();
    speakers.forEach((name, speaker) -> sums.add(new Sum(name, speaker.count, speaker.sum)));
    sums.add(new Sum(Sum.SQUARES, count, squares.sum()));
    return sums;
  }

  private static final class Speaker {
    final double[] sum;
    long count;

    Speaker(int dimension) {
      sum = new double[dimension];
    }

    void add(float[] x, double factor) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += factor * x[i];
      }
      count++;
    }
  }
}
