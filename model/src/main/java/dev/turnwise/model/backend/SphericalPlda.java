package dev.turnwise.model.backend;

import dev.turnwise.model.vector.Vectors;
import java.util.Map;

/** PLDA with two numbers: y ~ N(0, between · I) and x ~ N(y, within · I). */
public record SphericalPlda(int dimension, double between, double within)
    implements GenerativeBackend {
  public SphericalPlda {
    Parameters.checkPositive("dimension", dimension);
    Parameters.checkPositive("between", between);
    Parameters.checkPositive("within", within);
  }

  @Override
  public BackendKind kind() {
    return BackendKind.SPH_PLDA;
  }

  @Override
  public double score(SpeakerStatistics a, SpeakerStatistics b) {
    return logEvidence(a.count() + b.count(), a.squaredNormWith(b))
        - (logEvidence(a.count(), a.squaredNorm()) + logEvidence(b.count(), b.squaredNorm()));
  }

  @Override
  public double logEvidence(float[] x, double weight) {
    return logEvidence(weight, weight * weight * Vectors.dot(x, x));
  }

  private double logEvidence(double count, double squaredNorm) {
    double gain = 1 + count * between / within;
    return 0.5 * (squaredNorm * between / (within * within * gain) - dimension * Math.log(gain));
  }

  @Override
  public double expectation(SpeakerStatistics speaker, float[] slopes, int from) {
    // The posterior is N(shrink · sum, shrink · within · I).
    double shrink = between / (within + speaker.count() * between);
    Vectors.scale(shrink / within, speaker.sum(), slopes, from);
    return -0.5 * shrink * (shrink * speaker.squaredNorm() / within + dimension);
  }

  @Override
  public double weight(double variance) {
    return within / (within + variance);
  }

  @Override
  public double betweenShare() {
    return between / (between + within);
  }

  @Override
  public double expectedScore(double fraction) {
    return dimension * DiagonalizedPlda.expectedScore(between / within, fraction);
  }

  @Override
  public Map<String, Object> parameters() {
    return Parameters.of(between, within, Map.of());
  }
}
