package dev.turnwise.model.backend;

import dev.turnwise.model.vector.Vectors;
import java.util.Map;

/**
 * PLDA's counterpart on the unit sphere: y ~ vMF(μ, between) and x ~ vMF(y, within). A set with sum
 * s has the posterior vMF with natural parameter η = between · μ + within · s.
 */
public final class Psda implements GenerativeBackend {
  private static final long serialVersionUID = 1;

  private final double[] meanDirection;
  private final double between;
  private final double within;
  private final float[] mu;
  private final VonMisesFisher vmf;
  private final double logPriorNormalizer;

  /** The direction is scaled to length 1. It does not matter, and may be zero, if between is. */
  public Psda(double[] meanDirection, double between, double within) {
    Parameters.checkNotNegative("between", between);
    Parameters.checkPositive("within", within);
    this.meanDirection =
        Parameters.checkedCopy("mean_direction", meanDirection, meanDirection.length);
    this.between = between;
    this.within = within;
    this.vmf = new VonMisesFisher(meanDirection.length);
    this.logPriorNormalizer = vmf.logNormalizer(between);
    this.mu = Vectors.rounded(meanDirection);
    if (between > 0 && Vectors.norm(mu) == 0) {
      throw new IllegalArgumentException("mean_direction is needed unless between is 0");
    }
    Vectors.normalize(mu, 1, mu);
  }

  public double[] meanDirection() {
    return meanDirection.clone();
  }

  public double between() {
    return between;
  }

  public double within() {
    return within;
  }

  @Override
  public BackendKind kind() {
    return BackendKind.PSDA;
  }

  @Override
  public int dimension() {
    return mu.length;
  }

  @Override
  public float[] project(float[] x, float[] scratch) {
    if (Math.abs(Vectors.dot(x, x) - 1) < 1e-5) {
      return x;
    }
    Vectors.normalize(x, 1, scratch);
    return scratch;
  }

  @Override
  public double score(SpeakerStatistics a, SpeakerStatistics b) {
    double alongA = Vectors.dot(mu, a.sum());
    double alongB = Vectors.dot(mu, b.sum());
    return logEvidence(alongA + alongB, a.squaredNormWith(b))
        - (logEvidence(alongA, a.squaredNorm()) + logEvidence(alongB, b.squaredNorm()));
  }

  @Override
  public double logEvidence(float[] x, double weight) {
    return logEvidence(weight * Vectors.dot(mu, x), weight * weight);
  }

  private double logEvidence(double alongMu, double squaredNorm) {
    return logPriorNormalizer - vmf.logNormalizer(concentration(alongMu, squaredNorm));
  }

  /** ‖η‖, from μ · s and ‖s‖². */
  private double concentration(double alongMu, double squaredNorm) {
    return Math.sqrt(
        Math.max(0, between * between + within * (2 * between * alongMu + within * squaredNorm)));
  }

  @Override
  public double expectation(SpeakerStatistics speaker, float[] slopes, int from) {
    double kappa = concentration(Vectors.dot(mu, speaker.sum()), speaker.squaredNorm());
    double scale = within * vmf.meanLengthOverConcentration(kappa);
    Vectors.scale(scale * within, speaker.sum(), slopes, from);
    Vectors.add(scale * between, mu, slopes, from);
    return 0;
  }

  @Override
  public double weight(double variance) {
    return 1 / (1 + within * variance);
  }

  @Override
  public double betweenShare() {
    return Math.pow(vmf.meanLength(within), 2);
  }

  @Override
  public double expectedScore(double fraction) {
    return vmf.logNormalizer(within)
        - vmf.logNormalizer(0)
        + fraction * within * vmf.meanLength(within);
  }

  @Override
  public Map<String, Object> parameters() {
    return Parameters.of(between, within, Map.of("mean_direction", meanDirection()));
  }
}
