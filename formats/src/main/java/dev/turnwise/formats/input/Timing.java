package dev.turnwise.formats.input;

import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.timing.WindowGrid;
import org.jspecify.annotations.Nullable;

/**
 * Where rows get their times: from {@code segments}; else from their own file; else from {@code
 * NAME.seg} or {@code segments} beside it; else from {@code windows}.
 */
public record Timing(@Nullable Location segments, @Nullable Windows windows) {
  /** For inputs that bring their times. */
  public static final Timing OWN = new Timing(null, null);

  /** Row n starts at n hops, and lasts for {@code length}; in seconds. */
  public record Windows(double length, double hop) {}

  @Nullable WindowGrid grid() {
    return windows == null ? null : new WindowGrid(windows.length(), windows.hop());
  }
}
