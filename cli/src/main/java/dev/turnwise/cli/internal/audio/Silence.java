package dev.turnwise.cli.internal.audio;

import dev.turnwise.audio.Windowing;
import dev.turnwise.cli.terminal.Text;

/** The words for a sound in which nobody speaks. */
public final class Silence {
  private Silence() {}

  public static String explain(double seconds) {
    return seconds < Windowing.SHORTEST
        ? "is too short to hold speech; give at least " + Windowing.SHORTEST + " s"
        : "no speech in %s, only silence, music or noise; if someone speaks, lower --vad-threshold, or give --vad none"
            .formatted(Text.clock(seconds));
  }
}
