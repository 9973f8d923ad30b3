package dev.turnwise.model.backend;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The T with T W Tᵀ = I and T B Tᵀ = diag(ψ). Stored speakers live in its space, so the choices
 * that the equations leave open are pinned: ψ falls, and each eigenvector's largest value is
 * positive.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public record Diagonalization(
    DMatrixRMaj transform,
    DMatrixRMaj inverse,
    double[] psi,
    double betweenTrace,
    double withinTrace) {

  public static Diagonalization of(double[][] between, double[][] within) {
    int d = within.length;
    DMatrixRMaj b = symmetric("between", between, d);
    DMatrixRMaj w = symmetric("within", within, d);

    var cholesky = DecompositionFactory_DDRM.chol(d, true);
    if (!cholesky.decompose(w.copy())) {
      throw new IllegalArgumentException("within is not positive definite, as a covariance is");
    }
    DMatrixRMaj lower = cholesky.getT(null);
    DMatrixRMaj whiten = lower.copy();
    TriangularSolver_DDRM.invertLower(whiten.data, d);

    var eigen = DecompositionFactory_DDRM.eig(d, true, true);
    if (!eigen.decompose(
        CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(whiten, b, null), whiten, null))) {
      throw new IllegalArgumentException("between cannot be diagonalised; train the model again");
    }
    int[] order =
        IntStream.range(0, d)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] psi = IntStream.of(order).mapToDouble(i -> eigen.getEigenvalue(i).real).toArray();
    if (psi[d - 1] < -1e-4 * Math.max(1, psi[0])) {
      throw new IllegalArgumentException("between has a negative eigenvalue; no covariance does");
    }
    DMatrixRMaj axes = new DMatrixRMaj(d, d);
    for (int row = 0; row < d; row++) {
      psi[row] = Math.max(0, psi[row]);
      System.arraycopy(axis(eigen, order[row]), 0, axes.data, row * d, d);
    }
    return new Diagonalization(
        CommonOps_DDRM.mult(axes, whiten, null),
        CommonOps_DDRM.multTransB(lower, axes, null),
        psi,
        CommonOps_DDRM.trace(b),
        CommonOps_DDRM.trace(w));
  }

  private static double[] axis(EigenDecomposition_F64<DMatrixRMaj> eigen, int index) {
    DMatrixRMaj axis = eigen.getEigenVector(index);
    if (CommonOps_DDRM.elementMax(axis) < -CommonOps_DDRM.elementMin(axis)) {
      CommonOps_DDRM.changeSign(axis);
    }
    return axis.data;
  }

  private static DMatrixRMaj symmetric(String name, double[][] values, int dimension) {
    Parameters.checkPositive("the number of rows of " + name, values.length);
    DMatrixRMaj matrix = new DMatrixRMaj(Parameters.checkedCopy(name, values, dimension));
    DMatrixRMaj transposed = CommonOps_DDRM.transpose(matrix, null);
    if (!MatrixFeatures_DDRM.isIdentical(
        matrix, transposed, 1e-4 * CommonOps_DDRM.elementMaxAbs(matrix))) {
      throw new IllegalArgumentException(name + " is not symmetric, as a covariance is");
    }
    CommonOps_DDRM.add(0.5, matrix, 0.5, transposed, matrix);
    return matrix;
  }
}
