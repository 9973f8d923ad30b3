package dev.turnwise.model.internal.output;

import dev.turnwise.model.caption.Attribution;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayList;
import java.util.List;

/**
 * The turns that were emitted last, for captions that come late. Every stream keeps these few
 * hundred bytes, since its first caption is as likely to be late as any other.
 */
public final class KeptTurns {
  static final double SECONDS = 120;

  /** Bounds the state where the speaker changes several times a second. */
  private static final int MAX_TURNS = 512;

  /** In order, with those that touch and are one speaker's joined. */
  public final List<SpeakerTurn> turns = new ArrayList<>(0);

  /** Who spoke before this time is no longer known. */
  public double from = Double.NEGATIVE_INFINITY;

  void add(double start, double end, String speaker) {
    int last = turns.size() - 1;
    if (end() == start && turns.get(last).speaker().equals(speaker)) {
      turns.set(last, new SpeakerTurn(turns.get(last).start(), end, speaker));
    } else {
      turns.add(new SpeakerTurn(start, end, speaker));
    }
  }

  double end() {
    return turns.isEmpty() ? Double.NEGATIVE_INFINITY : turns.get(turns.size() - 1).end();
  }

  /** Also keeps those before the time of a caption that waits behind another. */
  void dropOld(double needed) {
    double horizon = Math.min(end(), needed) - SECONDS;
    while (turns.size() > MAX_TURNS
        || (!turns.isEmpty() && turns.get(0).end() + Attribution.REACH < horizon)) {
      from = turns.remove(0).end() + Attribution.REACH;
    }
  }

  void rename(String former, String name) {
    turns.replaceAll(
        turn ->
            turn.speaker().equals(former) ? new SpeakerTurn(turn.start(), turn.end(), name) : turn);
  }

  void clear() {
    turns.clear();
    from = Double.NEGATIVE_INFINITY;
  }
}
