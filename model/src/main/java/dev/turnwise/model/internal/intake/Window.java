package dev.turnwise.model.internal.intake;

import dev.turnwise.model.backend.Backend;
import org.jspecify.annotations.Nullable;

/**
 * A segment that has been admitted.
 *
 * @param x the embedding after preprocessing. The array is reused for the next segment, so whoever
 *     keeps a window takes a {@link #copy}.
 */
public record Window(double start, double end, float[] x, double variance, @Nullable String id) {
  /** The share of a clean window that this one is worth; never 0, since it is divided by. */
  public double weight(Backend backend) {
    return variance == 0 ? 1 : Math.max(1e-6, backend.weight(variance));
  }

  public double duration() {
    return end - start;
  }

  Window copy() {
    return new Window(start, end, x.clone(), variance, id);
  }
}
