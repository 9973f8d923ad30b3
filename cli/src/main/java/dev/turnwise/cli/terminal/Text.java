package dev.turnwise.cli.terminal;

import java.time.Duration;
import java.util.Locale;
import org.jline.utils.WCWidth;

/** Users' text, made fit for a terminal. */
public final class Text {
  private Text() {}

  /** Spells out whatever could move the cursor, begin an escape code or reorder the line. */
  public static String safe(String text) {
    if (text.chars().noneMatch(Text::isUnsafe)) {
      return text;
    }
    StringBuilder safe = new StringBuilder();
    text.chars()
        .forEach(c -> safe.append(isUnsafe(c) ? "\\u%04x".formatted(c) : Character.toString(c)));
    return safe.toString();
  }

  /** A message as one safe line. */
  public static String line(String message) {
    return safe(String.join(" ", message.lines().map(String::strip).toList()));
  }

  /** The columns that safe text takes: two for most Chinese characters, none for an accent. */
  public static int width(String text) {
    return text.codePoints().map(c -> Math.max(0, WCWidth.wcwidth(c))).sum();
  }

  /** The text, safe and in exactly that many columns: padded, or cut with an ellipsis. */
  public static String fit(String text, int columns) {
    String fitted = safe(text);
    if (width(fitted) > columns) {
      int end = 0;
      for (int used = 1; used < columns; end = fitted.offsetByCodePoints(end, 1)) {
        used += Math.max(0, WCWidth.wcwidth(fitted.codePointAt(end)));
        if (used > columns) {
          break;
        }
      }
      fitted = columns > 0 ? fitted.substring(0, end) + "…" : "";
    }
    return fitted + " ".repeat(Math.max(0, columns - width(fitted)));
  }

  /** "1 stream", "12,345 streams". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** "4:05", "1:02:03", or for Unix time the time of day in UTC. */
  public static String clock(double seconds) {
    boolean isUnixTime = seconds > 1e9 && seconds < 1e10;
    Duration time = Duration.ofSeconds(Math.round(Math.abs(seconds)));
    long hours = isUnixTime ? time.toHoursPart() : time.toHours();
    return String.format(
        Locale.ROOT,
        isUnixTime || hours > 0 ? "%s%d:%02d:%02d" : "%1$s%3$d:%4$02d",
        seconds < -0.5 ? "-" : "",
        hours,
        time.toMinutesPart(),
        time.toSecondsPart());
  }

  private static boolean isUnsafe(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
