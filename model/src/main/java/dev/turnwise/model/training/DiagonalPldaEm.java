package dev.turnwise.model.training;

import dev.turnwise.model.backend.DiagonalPlda;
import dev.turnwise.model.training.TrainingSet.Speaker;
import java.util.Arrays;

/** Fits y ~ N(mean, diag(between)), x ~ N(y, diag(within)). Each dimension stands alone. */
final class DiagonalPldaEm implements Em {
  private final TrainingSet data;
  private final double[] scatter;

  private final double[] mean;
  private final double[] between;
  private final double[] within;

  /** Σ E[y − mean] and Σ E(y − mean)² over the speakers, and Σ E(x − y)² over the embeddings. */
  private final double[] offsets;

  private final double[] offsetSquares;
  private double[] residualSquares;

  DiagonalPldaEm(TrainingSet data) {
    this.data = data;
    scatter = data.scatterDiagonal();
    mean = new double[scatter.length];
    between = new double[scatter.length];
    within = new double[scatter.length];
    offsets = new double[scatter.length];
    offsetSquares = new double[scatter.length];
    // The first guess takes each speaker's mean for the speaker.
    for (Speaker speaker : data.speakers()) {
      for (int i = 0; i < scatter.length; i++) {
        offsets[i] += speaker.mean()[i];
        offsetSquares[i] += speaker.mean()[i] * speaker.mean()[i];
      }
    }
    residualSquares = scatter;
    maximize();
  }

  @Override
  public double expect() {
    Arrays.fill(offsets, 0);
    Arrays.fill(offsetSquares, 0);
    residualSquares = scatter.clone();
    double deviance = 0;
    for (int i = 0; i < mean.length; i++) {
      deviance += data.embeddingCount() * (LOG_2_PI + Math.log(within[i])) + scatter[i] / within[i];
    }
    for (Speaker speaker : data.speakers()) {
      double n = speaker.count();
      for (int i = 0; i < mean.length; i++) {
        // The posterior is N(mean + offset, variance).
        double seen = speaker.mean()[i] - mean[i];
        double gain = 1 + n * between[i] / within[i];
        double variance = between[i] / gain;
        double offset = seen - seen / gain;
        offsets[i] += offset;
        offsetSquares[i] += offset * offset + variance;
        residualSquares[i] += n * ((seen - offset) * (seen - offset) + variance);
        deviance += Math.log(gain) + n * seen * seen / (gain * within[i]);
      }
    }
    return -0.5 * deviance;
  }

  @Override
  public void maximize() {
    for (int i = 0; i < mean.length; i++) {
      double shift = offsets[i] / data.speakerCount();
      mean[i] += shift;
      between[i] = Math.max(0, offsetSquares[i] / data.speakerCount() - shift * shift);
      within[i] = residualSquares[i] / data.embeddingCount();
    }
  }

  @Override
  public DiagonalPlda backend(double shrinkage) {
    return new DiagonalPlda(
        mean, Covariances.shrunk(between, shrinkage), Covariances.shrunk(within, shrinkage));
  }
}
