package dev.turnwise.model.metrics;

/** A stretch of time, in seconds. */
public record Span(double start, double end) {
  public Span {
    check(start, end);
  }

  static void check(double start, double end) {
    if (!Double.isFinite(start) || !Double.isFinite(end) || end < start) {
      throw new IllegalArgumentException("there is no time from " + start + " to " + end);
    }
  }
}
