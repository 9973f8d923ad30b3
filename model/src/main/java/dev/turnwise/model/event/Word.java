package dev.turnwise.model.event;

/**
 * A word of a caption, as the speech recognizer gave it.
 *
 * @param start seconds on the stream's clock; NaN, like {@code end}, if the word has no times
 */
public record Word(double start, double end, String text) {
  /** With only one of its times, the word is an instant. */
  public Word {
    start = Double.isNaN(start) ? end : start;
    end = Double.isNaN(end) ? start : end;
  }

  public boolean hasTimes() {
    return !Double.isNaN(start);
  }
}
