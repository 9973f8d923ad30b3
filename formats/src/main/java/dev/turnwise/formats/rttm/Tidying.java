package dev.turnwise.formats.rttm;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.metrics.SpeakerTurn;
import org.jspecify.annotations.Nullable;

/**
 * Which turns are joined, and which are dropped; in seconds.
 *
 * @param minGap a shorter pause between two turns of one speaker is bridged
 * @param minTurn a turn that is still shorter after that is dropped
 */
@Internal
public record Tidying(double minGap, double minTurn) {
  public static final Tidying NONE = new Tidying(0, 0);

  /** So that 0.7 − 0.2 is not less than 0.5. */
  private static final double ROUNDING = 1e-6;

  /** The two as one turn; null if they stay apart. */
  @Nullable SpeakerTurn join(@Nullable SpeakerTurn first, SpeakerTurn next) {
    if (first == null || !first.speaker().equals(next.speaker())) {
      return null;
    }
    // Below 0 where the clock has restarted.
    double gap = next.start() - first.end();
    return gap == 0 || (gap > 0 && gap < minGap - ROUNDING)
        ? new SpeakerTurn(first.start(), next.end(), next.speaker())
        : null;
  }

  boolean isBlip(SpeakerTurn turn) {
    return turn.end() - turn.start() < minTurn - ROUNDING;
  }
}
