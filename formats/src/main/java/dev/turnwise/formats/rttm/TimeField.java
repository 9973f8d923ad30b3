package dev.turnwise.formats.rttm;

import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Seconds;

/** A time in an RTTM or UEM line. */
final class TimeField {
  /** As for events. */
  private static final double MAX_SECONDS = 1e15;

  private TimeField() {}

  static double parse(Line line, String what, String field) {
    double seconds;
    try {
      seconds = Seconds.parse(field);
    } catch (NumberFormatException e) {
      seconds = Double.NaN;
    }
    if (!(Math.abs(seconds) <= MAX_SECONDS)) {
      throw line.error(
          "the %s is %s, which is no time; %s".formatted(what, Line.quote(field), Seconds.CURE));
    }
    return seconds;
  }
}
