package dev.turnwise.audio;

import dev.turnwise.model.vector.Vectors;

/** Takes the mean of channels, and notices if that loses the sound, as a crossed wire does. */
final class Mixer {
  /** Of the energy. The mean of 64 unrelated channels keeps more than this. */
  private static final double CANCELLED = 0.01;

  private double energyIn;
  private double energyOut;

  float[] mix(float[][] channels) {
    float[] mean = new float[channels[0].length];
    for (float[] channel : channels) {
      Vectors.add(1.0 / channels.length, channel, mean, 0);
      energyIn += Vectors.dot(channel, channel) / channels.length;
    }
    energyOut += Vectors.dot(mean, mean);
    return mean;
  }

  boolean channelsCancel() {
    return energyOut < CANCELLED * energyIn;
  }
}
