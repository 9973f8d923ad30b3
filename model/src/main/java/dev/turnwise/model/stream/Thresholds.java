package dev.turnwise.model.stream;

import dev.turnwise.model.Model;
import dev.turnwise.model.Presets;
import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.GenerativeBackend;
import org.jspecify.annotations.Nullable;

/**
 * Finds the threshold. One that neither the user nor the model gives lies a fraction of the way
 * from a stranger's expected score to the speaker's own, against a well-known speaker.
 */
final class Thresholds {
  private static final double FRACTION = 0.4;
  private static final double GREEDY_FRACTION = 0.45;
  private static final double REFINE_FRACTION = 0.425;
  private static final double REFINE_WITHOUT_MODEL = 0.17;

  private Thresholds() {}

  static String key(Algorithm algorithm, Backend backend) {
    return algorithm == Algorithm.REFINE ? "refine" : algorithm + "/" + backend.kind();
  }

  static double resolve(
      @Nullable Double given, @Nullable Model model, Algorithm algorithm, Backend backend) {
    String key = key(algorithm, backend);
    Double chosen = given == null && model != null ? model.thresholds().get(key) : given;
    if (chosen == null) {
      return byRule(model, algorithm, backend);
    }
    if (!Double.isFinite(chosen)) {
      throw new IllegalArgumentException("--threshold is " + chosen + "; give a finite number");
    }
    if (isCosine(algorithm, backend) && Math.abs(chosen) > 1) {
      throw new IllegalArgumentException(
          ("%s is %s, but %s compares cosines; give a --threshold from -1 to 1, or choose a"
                  + " --backend with log-likelihood scores (sph-plda, diag-plda, full-plda, psda)")
              .formatted(given != null ? "--threshold" : "the threshold in " + model, chosen, key));
    }
    return chosen;
  }

  static double[] range(Algorithm algorithm, Backend backend, double current) {
    double low = 0;
    double high = 0.9;
    if (algorithm != Algorithm.REFINE && backend instanceof GenerativeBackend generative) {
      low = generative.expectedScore(0);
      high = generative.expectedScore(1);
    }
    return new double[] {Math.min(low, current), Math.max(high, current)};
  }

  private static boolean isCosine(Algorithm algorithm, Backend backend) {
    return algorithm == Algorithm.REFINE || !backend.kind().isGenerative();
  }

  private static double byRule(@Nullable Model model, Algorithm algorithm, Backend backend) {
    if (backend instanceof GenerativeBackend generative) {
      return switch (algorithm) {
        case REFINE -> REFINE_FRACTION * generative.betweenShare();
        case VB -> generative.expectedScore(FRACTION);
        case GREEDY -> generative.expectedScore(GREEDY_FRACTION);
      };
    }
    if (algorithm == Algorithm.REFINE) {
      return REFINE_WITHOUT_MODEL;
    }
    if (model == null || model.backends().isEmpty()) {
      throw new IllegalArgumentException(
          "%s has no threshold; give --threshold (0.3, say), or a trained --model or a preset (%s)"
              .formatted(key(algorithm, backend), String.join(", ", Presets.names())));
    }
    double share = model.backends().get(0).betweenShare();
    return FRACTION * (backend.kind() == BackendKind.CSEA ? Math.sqrt(share) : share);
  }
}
