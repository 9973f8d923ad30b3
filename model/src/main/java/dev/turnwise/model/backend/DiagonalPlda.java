package dev.turnwise.model.backend;

import java.util.Arrays;
import java.util.Map;

/** PLDA with diagonal covariances: y ~ N(mean, diag(between)) and x ~ N(y, diag(within)). */
public final class DiagonalPlda extends DiagonalizedPlda {
  private static final long serialVersionUID = 1;

  private final double[] mean;
  private final double[] between;
  private final double[] within;
  private final double[] deviation;

  public DiagonalPlda(double[] mean, double[] between, double[] within) {
    super(ratios(between, within), Arrays.stream(between).sum(), Arrays.stream(within).sum());
    this.mean = Parameters.checkedCopy("mean", mean, within.length);
    this.between = between.clone();
    this.within = within.clone();
    this.deviation = Arrays.stream(within).map(Math::sqrt).toArray();
  }

  private static double[] ratios(double[] between, double[] within) {
    double[] ratios = Parameters.checkedCopy("between", between, within.length);
    for (int i = 0; i < ratios.length; i++) {
      Parameters.checkNotNegative("between[" + i + "]", between[i]);
      Parameters.checkPositive("within[" + i + "]", within[i]);
      ratios[i] /= within[i];
    }
    return ratios;
  }

  public double[] mean() {
    return mean.clone();
  }

  public double[] between() {
    return between.clone();
  }

  public double[] within() {
    return within.clone();
  }

  @Override
  public BackendKind kind() {
    return BackendKind.DIAG_PLDA;
  }

  @Override
  public float[] project(float[] x, float[] scratch) {
    for (int i = 0; i < x.length; i++) {
      scratch[i] = (float) ((x[i] - mean[i]) / deviation[i]);
    }
    return scratch;
  }

  @Override
  public float[] centroid(SpeakerStatistics speaker) {
    float[] centroid = speaker.mean();
    for (int i = 0; i < centroid.length; i++) {
      centroid[i] = (float) (centroid[i] * deviation[i] + mean[i]);
    }
    return centroid;
  }

  @Override
  public Map<String, Object> parameters() {
    return Parameters.of(between(), within(), Map.of("mean", mean()));
  }
}
