package dev.turnwise.audio;

import dev.turnwise.model.vector.Vectors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the windows of speech in one channel, and keeps only the samples that they may need. */
final class Track {
  private final Tape tape = new Tape();
  private final @Nullable VoiceDetector detector;
  private final Windows windows;
  private long heard;
  private long lastStart;
  private float[][] lastFrames = {};

  Track(int channel, @Nullable VoiceDetector detector, Windowing windowing, Consumer<Window> out) {
    this.detector = detector;
    windows =
        new Windows(
            windowing,
            (start, end) ->
                out.accept(new Window(channel, seconds(start), seconds(end), frames(start, end))));
  }

  void push(float[] samples) {
    tape.append(samples);
    while (heard + VoiceDetector.CHUNK <= tape.end()) {
      hear(VoiceDetector.CHUNK);
    }
    tape.release(windows.earliest());
  }

  void finish() {
    hear((int) (tape.end() - heard));
    windows.endSpan();
  }

  private void hear(int count) {
    float[] chunk = tape.copy(heard, heard + count);
    heard += count;
    // With no detector all is speech but digital silence, which has no embedding.
    windows.hear(detector != null ? detector.hear(chunk) : Vectors.norm(chunk) > 0 ? 1 : 0, count);
  }

  /** Works out only the frames that the last window lacks. */
  private float[][] frames(long start, long end) {
    long step = start - lastStart;
    int dropped =
        (int)
            Math.min(
                lastFrames.length,
                step % FilterBank.SHIFT == 0 ? step / FilterBank.SHIFT : Long.MAX_VALUE);
    long fresh = start + (long) (lastFrames.length - dropped) * FilterBank.SHIFT;
    lastFrames =
        Stream.concat(
                Stream.of(lastFrames).skip(dropped),
                Stream.of(FilterBank.of(tape.copy(fresh, end))))
            .toArray(float[][]::new);
    lastStart = start;
    return lastFrames;
  }

  private static double seconds(long samples) {
    return (double) samples / Sound.RATE;
  }
}
