package dev.turnwise.model.backend;

import dev.turnwise.model.vector.Vectors;
import java.util.Map;

/** PLDA with full covariances: y ~ N(mean, between) and x ~ N(y, within). */
public final class FullPlda extends DiagonalizedPlda {
  private static final long serialVersionUID = 1;

  private final double[] mean;
  private final double[][] between;
  private final double[][] within;
  private final float[] centre;
  private final float[] transform;
  private final float[] inverse;

  public FullPlda(double[] mean, double[][] between, double[][] within) {
    this(mean, between, within, Diagonalization.of(between, within));
  }

  private FullPlda(double[] mean, double[][] between, double[][] within, Diagonalization space) {
    super(space.psi(), space.betweenTrace(), space.withinTrace());
    this.mean = Parameters.checkedCopy("mean", mean, within.length);
    this.between = Parameters.checkedCopy("between", between, within.length);
    this.within = Parameters.checkedCopy("within", within, within.length);
    this.centre = Vectors.rounded(mean);
    this.transform = Vectors.rounded(space.transform().data);
    this.inverse = Vectors.rounded(space.inverse().data);
  }

  public double[] mean() {
    return mean.clone();
  }

  public double[][] between() {
    return Parameters.checkedCopy("between", between, dimension());
  }

  public double[][] within() {
    return Parameters.checkedCopy("within", within, dimension());
  }

  @Override
  public BackendKind kind() {
    return BackendKind.FULL_PLDA;
  }

  @Override
  public float[] project(float[] x, float[] scratch) {
    float[] centred = x.clone();
    Vectors.add(-1, centre, centred, 0);
    Vectors.dots(transform, dimension(), centred, scratch);
    return scratch;
  }

  @Override
  public float[] centroid(SpeakerStatistics speaker) {
    float[] centroid = new float[dimension()];
    Vectors.dots(inverse, dimension(), speaker.mean(), centroid);
    Vectors.add(1, centre, centroid, 0);
    return centroid;
  }

  @Override
  public Map<String, Object> parameters() {
    return Parameters.of(between(), within(), Map.of("mean", mean()));
  }
}
