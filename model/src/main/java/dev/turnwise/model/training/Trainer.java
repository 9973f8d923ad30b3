package dev.turnwise.model.training;

import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.GenerativeBackend;
import org.jspecify.annotations.Nullable;

/**
 * Runs EM.
 *
 * @param shrinkage how far {@code diag-plda} and {@code full-plda} move towards a sphere after EM,
 *     from 0 to 1; null for d / (d + speakers)
 */
public record Trainer(int iterations, @Nullable Double shrinkage) {
  public static final int DEFAULT_ITERATIONS = 10;

  /** Hears of each iteration, counted from 1. */
  @FunctionalInterface
  public interface Listener {
    /** The log-likelihood is per embedding, in nats. It never falls. */
    void iterated(int iteration, double logLikelihood);
  }

  public Trainer {
    if (iterations < 1) {
      throw new IllegalArgumentException("iterations is " + iterations + ", but must be 1 or more");
    }
    if (shrinkage != null && !(shrinkage >= 0 && shrinkage <= 1)) {
      throw new IllegalArgumentException("shrinkage is " + shrinkage + ", but must be from 0 to 1");
    }
  }

  /** Fits one of the back-ends that the data were summed for. */
  public GenerativeBackend train(BackendKind kind, TrainingSet data, Listener listener) {
    Em em =
        switch (kind) {
          case SPH_PLDA -> new SphericalPldaEm(data);
          case DIAG_PLDA -> new DiagonalPldaEm(data);
          case FULL_PLDA -> new FullPldaEm(data);
          case PSDA -> new PsdaEm(data);
          case CSEA, CSSA -> throw new IllegalArgumentException(kind + " needs no training");
        };
    em.expect();
    for (int iteration = 1; iteration <= iterations; iteration++) {
      em.maximize();
      listener.iterated(iteration, em.expect() / data.embeddingCount());
    }
    double d = data.dimension();
    return em.backend(shrinkage != null ? shrinkage : d / (d + data.speakerCount()));
  }
}
