package dev.turnwise.cli.simulation;

import dev.turnwise.model.vector.Vectors;
import java.util.Random;

/** A simulated speaker: a direction, which shows more clearly in some voices than in others. */
record Voice(float[] direction, double clarity) {
  /** The speaker's part of an embedding's variance, about that of x-vectors of short windows. */
  private static final double USUAL_CLARITY = 0.42;

  static Voice draw(Random random, int dimension) {
    return new Voice(noise(random, dimension), USUAL_CLARITY + 0.2 * (random.nextDouble() - 0.5));
  }

  /** A random vector of about unit length. */
  static float[] noise(Random random, int dimension) {
    float[] x = new float[dimension];
    for (int i = 0; i < dimension; i++) {
      x[i] = (float) (random.nextGaussian() / Math.sqrt(dimension));
    }
    return x;
  }

  /** Adds this voice to an embedding, for its share of the window. */
  void speak(double share, float[] embedding) {
    Vectors.add(share * Math.sqrt(clarity / (1 - clarity)), direction, embedding, 0);
  }
}
