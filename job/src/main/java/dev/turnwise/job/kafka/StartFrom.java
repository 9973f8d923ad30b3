package dev.turnwise.job.kafka;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;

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
      Instant instant =
          text.matches("[0-9]{1,15}") ? unixTime(Long.parseLong(text)) : isoTime(text);
      return new Time(instant.isBefore(Instant.EPOCH) ? Instant.EPOCH : instant);
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not earliest, latest, committed or a time such as 2026-05-01T18:00:00Z",
          e);
    }
  }

  private static Instant unixTime(long number) {
    // As seconds this is the year 5138; as milliseconds, 1973.
    return number < 100_000_000_000L ? Instant.ofEpochSecond(number) : Instant.ofEpochMilli(number);
  }

  private static Instant isoTime(String text) {
    String iso = text.toUpperCase(Locale.ROOT).replace(' ', 'T');
    if (!iso.contains("T")) {
      return LocalDate.parse(iso).atStartOfDay().toInstant(ZoneOffset.UTC);
    }
    TemporalAccessor time =
        DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
    return time instanceof LocalDateTime local
        ? local.toInstant(ZoneOffset.UTC)
        : Instant.from(time);
  }
}
