package dev.turnwise.model.backend;

import dev.turnwise.model.annotation.Internal;
import java.util.Arrays;

/**
 * PLDA, y ~ N(μ, B) and x ~ N(y, W), in the space x′ = T(x − μ) where W is the identity and B is
 * diag(ψ). There every dimension stands alone, and B is never inverted: it may be singular.
 */
abstract sealed class DiagonalizedPlda implements GenerativeBackend permits DiagonalPlda, FullPlda {
  private static final long serialVersionUID = 1;

  private final double[] psi;
  private final double betweenTrace;
  private final double withinTrace;

  DiagonalizedPlda(double[] psi, double betweenTrace, double withinTrace) {
    this.psi = psi;
    this.betweenTrace = betweenTrace;
    this.withinTrace = withinTrace;
  }

  @Override
  public int dimension() {
    return psi.length;
  }

  @Override
  public double score(SpeakerStatistics a, SpeakerStatistics b) {
    double both = a.count() + b.count();
    float[] sumA = a.sum();
    float[] sumB = b.sum();
    double fit = 0;
    for (int i = 0; i < psi.length; i++) {
      fit +=
          fit(i, both, (double) sumA[i] + sumB[i])
              - (fit(i, a.count(), sumA[i]) + fit(i, b.count(), sumB[i]));
    }
    return 0.5 * (fit - (logGain(both) - (logGain(a.count()) + logGain(b.count()))));
  }

  @Override
  public double logEvidence(float[] x, double weight) {
    double fit = 0;
    for (int i = 0; i < psi.length; i++) {
      fit += fit(i, weight, weight * x[i]);
    }
    return 0.5 * (fit - logGain(weight));
  }

  private double fit(int i, double count, double sum) {
    return psi[i] * sum * sum / (1 + count * psi[i]);
  }

  /** Σ log(1 + count · ψᵢ), as a product, because a logarithm for each dimension is slow. */
  private double logGain(double count) {
    double log = 0;
    double product = 1;
    for (double ratio : psi) {
      product *= 1 + count * ratio;
      if (product > 1e200) {
        log += Math.log(product);
        product = 1;
      }
    }
    return log + Math.log(product);
  }

  @Override
  public double expectation(SpeakerStatistics speaker, float[] slopes, int from) {
    float[] sum = speaker.sum();
    double secondMoment = 0;
    for (int i = 0; i < psi.length; i++) {
      double variance = psi[i] / (1 + speaker.count() * psi[i]);
      double mean = variance * sum[i];
      slopes[from + i] = (float) mean;
      secondMoment += mean * mean + variance;
    }
    return -0.5 * secondMoment;
  }

  /** The variance is spread as a multiple of W with the same trace, which keeps T valid. */
  @Override
  public double weight(double variance) {
    return withinTrace / (withinTrace + variance * psi.length);
  }

  @Override
  public double betweenShare() {
    return betweenTrace / (betweenTrace + withinTrace);
  }

  @Internal
  @Override
  public double[] betweenByAxis() {
    return psi.clone();
  }

  @Override
  public double expectedScore(double fraction) {
    return Arrays.stream(psi).map(ratio -> expectedScore(ratio, fraction)).sum();
  }

  /** One dimension's part of the expected score. */
  static double expectedScore(double psi, double fraction) {
    return 0.5 * Math.log1p(psi) - (1 - fraction) * psi;
  }
}
