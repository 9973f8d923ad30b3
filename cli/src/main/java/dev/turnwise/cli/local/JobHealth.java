package dev.turnwise.cli.local;

import dev.turnwise.cli.Logs;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Says on the console, once each, when a running job fails, makes no progress, and recovers. */
final class JobHealth {
  private enum Condition {
    WELL,
    TROUBLED,
    PAST_TRANSACTION_TIMEOUT
  }

  private final Notices notices;
  private final Duration stall;
  private final Optional<Duration> transactionTimeout;

  private Condition condition = Condition.WELL;
  private Instant lastCheckpoint;

  JobHealth(
      Notices notices,
      Duration checkpointInterval,
      Optional<Duration> transactionTimeout,
      Instant start) {
    this.notices = notices;
    this.stall = checkpointInterval.multipliedBy(2).plusSeconds(30);
    this.transactionTimeout = transactionTimeout;
    this.lastCheckpoint = start;
  }

  /** A failure that the job restarts from. */
  record Failure(Instant time, String cause) {}

  void observe(Instant now, Optional<Instant> checkpoint, Optional<Failure> failure) {
    if (checkpoint.filter(lastCheckpoint::isBefore).isPresent()) {
      lastCheckpoint = checkpoint.get();
      if (condition != Condition.WELL) {
        notices.tell("the job has recovered");
      }
      condition = Condition.WELL;
    }
    Duration age = Duration.between(lastCheckpoint, now);
    if (condition == Condition.WELL
        && failure.filter(last -> last.time().isAfter(lastCheckpoint)).isPresent()) {
      condition = Condition.TROUBLED;
      notices.warn(
          "the job restarts from its last checkpoint ("
              + failure.get().cause()
              + "); "
              + Logs.pointer());
    } else if (condition == Condition.WELL && age.compareTo(stall) > 0) {
      condition = Condition.TROUBLED;
      notices.warn(
          "no checkpoint for "
              + age.toSeconds()
              + " s; check that the broker is up, and "
              + Logs.pointer());
    }
    if (condition != Condition.PAST_TRANSACTION_TIMEOUT
        && transactionTimeout.filter(timeout -> age.compareTo(timeout) > 0).isPresent()) {
      condition = Condition.PAST_TRANSACTION_TIMEOUT;
      notices.warnOfExpiry(age, transactionTimeout.get());
    }
  }
}
