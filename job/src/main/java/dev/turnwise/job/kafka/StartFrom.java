package dev.turnwise.job.kafka;

import dev.turnwise.formats.event.Times;
import java.time.Instant;

/** Where a first start begins in the input topic. Saved state overrides it. */
public sealed interface StartFrom {
  /** A place that has a name. */
  enum Named implements StartFrom {
    EARLIEST,
    LATEST,
    /** The consumer group's offsets, or the earliest where it has none. */
    COMMITTED
  }

  /** The first record with this timestamp or a later one. */
  record Time(Instant instant) implements StartFrom {}

  /** Takes a name, ISO 8601 (UTC unless it says otherwise), or Unix seconds or milliseconds. */
  static StartFrom parse(String text) {
    for (Named named : Named.values()) {
      if (named.name().equalsIgnoreCase(text)) {
        return named;
      }
    }
    try {
      return new Time(Instant.ofEpochMilli(Math.max(0, millis(text))));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not earliest, latest, committed or a time such as 2026-05-01T18:00:00Z",
          e);
    }
  }

  private static long millis(String text) {
    if (text.matches("[0-9]{1,15}")) {
      long number = Long.parseLong(text);
      // As seconds this is the year 5138; as milliseconds, 1973.
      return number < 100_000_000_000L ? 1000 * number : number;
    }
    if (!text.matches("[0-9]{4}-.*")) {
      // An event's time may be 18:00, but here that would mean 1970.
      throw new NumberFormatException("not a date");
    }
    return Math.round(1000 * Times.parse(text.contains(":") ? text : text + "T00:00"));
  }
}
