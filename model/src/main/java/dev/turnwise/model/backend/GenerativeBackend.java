package dev.turnwise.model.backend;

import dev.turnwise.model.annotation.Internal;
import java.util.Map;

/**
 * A model in which a speaker y is drawn from a prior, and embeddings x from p(x | y). Its score is
 * the log-likelihood ratio L(both) − L(a) − L(b), where L is a set's log evidence.
 *
 * <p>Log-likelihoods leave out the terms that depend on x alone, which cancel in every comparison.
 * What remains of log p(x | y) is linear in x, and is scaled by the embedding's {@link #weight}.
 */
public sealed interface GenerativeBackend extends Backend
    permits SphericalPlda, DiagonalizedPlda, Psda {
  int dimension();

  /** L of a single projected embedding: how well "someone new" explains it. */
  double logEvidence(float[] x, double weight);

  /**
   * The expected log-likelihood under the speaker's posterior: E[log p(x | y)] = slope · x +
   * offset. Writes the slope into {@code slopes}, from that index on, and returns the offset.
   */
  double expectation(SpeakerStatistics speaker, float[] slopes, int from);

  /** The share of all variance that lies between speakers. */
  double betweenShare();

  /**
   * Along each axis of a projected embedding, the variance between speakers, where that within a
   * speaker is 1. Empty if all axes are alike.
   */
  @Internal
  default double[] betweenByAxis() {
    return new double[0];
  }

  /**
   * Against a well-known speaker, the score that lies a fraction of the way from a stranger's
   * expected score (0) to the speaker's own (1).
   */
  double expectedScore(double fraction);

  /** Numbers, vectors and matrices of doubles, under their names in the model file. */
  Map<String, Object> parameters();
}
