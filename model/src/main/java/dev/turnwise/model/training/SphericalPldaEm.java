package dev.turnwise.model.training;

import dev.turnwise.model.backend.SphericalPlda;
import dev.turnwise.model.training.TrainingSet.Speaker;

/** Fits y ~ N(0, between · I), x ~ N(y, within · I). Of each mean, only its length matters. */
final class SphericalPldaEm implements Em {
  private final double[] counts;
  private final double[] squaredMeans;
  private final double scatter;
  private final int dimension;
  private final double values;

  private double between;
  private double within;

  /** Σ E‖y‖² over the speakers, and Σ E‖x − y‖² over the embeddings. */
  private double speakerSquares;

  private double residualSquares;

  SphericalPldaEm(TrainingSet data) {
    counts = data.speakers().stream().mapToDouble(Speaker::count).toArray();
    squaredMeans =
        data.speakers().stream().mapToDouble(s -> Doubles.dot(s.mean(), s.mean())).toArray();
    scatter = data.scatterTrace();
    dimension = data.dimension();
    values = (double) data.embeddingCount() * dimension;
    for (double squaredMean : squaredMeans) {
      speakerSquares += squaredMean;
    }
    residualSquares = scatter;
    maximize();
  }

  @Override
  public double expect() {
    speakerSquares = 0;
    residualSquares = scatter;
    double deviance = values * (LOG_2_PI + Math.log(within)) + scatter / within;
    for (int k = 0; k < counts.length; k++) {
      // The posterior is N(trust · mean, variance · I).
      double n = counts[k];
      double trust = n * between / (within + n * between);
      double variance = trust * within / n;
      speakerSquares += trust * trust * squaredMeans[k] + dimension * variance;
      residualSquares += n * ((1 - trust) * (1 - trust) * squaredMeans[k] + dimension * variance);
      deviance +=
          dimension * Math.log1p(n * between / within) + squaredMeans[k] / (between + within / n);
    }
    return -0.5 * deviance;
  }

  @Override
  public void maximize() {
    between = speakerSquares / ((double) counts.length * dimension);
    within = residualSquares / values;
  }

  @Override
  public SphericalPlda backend(double shrinkage) {
    return new SphericalPlda(dimension, between, within);
  }
}
