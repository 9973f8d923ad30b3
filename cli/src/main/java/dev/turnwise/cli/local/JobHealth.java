package dev.turnwise.cli.local;

import dev.turnwise.cli.internal.LogFile;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** Says on the console, once each, when a running job fails, makes no progress, and recovers. */
final class JobHealth {
  private enum Trouble {
    FAILURE,
    STALL,
    EXPIRY
  }

  private final Notices notices;
  private final Duration interval;
  private final Duration stall;
  private final Optional<Duration> transactionTimeout;

  private final Set<Trouble> told = EnumSet.noneOf(Trouble.class);
  private Instant lastCheckpoint;

  JobHealth(
      Notices notices,
      Duration checkpointInterval,
      Optional<Duration> transactionTimeout,
      Instant start) {
    this.notices = notices;
    this.interval = checkpointInterval;
    this.stall = checkpointInterval.multipliedBy(2).plusSeconds(30);
    this.transactionTimeout = transactionTimeout;
    this.lastCheckpoint = start;
  }

  /** A failure that the job restarts from. */
  record Failure(Instant time, String cause) {}

  void observe(Instant now, Optional<Instant> checkpoint, Optional<Failure> failure) {
    if (checkpoint.filter(lastCheckpoint::isBefore).isPresent()) {
      lastCheckpoint = checkpoint.get();
      if (!told.isEmpty()) {
        notices.tell("the job has recovered");
      }
      told.clear();
    }
    Duration age = Duration.between(lastCheckpoint, now);
    if (failure.filter(last -> last.time().isAfter(lastCheckpoint)).isPresent()
        && told.add(Trouble.FAILURE)) {
      notices.warn(
          "the job restarts from its last checkpoint ("
              + failure.get().cause()
              + "); "
              + LogFile.pointer());
    }
    if (told.isEmpty() && age.compareTo(stall) > 0) {
      told.add(Trouble.STALL);
      notices.warn(
          "no checkpoint for "
              + age.toSeconds()
              + " s; check that the broker is up, and "
              + LogFile.pointer());
    }
    // Kafka times a transaction from its first record, an interval before the checkpoint.
    Duration waited = age.plus(interval);
    if (transactionTimeout.filter(timeout -> waited.compareTo(timeout) > 0).isPresent()
        && told.add(Trouble.EXPIRY)) {
      notices.warnOfExpiry(waited, transactionTimeout.get());
    }
  }
}
