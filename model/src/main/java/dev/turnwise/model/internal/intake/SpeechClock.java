package dev.turnwise.model.internal.intake;

/** Measures fresh speech, and keeps a time that runs on when the stream's own clock restarts. */
public final class SpeechClock {
  /** One embedding is no better for covering more seconds than this. */
  private static final double MAX_FRESH = 4;

  /** Speech must weigh something, since it is divided by. */
  private static final double MIN_FRESH = 1e-3;

  /** A window after a gap counts for half its length, as if at the usual hop, or for this. */
  private static final double FRESH_AFTER_GAP = 0.75;

  /** What a window inside earlier ones counts for. */
  private static final double FRESH_INSIDE = 0.05;

  /** Of the last window that came in order. */
  public double previousStart = Double.NEGATIVE_INFINITY;

  /** The highest end so far. */
  public double previousEnd = Double.NEGATIVE_INFINITY;

  /** Seconds since the stream began, silence included. */
  public double now;

  boolean isLate(Window window) {
    return window.start() < previousStart;
  }

  public Evidence advance(Window window) {
    double duration = window.end() - window.start();
    double beyond = window.end() - previousEnd;
    boolean afterGap = window.start() >= previousEnd;
    double fresh =
        afterGap
            ? Math.min(duration, Math.max(FRESH_AFTER_GAP, duration / 2))
            : Math.max(beyond, FRESH_INSIDE);
    fresh = Math.max(MIN_FRESH, Math.min(fresh, MAX_FRESH));
    now += Math.max(fresh, Double.isFinite(beyond) ? beyond : duration);
    previousStart = window.start();
    previousEnd = Math.max(previousEnd, window.end());
    return new Evidence(window, fresh, afterGap);
  }

  void restart() {
    previousStart = Double.NEGATIVE_INFINITY;
    previousEnd = Double.NEGATIVE_INFINITY;
  }
}
