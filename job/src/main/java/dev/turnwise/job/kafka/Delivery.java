package dev.turnwise.job.kafka;

import java.util.Locale;

/** What a failure may do to the output. Prints as it is written on a command line. */
public enum Delivery {
  /** Nothing is lost or repeated. Events become visible when a checkpoint completes. */
  EXACTLY_ONCE,
  /** Events are visible at once, and those since the last checkpoint come again. */
  AT_LEAST_ONCE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
