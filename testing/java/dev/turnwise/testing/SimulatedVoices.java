package dev.turnwise.testing;

import dev.turnwise.model.Model;
import dev.turnwise.model.backend.Psda;
import dev.turnwise.model.backend.SphericalPlda;
import dev.turnwise.model.event.InputEvent.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded embeddings of numbered voices. Half of an embedding's variance is its speaker's. */
public final class SimulatedVoices {
  private final int dimension;
  private final long seed;
  private final Random random;

  public SimulatedVoices(int dimension, long seed) {
    this.dimension = dimension;
    this.seed = seed;
    this.random = new Random(seed);
  }

  /** The model that these voices follow. */
  public Model model() {
    return Model.builder(dimension)
        .extractor("simulated")
        .backend(new SphericalPlda(dimension, 0.5 / dimension, 0.5 / dimension))
        .backend(new Psda(new double[dimension], 0, Math.sqrt(2) * dimension))
        .build();
  }

  /** A voice without noise. */
  public float[] voice(int speaker) {
    return gaussian(new Random(new Random(seed).nextLong() + 7_919_000_003L * speaker), 1);
  }

  /** A new sample of a voice. */
  public float[] embedding(int speaker) {
    return embedding(voice(speaker), 1);
  }

  /** A new sample of a voice, with that many times the usual noise. */
  public float[] embedding(float[] voice, double noise) {
    float[] x = gaussian(random, noise);
    for (int i = 0; i < dimension; i++) {
      x[i] += voice[i];
    }
    return x;
  }

  /** Windows of 1.5 s, one a second, in which the speakers take turns of 3 to 14 windows. */
  public List<Segment> conversation(String stream, int speakers, int segments) {
    List<Segment> conversation = new ArrayList<>();
    while (conversation.size() < segments) {
      float[] voice = voice(random.nextInt(speakers));
      for (int left = 3 + random.nextInt(12); left > 0 && conversation.size() < segments; left--) {
        int start = conversation.size();
        conversation.add(new Segment(stream, start, start + 1.5, embedding(voice, 1)));
      }
    }
    return conversation;
  }

  private float[] gaussian(Random source, double scale) {
    float[] x = new float[dimension];
    for (int i = 0; i < dimension; i++) {
      x[i] = (float) (scale * source.nextGaussian() * Math.sqrt(0.5 / dimension));
    }
    return x;
  }
}
