package dev.turnwise.model.stream;

import dev.turnwise.model.Model;
import dev.turnwise.model.Presets;
import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.Cosine;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.event.Limits;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Options that are checked and complete.
 *
 * @param backend for {@code refine}, which only weighs segments by it: {@code sph-plda} if the
 *     model has one, and else a cosine
 */
record Settings(
    @Nullable Model model,
    Algorithm algorithm,
    Backend backend,
    double threshold,
    int iterations,
    double lag,
    int maxSpeakers,
    double nameThreshold,
    boolean noNewSpeakers,
    boolean exportSpeakers,
    int remember,
    double reorder) {
  private static final double DEFAULT_LAG = 2;
  private static final double MAX_LAG = 60;
  private static final int MAX_ITERATIONS = 100;
  private static final int MAX_REMEMBERED = 10_000;

  static Settings resolve(Options options) {
    Algorithm algorithm = options.algorithm != null ? options.algorithm : implied(options.backend);
    Backend backend = backend(options.model, algorithm, options.backend);
    double lag = options.lag != null ? options.lag : DEFAULT_LAG;
    checkRange("--iterations", options.iterations, 1, MAX_ITERATIONS);
    checkRange("--lag", lag, 0, MAX_LAG);
    checkRange("--max-speakers", options.maxSpeakers, 1, Integer.MAX_VALUE);
    checkRange("--name-threshold", options.nameThreshold, -1, 1);
    checkRange("--remember", options.remember, 1, MAX_REMEMBERED);
    checkRange("--reorder", options.reorder, 0, Limits.RESTART_SECONDS);
    if (options.iterations > 1 && algorithm != Algorithm.VB) {
      throw new IllegalArgumentException(
          algorithm + " does not iterate; leave out --iterations, or use --algorithm vb");
    }
    if (options.lag != null && lag > 0 && algorithm != Algorithm.REFINE) {
      throw new IllegalArgumentException(
          algorithm + " does not look ahead; leave out --lag, or use --algorithm refine");
    }
    return new Settings(
        options.model,
        algorithm,
        backend,
        Thresholds.resolve(options.threshold, options.model, algorithm, backend),
        options.iterations,
        lag,
        options.maxSpeakers,
        options.nameThreshold,
        options.noNewSpeakers,
        options.exportSpeakers,
        options.remember,
        options.reorder);
  }

  /** The paper's recognition case, in which the enrolled are the only speakers. */
  boolean isHousehold() {
    return noNewSpeakers && algorithm != Algorithm.REFINE;
  }

  String describe() {
    return Thresholds.key(algorithm, backend)
        + (isHousehold() ? " and --no-new-speakers" : "")
        + (model == null
            ? " with no model"
            : " with " + model + ", " + model.dimension() + " dimensions");
  }

  private static Algorithm implied(@Nullable BackendKind kind) {
    if (kind == null) {
      return Algorithm.REFINE;
    }
    return kind.isGenerative() ? Algorithm.VB : Algorithm.GREEDY;
  }

  private static Backend backend(
      @Nullable Model model, Algorithm algorithm, @Nullable BackendKind kind) {
    if (algorithm == Algorithm.REFINE) {
      if (kind != null) {
        throw new IllegalArgumentException(
            "refine uses no back-end; leave out --backend, or use --algorithm "
                + (kind.isGenerative() ? "vb or greedy" : "greedy"));
      }
      return model != null && has(model, BackendKind.SPH_PLDA)
          ? model.backend(BackendKind.SPH_PLDA)
          : Cosine.CSEA;
    }
    if (kind != null && !kind.isGenerative()) {
      if (algorithm == Algorithm.VB) {
        throw new IllegalArgumentException(
            "vb needs a probabilistic back-end; choose --backend sph-plda, diag-plda, full-plda"
                + " or psda, or use --algorithm greedy with "
                + kind);
      }
      return kind == BackendKind.CSEA ? Cosine.CSEA : Cosine.CSSA;
    }
    if (model == null) {
      throw new IllegalArgumentException(
          "%s needs a model; give --model a file or a preset (%s), or use %s"
              .formatted(
                  algorithm,
                  String.join(", ", Presets.names()),
                  algorithm == Algorithm.GREEDY
                      ? "--backend csea with a --threshold, or refine, which need none"
                      : "refine, which needs none"));
    }
    List<GenerativeBackend> trained = model.backends();
    if (kind == null && trained.size() == 1) {
      return trained.get(0);
    }
    try {
      return model.backend(kind == null ? BackendKind.SPH_PLDA : kind);
    } catch (IllegalArgumentException lacking) {
      throw new IllegalArgumentException("--backend: " + lacking.getMessage(), lacking);
    }
  }

  private static boolean has(Model model, BackendKind kind) {
    return model.backends().stream().anyMatch(backend -> backend.kind() == kind);
  }

  static void checkRange(String option, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      String to = high == Integer.MAX_VALUE ? "up" : "to " + plain(high);
      throw new IllegalArgumentException(
          "%s is %s, but must be from %s %s".formatted(option, plain(value), plain(low), to));
    }
  }

  private static String plain(double value) {
    return Math.abs(value) < 1e15
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
