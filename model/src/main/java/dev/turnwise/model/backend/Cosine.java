package dev.turnwise.model.backend;

import dev.turnwise.model.vector.Vectors;

/** The two back-ends that need no training. */
public enum Cosine implements Backend {
  /** Embedding averaging: the cosine of the two sets' means. */
  CSEA {
    @Override
    public double score(SpeakerStatistics a, SpeakerStatistics b) {
      double norms = Math.sqrt(a.squaredNorm() * b.squaredNorm());
      return norms == 0 ? 0 : a.dot(b) / norms;
    }
  },

  /** Score averaging: the mean of all pairwise cosines. */
  CSSA {
    @Override
    public double score(SpeakerStatistics a, SpeakerStatistics b) {
      return a.dot(b) / (a.count() * b.count());
    }

    @Override
    public float[] project(float[] x, float[] scratch) {
      Vectors.normalize(x, 1, scratch);
      return scratch;
    }
  };

  @Override
  public BackendKind kind() {
    return this == CSEA ? BackendKind.CSEA : BackendKind.CSSA;
  }
}
