package dev.turnwise.formats.rttm;

import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Seconds;
import dev.turnwise.model.event.Limits;

/** A time in an RTTM or UEM line. */
final class TimeField {
  private TimeField() {}

  static double parse(Line line, String what, String field) {
    double seconds;
    try {
      seconds = Seconds.parse(field);
    } catch (NumberFormatException e) {
      seconds = Double.NaN;
    }
    if (!(Math.abs(seconds) <= Limits.MAX_SECONDS)) {
      throw line.error(
          "the %s is %s, which is no time; %s".formatted(what, Line.quote(field), Seconds.CURE));
    }
    return seconds;
  }
}
