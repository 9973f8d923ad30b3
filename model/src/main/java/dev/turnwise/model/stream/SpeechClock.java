package dev.turnwise.model.stream;

/** Measures fresh speech, and keeps a time that runs on when the stream's own clock restarts. */
final class SpeechClock {
  private static final double MAX_FRESH = 4;

  /** Speech must weigh something, since it is divided by. */
  private static final double MIN_FRESH = 1e-3;

  private double previousEnd = Double.NEGATIVE_INFINITY;
  private double now;

  SpeechClock() {}

  SpeechClock(StateReader in) {
    previousEnd = in.number();
    now = in.number();
  }

  void write(StateWriter out) {
    out.number(previousEnd).number(now);
  }

  Speech advance(Window window) {
    double duration = window.end() - window.start();
    double beyond = window.end() - previousEnd;
    boolean afterGap = window.start() >= previousEnd;
    double fresh =
        afterGap ? Math.min(duration, Math.max(0.75, duration / 2)) : Math.max(beyond, 0.05);
    fresh = Math.max(MIN_FRESH, Math.min(fresh, MAX_FRESH));
    now += Math.max(fresh, Double.isFinite(beyond) ? beyond : duration);
    previousEnd = Math.max(previousEnd, window.end());
    return new Speech(window, fresh, afterGap);
  }

  void restart() {
    previousEnd = Double.NEGATIVE_INFINITY;
  }

  /** Seconds since the stream began, silence included. */
  double now() {
    return now;
  }
}
