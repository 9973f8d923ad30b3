package dev.turnwise.model.training;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Keeps covariances that were estimated from too few data usable. */
final class Covariances {
  private Covariances() {}

  /** (1 − α) A + α (tr A / d) I, for a diagonal A. */
  static double[] shrunk(double[] diagonal, double alpha) {
    double sphere = Arrays.stream(diagonal).sum() / diagonal.length;
    return Arrays.stream(diagonal).map(value -> (1 - alpha) * value + alpha * sphere).toArray();
  }

  /** (1 − α) A + α (tr A / d) I. */
  static DMatrixRMaj shrunk(DMatrixRMaj matrix, double alpha) {
    double sphere = CommonOps_DDRM.trace(matrix) / matrix.numRows;
    return plusSphere(1 - alpha, matrix, alpha * sphere);
  }

  /** The matrix plus a ridge: the least of {@code ridge} · 10ⁿ that leaves room for rounding. */
  static DMatrixRMaj positiveDefinite(DMatrixRMaj matrix, double ridge) {
    var cholesky = DecompositionFactory_DDRM.chol(matrix.numRows, true);
    if (cholesky.decompose(plusSphere(1, matrix, -ridge))) {
      return matrix;
    }
    while (!cholesky.decompose(plusSphere(1, matrix, ridge / 2))) {
      ridge *= 10;
    }
    return plusSphere(1, matrix, ridge);
  }

  private static DMatrixRMaj plusSphere(double factor, DMatrixRMaj matrix, double variance) {
    return CommonOps_DDRM.add(
        factor, matrix, variance, CommonOps_DDRM.identity(matrix.numRows), null);
  }
}
