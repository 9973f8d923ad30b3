package dev.turnwise.model.internal.intake;

import org.jspecify.annotations.Nullable;

/** How far a stream has got, on its own clock and in a time that runs on when that restarts. */
public final class SpeechClock {

  /** Speech must weigh something, since it is divided by. */
  private static final double MIN_FRESH = 1e-3;

  /** A window after a gap counts for half its length, as if at the usual hop, or for this. */
  private static final double FRESH_AFTER_GAP = 0.75;

  /** Every window moves {@link #now} on, so that only so many can be recent at once. */
  private static final double MIN_TICK = 0.01;

  /** Ends that differ by no more seconds than this are ordinary jitter, and are not voted on. */
  private static final double JITTER = 4;

  /** A window that reached far beyond those before it, and the clock as it was until then. */
  public record Leap(double start, double startBefore, double endBefore, double nowBefore) {}

  /** Of the last window that came in order. */
  public double previousStart = Double.NEGATIVE_INFINITY;

  /** The highest end so far. */
  public double previousEnd = Double.NEGATIVE_INFINITY;

  /** Seconds since the stream began, silence included. */
  public double now;

  /** Set while {@link #previousEnd} rests on one window's word alone. */
  public @Nullable Leap leap;

  /** The last window, if it {@linkplain #isContradictedBy contradicted} the clock. */
  public @Nullable Window dissenter;

  boolean isLate(Window window) {
    return window.start() < previousStart;
  }

  boolean isContradictedBy(Window window) {
    return window.end() < previousEnd - JITTER;
  }

  public Evidence advance(Window window) {
    double duration = window.duration();
    double beyond = window.end() - previousEnd;
    boolean afterGap = window.start() >= previousEnd;
    double fresh =
        afterGap
            ? Math.min(duration, Math.max(FRESH_AFTER_GAP, duration / 2))
            : Math.max(beyond, Evidence.FRESH_INSIDE);
    if (!isContradictedBy(window)) {
      leap = beyond > JITTER ? new Leap(window.start(), previousStart, previousEnd, now) : null;
    }
    now += Math.max(MIN_TICK, Double.isFinite(beyond) ? beyond : duration);
    previousStart = window.start();
    previousEnd = Math.max(previousEnd, window.end());
    return new Evidence(
        window, Math.max(MIN_FRESH, Math.min(fresh, Evidence.MAX_FRESH)), afterGap, now);
  }

  /** Undoes a leap, as if its window had ended there. */
  void cutBack(Leap outvoted, double end) {
    double kept = end - outvoted.endBefore();
    now = outvoted.nowBefore() + (Double.isFinite(kept) ? kept : 0);
    previousStart = outvoted.startBefore();
    previousEnd = end;
    leap = null;
  }

  void restart() {
    previousStart = Double.NEGATIVE_INFINITY;
    previousEnd = Double.NEGATIVE_INFINITY;
    leap = null;
  }
}
