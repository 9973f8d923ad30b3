package dev.turnwise.model.internal.intake;

/**
 * A window that came in order, with what it adds to those before.
 *
 * @param freshSeconds what it counts for, so that evidence does not depend on the hop
 * @param afterGap whether it overlaps no earlier window
 * @param time of its end, in seconds since the stream began
 */
public record Evidence(Window window, double freshSeconds, boolean afterGap, double time) {
  /** One embedding is no better for covering more seconds than this. */
  public static final double MAX_FRESH = 4;

  /** What a window inside earlier ones counts for. */
  static final double FRESH_INSIDE = 0.05;

  /** So that the rounding of times does not put off what is due. */
  private static final double SLACK = 1e-6;

  /** Whether it adds next to nothing to the windows before it. */
  public boolean isInside() {
    return !afterGap && freshSeconds <= FRESH_INSIDE;
  }

  /** Whether this window ends at least that many seconds after an earlier {@link #time}. */
  public boolean follows(double earlier, double seconds) {
    return earlier + seconds <= time + SLACK;
  }
}
