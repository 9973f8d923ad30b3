package dev.turnwise.formats.event;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times as people write them.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class Times {
  /** Matching takes time that grows with the square of the length. */
  private static final int MAX_LENGTH = 100;

  private static final Pattern SECONDS =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d{1,5}) days?,? )?(?:(\\d{1,6}):([0-5]?\\d)|(\\d{1,6})):([0-5]?\\d(?:[.,]\\d{1,18})?)");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?)"
              + " ?(?:Z|UTC|([-+]\\d\\d(?::?\\d\\d)?))?",
          Pattern.CASE_INSENSITIVE);

  private Times() {}

  /**
   * Reads seconds, {@code [HH:]MM:SS.mmm}, or an ISO 8601 duration or date and time. A date becomes
   * Unix time, and is in UTC unless it has an offset.
   *
   * @throws NumberFormatException for anything else
   */
  public static double parse(String text) {
    String time = text.strip();
    if (time.length() > MAX_LENGTH) {
      throw notATime();
    }
    if (SECONDS.matcher(time).matches()) {
      return Double.parseDouble(time);
    }
    Matcher clock = CLOCK.matcher(time);
    if (clock.matches()) {
      long hours = 24 * whole(clock, 1) + whole(clock, 2);
      long minutes = 60 * hours + whole(clock, 3) + whole(clock, 4);
      return sum(60 * minutes, new BigDecimal(clock.group(5).replace(',', '.')));
    }
    try {
      Matcher date = DATE.matcher(time);
      if (date.matches()) {
        Instant instant =
            LocalDateTime.parse(date.group(1) + "T" + date.group(2).replace(',', '.'))
                .toInstant(date.group(3) == null ? ZoneOffset.UTC : ZoneOffset.of(date.group(3)));
        return sum(instant.getEpochSecond(), BigDecimal.valueOf(instant.getNano(), 9));
      }
      Duration duration = Duration.parse(time);
      return sum(duration.getSeconds(), BigDecimal.valueOf(duration.getNano(), 9));
    } catch (DateTimeException | ArithmeticException e) {
      throw notATime();
    }
  }

  private static NumberFormatException notATime() {
    return new NumberFormatException("not seconds, HH:MM:SS.mmm or ISO 8601");
  }

  private static long whole(Matcher matcher, int group) {
    return matcher.group(group) == null ? 0 : Long.parseLong(matcher.group(group));
  }

  /** Rounds once, so that 00:01:01.44 is the same double as 61.44. */
  private static double sum(long seconds, BigDecimal more) {
    return Double.parseDouble(more.add(BigDecimal.valueOf(seconds)).toString());
  }
}
