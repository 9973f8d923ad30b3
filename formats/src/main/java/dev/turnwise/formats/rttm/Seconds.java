package dev.turnwise.formats.rttm;

import dev.turnwise.formats.text.Line;

/** The times in RTTM and UEM lines. */
final class Seconds {
  /** As for events. */
  private static final double MAX = 1e15;

  private Seconds() {}

  /** NaN if the field is no time. A comma is a decimal comma. */
  private static double orNaN(String field) {
    try {
      double seconds = new java.math.BigDecimal(field.replace(',', '.')).doubleValue();
      return Math.abs(seconds) <= MAX ? seconds : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  static double parse(Line line, String what, String field) {
    double seconds = orNaN(field);
    if (Double.isNaN(seconds)) {
      throw line.error(
          "the %s is '%.40s', which is no time; give seconds, such as 12.5".formatted(what, field));
    }
    return seconds;
  }
}
