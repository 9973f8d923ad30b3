package dev.turnwise.model.stream;

import org.jspecify.annotations.Nullable;

/** Who spoke in a window, if anyone known, with a confidence or a score; the other is NaN. */
record Decision(@Nullable Speaker speaker, double confidence, double score) {
  static Decision withConfidence(@Nullable Speaker speaker, double confidence) {
    return new Decision(speaker, confidence, Double.NaN);
  }

  static Decision withScore(@Nullable Speaker speaker, double score) {
    return new Decision(speaker, Double.NaN, score);
  }
}
