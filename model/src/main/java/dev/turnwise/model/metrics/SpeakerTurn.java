package dev.turnwise.model.metrics;

/** A stretch of one speaker's speech in a reference or in a system's output, in seconds. */
public record SpeakerTurn(double start, double end, String speaker) {
  public SpeakerTurn {
    Span.check(start, end);
  }
}
