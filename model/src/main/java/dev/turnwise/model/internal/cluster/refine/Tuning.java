package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.vector.Grid;
import dev.turnwise.model.vector.Vectors;

/**
 * The choices that {@code refine} takes, and what they make of a window.
 *
 * @param noise weighs windows that have a variance
 * @param splitMargin what a split needs beyond what forbids a merge, so that it is not undone at
 *     once
 */
public record Tuning(
    double threshold, double lag, int maxSpeakers, Backend noise, double splitMargin) {
  /** A shorter window is noisier, so it counts for less and opens a speaker less readily. */
  private static final double FULL_WINDOW = 1.44;

  /** Off the threshold, for each second that a window is short of full. */
  private static final double SHORT_PENALTY = 0.15;

  /** Speech must weigh something, since it is divided by. */
  private static final double MIN_SECONDS = 1e-4;

  public Tuning(double threshold, double lag, int maxSpeakers, Backend noise) {
    this(threshold, lag, maxSpeakers, noise, 0.06);
  }

  /** The similarity below which a window is a stranger's. */
  public double threshold(Window window) {
    return threshold - SHORT_PENALTY * Math.max(0, FULL_WINDOW - window.duration());
  }

  /** What a window counts for: the speech that it adds, and less if it is short. */
  public static double seconds(Evidence evidence) {
    Window window = evidence.window();
    return evidence.afterGap() ? secondsAlone(window) : shortened(evidence.freshSeconds(), window);
  }

  /** What it would count for if it overlapped no other. */
  static double secondsAlone(Window window) {
    double added = Math.min(window.duration(), Math.max(FULL_WINDOW, window.duration() / 2));
    return shortened(Math.min(added, Evidence.MAX_FRESH), window);
  }

  private static double shortened(double seconds, Window window) {
    return Math.max(MIN_SECONDS, seconds * Math.min(1, window.duration() / FULL_WINDOW));
  }

  /** The window's embedding at length 1, in an array that is reused. */
  public static float[] direction(Window window) {
    float[] x = Workspace.ofThread().projected(window.x().length);
    Vectors.normalize(window.x(), 1, x);
    Grid.round(x, 0, x.length);
    return x;
  }
}
