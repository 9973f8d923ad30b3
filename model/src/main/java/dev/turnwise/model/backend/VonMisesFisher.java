package dev.turnwise.model.backend;

import java.io.Serializable;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Gamma;

/**
 * The von Mises–Fisher density C(κ) exp(κ μ · x) on the unit sphere, for any dimension d from 2 up
 * and any concentration κ.
 *
 * <p>With ν = d/2 − 1, all rests on F(κ) = log(I_ν(κ) / κ^ν), which stays in range where the Bessel
 * function does not: log C = −F − (d/2) log 2π, and the mean length is F′. With h = √(ν² + κ²), F
 * comes from the power series for small h and from Debye's uniform expansion otherwise.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class VonMisesFisher implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double LOG_2_PI = Math.log(2 * Math.PI);

  // From this h on, the first term left out is below 2e-13.
  private static final double DEBYE_FROM = 50;
  private static final int DEBYE_TERMS = 7;

  private final double nu;

  /** Σ u_k(ν/h) / ν^k, which for a fixed ν is a polynomial in 1/h. */
  private final double[] debye = new double[3 * DEBYE_TERMS + 1];

  public VonMisesFisher(int dimension) {
    if (dimension < 2) {
      throw new IllegalArgumentException("a direction needs 2 dimensions or more");
    }
    nu = dimension / 2.0 - 1;
    double[] u = {1};
    for (int k = 0; k <= DEBYE_TERMS; k++) {
      double[] next = new double[u.length + 3];
      for (int m = k; m < u.length; m++) {
        debye[m] += u[m] * Math.pow(nu, m - k);
        next[m + 1] += u[m] * (m / 2.0 + 1 / (8.0 * (m + 1)));
        next[m + 3] -= u[m] * (m / 2.0 + 5 / (8.0 * (m + 3)));
      }
      u = next;
    }
  }

  /** log C(κ). */
  public double logNormalizer(double kappa) {
    double h = Math.sqrt(nu * nu + kappa * kappa);
    double f =
        h < DEBYE_FROM
            ? Math.log(series(nu, kappa)) - nu * Math.log(2) - Gamma.logGamma(nu + 1)
            : h - nu * Math.log(nu + h) + Math.log(debye(1 / h) / Math.sqrt(2 * Math.PI * h));
    return -f - (nu + 1) * LOG_2_PI;
  }

  /** ρ(κ), the length of the mean. */
  public double meanLength(double kappa) {
    return kappa * meanLengthOverConcentration(kappa);
  }

  /** The κ with that mean length. Lengths from 1 up, which no κ has, count as just below 1. */
  public double concentration(double meanLength) {
    if (meanLength <= 0) {
      return 0;
    }
    double rho = Math.min(meanLength, 1 - 1e-12);
    double above = 2 * rho * (2 * nu + 2) / (1 - rho * rho);
    return new BrentSolver(1e-15, 0, 0).solve(1000, kappa -> meanLength(kappa) - rho, 0, above);
  }

  /** ρ(κ) / κ, which has a limit at 0. */
  double meanLengthOverConcentration(double kappa) {
    double h = Math.sqrt(nu * nu + kappa * kappa);
    if (h < DEBYE_FROM) {
      return series(nu + 1, kappa) / (2 * (nu + 1) * series(nu, kappa));
    }
    double t = 1 / h;
    return 1 / (nu + h) - t * t * (0.5 + debyeSlope(t) / debye(t));
  }

  /** I_ν(κ) over its leading term. */
  private static double series(double order, double kappa) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= kappa * kappa / (4.0 * k * (order + k));
      sum += term;
    }
    return sum;
  }

  // Two terms a step, which halves the chain of multiplications that wait for each other.
  private double debye(double t) {
    double sum = 0;
    for (int m = 3 * DEBYE_TERMS - 1; m >= 0; m -= 2) {
      sum = sum * (t * t) + (debye[m] + debye[m + 1] * t);
    }
    return sum;
  }

  /** t times the polynomial's derivative. */
  private double debyeSlope(double t) {
    double sum = 0;
    for (int m = 3 * DEBYE_TERMS - 1; m >= 0; m -= 2) {
      sum = sum * (t * t) + (m * debye[m] + (m + 1) * debye[m + 1] * t);
    }
    return sum;
  }
}
