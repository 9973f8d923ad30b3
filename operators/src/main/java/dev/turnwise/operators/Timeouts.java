package dev.turnwise.operators;

import java.io.Serializable;
import java.time.Duration;

/**
 * What happens to a stream that falls silent. Time in which the job is down does not count, and
 * zero turns either off.
 *
 * @param flushAfter the silence after which pending turns are settled
 * @param idleTimeout the silence after which the stream is ended
 */
public record Timeouts(Duration flushAfter, Duration idleTimeout) implements Serializable {
  /** Output depends on input alone. */
  public static final Timeouts OFF = new Timeouts(Duration.ZERO, Duration.ZERO);

  static final long NEVER = Long.MAX_VALUE;

  public Timeouts {
    if (flushAfter.isNegative() || idleTimeout.isNegative()) {
      throw new IllegalArgumentException("a timeout cannot be negative");
    }
  }

  long flushMillis() {
    return flushAfter.isZero() ? NEVER : flushAfter.toMillis();
  }

  long idleMillis() {
    return idleTimeout.isZero() ? NEVER : idleTimeout.toMillis();
  }
}
