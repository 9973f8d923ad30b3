package dev.turnwise.audio;

/**
 * Turns probabilities of speech into spans, and spans into windows. A window is given as soon as it
 * is sure to lie in its span; a span's last one is aligned to its end. All times are in samples.
 */
final class Windows {
  private static final long PAD = samples(0.1);
  private static final long SHORTEST = samples(Windowing.SHORTEST);
  private static final long NONE = -1;

  /** Speech that has begun goes on until the probability is this far below the threshold. */
  private static final double HYSTERESIS = 0.15;

  interface Sink {
    void window(long start, long end);
  }

  private final Sink sink;
  private final long length;
  private final long hop;
  private final long pause;
  private final double on;
  private final double off;

  private long now;
  private long onset = NONE;
  private long quietSince = NONE;

  /** No window that is yet to come starts before this. */
  private long earliest;

  private long next;
  private long covered;

  Windows(Windowing windowing, Sink sink) {
    this.sink = sink;
    length = samples(windowing.length());
    hop = samples(windowing.hop());
    pause = samples(windowing.pause());
    on = windowing.threshold();
    off = Math.max(on - HYSTERESIS, on / 2);
  }

  long earliest() {
    return earliest;
  }

  /** Takes the probability of speech in the next {@code count} samples. */
  void hear(double probability, int count) {
    if (probability >= on) {
      quietSince = NONE;
      if (onset == NONE) {
        onset = now;
        next = earliest;
      }
    } else if (probability < off && quietSince == NONE) {
      quietSince = now;
    }
    now += count;
    while (isLongEnough() && next + length <= paddedEnd()) {
      give(next, next + length);
      next += hop;
    }
    if (onset == NONE || now - speechEnd() >= pause) {
      endSpan();
    }
  }

  /** Also to be called at the end of the sound. */
  void endSpan() {
    if (isLongEnough() && paddedEnd() > covered) {
      give(Math.max(earliest, paddedEnd() - length), paddedEnd());
    }
    onset = NONE;
    earliest = Math.max(covered, now - PAD);
  }

  private void give(long start, long end) {
    sink.window(start, end);
    earliest = start;
    covered = end;
  }

  private boolean isLongEnough() {
    return onset != NONE && speechEnd() - onset >= SHORTEST;
  }

  private long speechEnd() {
    return quietSince == NONE ? now : quietSince;
  }

  private long paddedEnd() {
    return Math.min(now, speechEnd() + PAD);
  }

  private static long samples(double seconds) {
    return Math.round(seconds * Sound.RATE);
  }
}
