package dev.turnwise.model.stream;

import org.jspecify.annotations.Nullable;

/** Decides who speaks. It opens and removes the {@link Roster}'s speakers, and keeps their sums. */
sealed interface Clusterer permits Refiner, PaperClusterer {
  /** Decides at once, and learns from the speech. */
  Decision assign(Speech speech);

  /** Who fits a late window. Changes nothing. */
  Decision peek(Window window);

  /** Mends earlier decisions, if it is time to. */
  default void review() {}

  /** Reports for good who spoke: in this speech, or in earlier speech that has waited enough. */
  void settle(Speech speech, @Nullable Speaker assigned);

  /** Settles all that still waits. */
  default void settleAll() {}

  /** The speaker's mean embedding, after preprocessing. */
  float[] centroid(int speaker);

  /** Removes the speaker and all that it has summed up. */
  void drop(int speaker);
}
