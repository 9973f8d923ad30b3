package dev.turnwise.model.internal.cluster;

import dev.turnwise.model.internal.speakers.Speaker;
import org.jspecify.annotations.Nullable;

/** Who spoke in a window, if anyone known, with a confidence or a score; the other is NaN. */
public record Decision(@Nullable Speaker speaker, double confidence, double score) {
  public static Decision withConfidence(@Nullable Speaker speaker, double confidence) {
    return new Decision(speaker, confidence, Double.NaN);
  }

  public static Decision withScore(@Nullable Speaker speaker, double score) {
    return new Decision(speaker, Double.NaN, score);
  }
}
