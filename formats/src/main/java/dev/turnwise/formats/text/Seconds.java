package dev.turnwise.formats.text;

import dev.turnwise.formats.event.Times;
import java.math.BigDecimal;

/** Times in text files: whatever an event may hold, and numbers as {@link Numbers} reads them. */
public final class Seconds {
  /** What to tell a user whose time cannot be read. */
  public static final String CURE = "give seconds, HH:MM:SS.mmm or ISO 8601";

  private Seconds() {}

  /** Throws {@link NumberFormatException} for text that is no time. */
  public static double parse(String text) {
    return text.indexOf(':') < 0 && text.indexOf('T') < 0
        ? Numbers.parseDouble(text)
        : Times.parse(text);
  }

  /** {@code start + steps * step} as a person would work it out: 0.1 + 0.2 is 0.3. */
  public static double plus(double start, long steps, double step) {
    if (!Double.isFinite(start) || !Double.isFinite(step)) {
      return Double.NaN;
    }
    return BigDecimal.valueOf(step)
        .multiply(BigDecimal.valueOf(steps))
        .add(BigDecimal.valueOf(start))
        .doubleValue();
  }
}
