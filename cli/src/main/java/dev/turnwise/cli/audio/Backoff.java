package dev.turnwise.cli.audio;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** The waits between attempts: they double up to a minute, and begin anew after a good spell. */
final class Backoff {
  private static final double FIRST = 1;
  private static final double LONGEST = 60;
  private static final Duration GOOD_SPELL = Duration.ofSeconds(30);

  private double next = FIRST;

  /** The wait after an attempt that was on the air for so long. */
  Duration after(Duration onAir) {
    double wait = onAir.compareTo(GOOD_SPELL) >= 0 ? FIRST : next;
    next = Math.min(LONGEST, 2 * wait);
    // Channels that one outage has hit should not all come back in the same instant.
    return Duration.ofMillis((long) (wait * ThreadLocalRandom.current().nextDouble(800, 1000)));
  }
}
