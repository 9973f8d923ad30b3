package dev.turnwise.cli.internal.audio;

import dev.turnwise.audio.Windowing;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a recording becomes: a segment for each window, or one for the whole of it.
 *
 * @param summaries makes what gathers a channel's windows; null where each is a segment
 */
public record Cutting(Windowing windowing, @Nullable Supplier<Utterance> summaries) {
  /** The stream of a source's channel, which counts from 0. */
  public String stream(String name, int channel) {
    return windowing.split() ? name + "-" + (channel + 1) : name;
  }

  /** The name that {@link #stream} made this stream's from. */
  public String sourceOf(String stream) {
    return windowing.split() ? stream.replaceFirst("-\\d+$", "") : stream;
  }
}
