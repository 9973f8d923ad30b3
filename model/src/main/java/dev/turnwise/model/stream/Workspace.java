package dev.turnwise.model.stream;

import dev.turnwise.model.backend.SpeakerStatistics;
import org.jspecify.annotations.Nullable;

/** Arrays that a stream reuses from segment to segment. Nothing in them outlasts an event. */
final class Workspace {
  private static final float[] NO_FLOATS = {};
  private static final double[] NO_DOUBLES = {};

  private float[] embedding = NO_FLOATS;
  private float[] projected = NO_FLOATS;
  private float[] products = NO_FLOATS;
  private double[] scores = NO_DOUBLES;
  private double[] weights = NO_DOUBLES;
  private @Nullable SpeakerStatistics set;

  /** Exactly that long. */
  float[] embedding(int dimension) {
    return embedding.length == dimension ? embedding : (embedding = new float[dimension]);
  }

  /** Exactly that long. */
  float[] projected(int dimension) {
    return projected.length == dimension ? projected : (projected = new float[dimension]);
  }

  /** At least that long. */
  float[] products(int count) {
    return products.length >= count ? products : (products = new float[count + 8]);
  }

  /** At least that long. */
  double[] scores(int count) {
    return scores.length >= count ? scores : (scores = new double[count + 8]);
  }

  /** At least that long. */
  double[] weights(int count) {
    return weights.length >= count ? weights : (weights = new double[count + 8]);
  }

  SpeakerStatistics emptySet(int dimension) {
    if (set == null) {
      set = new SpeakerStatistics(dimension);
    }
    set.clear();
    return set;
  }
}
