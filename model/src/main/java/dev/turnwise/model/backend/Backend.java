package dev.turnwise.model.backend;

import java.io.Serializable;
import java.util.List;

/** Scores one set of preprocessed embeddings against another. Immutable and thread-safe. */
public sealed interface Backend extends Serializable permits Cosine, GenerativeBackend {
  BackendKind kind();

  /** Higher when the two sets are more likely one speaker. Symmetric. */
  double score(SpeakerStatistics a, SpeakerStatistics b);

  /** Sums up one or more preprocessed embeddings. */
  default SpeakerStatistics statistics(List<float[]> embeddings) {
    SpeakerStatistics statistics = new SpeakerStatistics(embeddings.get(0).length);
    float[] scratch = new float[statistics.dimension()];
    for (float[] embedding : embeddings) {
      statistics.add(1, project(embedding, scratch));
    }
    return statistics;
  }

  /** The embedding in the space where it is summed: x itself, or written into {@code scratch}. */
  default float[] project(float[] x, float[] scratch) {
    return x;
  }

  /** The set's mean, back in the space of preprocessed embeddings. */
  default float[] centroid(SpeakerStatistics speaker) {
    return speaker.mean();
  }

  /** The share of a clean embedding that one with this variance of its own is worth. */
  default double weight(double variance) {
    return 1;
  }
}
