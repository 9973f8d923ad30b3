package dev.turnwise.model.training;

import dev.turnwise.model.backend.GenerativeBackend;

/** Expectation–maximisation for one back-end. It starts with a first guess at the parameters. */
sealed interface Em permits SphericalPldaEm, DiagonalPldaEm, FullPldaEm, PsdaEm {
  double LOG_2_PI = Math.log(2 * Math.PI);

  /** Finds each speaker's posterior, and returns the log-likelihood of all the data. */
  double expect();

  /** Fits the parameters to the last posteriors. */
  void maximize();

  /** The parameters as they stand, with any covariances moved that far towards a sphere. */
  GenerativeBackend backend(double shrinkage);
}
