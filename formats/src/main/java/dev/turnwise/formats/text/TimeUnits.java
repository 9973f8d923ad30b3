package dev.turnwise.formats.text;

import dev.turnwise.model.annotation.Internal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words for the messages about times that are not in seconds. */
@Internal
public final class TimeUnits {
  private static final List<Integer> PER_SECOND =
      List.of(1000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 1_000_000);

  private TimeUnits() {}

  /** The options for a usual unit of which about that many make a second; else null. */
  public static @Nullable String optionFor(double perSecond) {
    return PER_SECOND.stream()
        .filter(usual -> Math.abs(perSecond / usual - 1) < 0.03)
        .findFirst()
        .map(TimeUnits::option)
        .orElse(null);
  }

  /** Names the unit in which a window of that length lasts a second or a few, and its options. */
  public static String guess(double window) {
    return window < 6000
        ? "milliseconds; give " + option(1000) + ", or --time-unit samples with --sample-rate"
        : window < 250_000
            ? "samples; give " + option(16_000) + " or another rate, or --time-unit ms"
            : "microseconds; give " + option(1_000_000);
  }

  private static String option(int perSecond) {
    return switch (perSecond) {
      case 1000 -> "--time-unit ms";
      case 1_000_000 -> "--time-unit us";
      default -> "--time-unit samples --sample-rate " + perSecond;
    };
  }

  /** To four digits, with no exponent. */
  public static String rounded(double seconds) {
    return Double.isFinite(seconds)
        ? BigDecimal.valueOf(seconds).round(new MathContext(4)).stripTrailingZeros().toPlainString()
        : String.valueOf(seconds);
  }
}
