package dev.turnwise.model.internal;

import dev.turnwise.model.backend.SpeakerStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Arrays that all streams on a thread reuse, so that they stay in the processor's cache. Nothing in
 * them outlasts an output event, whose consumer may drive another stream.
 */
public final class Workspace {
  private static final ThreadLocal<Workspace> OF_THREAD = ThreadLocal.withInitial(Workspace::new);
  private static final float[] NO_FLOATS = {};
  private static final double[] NO_DOUBLES = {};

  private float[] embedding = NO_FLOATS;
  private float[] projected = NO_FLOATS;
  private float[] difference = NO_FLOATS;
  private float[] products = NO_FLOATS;
  private double[] scores = NO_DOUBLES;
  private double[] weights = NO_DOUBLES;
  private @Nullable SpeakerStatistics set;

  private Workspace() {}

  public static Workspace ofThread() {
    return OF_THREAD.get();
  }

  /** Exactly that long. */
  public float[] embedding(int dimension) {
    if (embedding.length != dimension) {
      embedding = new float[dimension];
    }
    return embedding;
  }

  /** Exactly that long. */
  public float[] projected(int dimension) {
    if (projected.length != dimension) {
      projected = new float[dimension];
    }
    return projected;
  }

  /** Exactly that long. */
  float[] difference(int dimension) {
    if (difference.length != dimension) {
      difference = new float[dimension];
    }
    return difference;
  }

  /** At least that long. */
  public float[] products(int count) {
    if (products.length < count) {
      products = new float[count + 8];
    }
    return products;
  }

  /** At least that long. */
  public double[] scores(int count) {
    if (scores.length < count) {
      scores = new double[count + 8];
    }
    return scores;
  }

  /** At least that long. */
  public double[] weights(int count) {
    if (weights.length < count) {
      weights = new double[count + 8];
    }
    return weights;
  }

  public SpeakerStatistics emptySet(int dimension) {
    if (set == null || set.dimension() != dimension) {
      set = new SpeakerStatistics(dimension);
    }
    set.clear();
    return set;
  }
}
