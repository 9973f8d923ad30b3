package dev.turnwise.audio;

import dev.turnwise.model.annotation.Internal;

/**
 * How speech is cut into windows. Times are in seconds.
 *
 * @param threshold the detector's probability from which speech begins; lower finds more
 * @param pause the quiet that ends a span of speech
 * @param split whether each channel is cut by itself, and not their mean
 */
@Internal
public record Windowing(double length, double hop, double threshold, double pause, boolean split) {
  public static final double LENGTH = 1.5;
  public static final double THRESHOLD = 0.5;
  public static final double PAUSE = 0.5;

  /** Less speech than this says too little of a voice, and is dropped. */
  public static final double SHORTEST = 0.25;

  /** A network's memory grows with its window. */
  public static final double LONGEST = 60;

  public static final Windowing DEFAULT =
      new Windowing(LENGTH, LENGTH / 2, THRESHOLD, PAUSE, false);
}
