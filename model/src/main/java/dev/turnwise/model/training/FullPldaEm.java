package dev.turnwise.model.training;

import dev.turnwise.model.backend.Diagonalization;
import dev.turnwise.model.backend.FullPlda;
import dev.turnwise.model.training.TrainingSet.Speaker;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Fits y ~ N(mean, B), x ~ N(y, W). Each iteration works in the space where W is the identity and B
 * is diag(ψ). Posteriors are diagonal there, whatever a speaker's count, and B is never inverted.
 */
final class FullPldaEm implements Em {
  private final TrainingSet data;
  private final int dimension;
  private final DMatrixRMaj scatter;

  private final double[] mean;
  private DMatrixRMaj between;
  private DMatrixRMaj within;

  private Posteriors posteriors;

  /**
   * @param back from the space of these values to that of the embeddings
   * @param offsets a row for each speaker: E[y] − mean
   * @param residuals a row for each speaker: √n (the speaker's mean − E[y])
   * @param variances Σ Var[y] over the speakers
   * @param weightedVariances Σ n Var[y]
   */
  private record Posteriors(
      DMatrixRMaj back,
      DMatrixRMaj offsets,
      DMatrixRMaj residuals,
      double[] variances,
      double[] weightedVariances) {
    Posteriors(DMatrixRMaj back, DMatrixRMaj offsets) {
      this(back, offsets, offsets.createLike(), new double[back.numRows], new double[back.numRows]);
    }
  }

  FullPldaEm(TrainingSet data) {
    this.data = data;
    dimension = data.dimension();
    scatter = data.scatterMatrix();
    mean = new double[dimension];
    // The first guess takes each speaker's mean for the speaker.
    posteriors = new Posteriors(CommonOps_DDRM.identity(dimension), centredMeans());
    between = scatter;
    within = scatter;
    maximize();
  }

  @Override
  public double expect() {
    Diagonalization space = Diagonalization.of(between.get2DData(), within.get2DData());
    DMatrixRMaj transform = space.transform();
    // The trace of W⁻¹ · scatter, as W⁻¹ = TᵀT.
    double deviance =
        Doubles.dot(CommonOps_DDRM.mult(transform, scatter, null).data, transform.data)
            + data.embeddingCount() * (dimension * LOG_2_PI + logDeterminant(within));
    posteriors =
        new Posteriors(space.inverse(), CommonOps_DDRM.multTransB(centredMeans(), transform, null));
    for (int k = 0; k < data.speakerCount(); k++) {
      double n = data.speakers().get(k).count();
      for (int i = 0; i < dimension; i++) {
        double seen = posteriors.offsets().get(k, i);
        double gain = 1 + n * space.psi()[i];
        posteriors.offsets().set(k, i, seen - seen / gain);
        posteriors.residuals().set(k, i, Math.sqrt(n) * seen / gain);
        posteriors.variances()[i] += space.psi()[i] / gain;
        posteriors.weightedVariances()[i] += n * space.psi()[i] / gain;
        deviance += Math.log(gain) + n * seen * seen / gain;
      }
    }
    return -0.5 * deviance;
  }

  @Override
  public void maximize() {
    DMatrixRMaj shift = CommonOps_DDRM.sumCols(posteriors.offsets(), null);
    CommonOps_DDRM.divide(shift, data.speakerCount());
    shift = CommonOps_DDRM.multTransB(shift, posteriors.back(), null);
    Doubles.add(1, shift.data, mean);

    between = secondMoment(posteriors.offsets(), posteriors.variances());
    CommonOps_DDRM.divide(between, data.speakerCount());
    CommonOps_DDRM.multAddTransA(-1, shift, shift, between);

    within = secondMoment(posteriors.residuals(), posteriors.weightedVariances());
    CommonOps_DDRM.addEquals(within, scatter);
    CommonOps_DDRM.divide(within, (double) data.embeddingCount());
  }

  @Override
  public FullPlda backend(double shrinkage) {
    return new FullPlda(
        mean,
        Covariances.shrunk(between, shrinkage).get2DData(),
        Covariances.shrunk(within, shrinkage).get2DData());
  }

  private DMatrixRMaj centredMeans() {
    DMatrixRMaj centred = new DMatrixRMaj(data.speakerCount(), dimension);
    int next = 0;
    for (Speaker speaker : data.speakers()) {
      for (int i = 0; i < dimension; i++) {
        centred.data[next++] = speaker.mean()[i] - mean[i];
      }
    }
    return centred;
  }

  /** Σ row rowᵀ + diag(variances), back in the space of the embeddings, and exactly symmetric. */
  private DMatrixRMaj secondMoment(DMatrixRMaj rows, double[] variances) {
    DMatrixRMaj moment = CommonOps_DDRM.multTransA(rows, rows, null);
    CommonOps_DDRM.addEquals(moment, CommonOps_DDRM.diag(variances));
    DMatrixRMaj back = posteriors.back();
    moment = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(back, moment, null), back, null);
    CommonOps_DDRM.symmLowerToFull(moment);
    return moment;
  }

  private static double logDeterminant(DMatrixRMaj covariance) {
    var cholesky = DecompositionFactory_DDRM.chol(covariance.numRows, true);
    cholesky.decompose(covariance.copy());
    DMatrixRMaj root = cholesky.getT(null);
    double sum = 0;
    for (int i = 0; i < root.numRows; i++) {
      sum += 2 * Math.log(root.get(i, i));
    }
    return sum;
  }
}
