package dev.turnwise.operators;

import java.time.Duration;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.flink.metrics.MetricGroup;
import org.slf4j.LoggerFactory;

/**
 * How long a task's output has waited for its commit. Kafka times a transaction from its first
 * record, which may have followed the last committed snapshot at once.
 */
final class UncommittedOutput {
  private final NavigableMap<Long, Long> snapshotTimes = new TreeMap<>();
  private long since;

  UncommittedOutput(long now) {
    since = now;
  }

  /** Returns the time from which the snapshot's transactions may have been open. */
  long atSnapshot(long id, long now) {
    snapshotTimes.put(id, now);
    return since;
  }

  void committed(long id) {
    since = snapshotTimes.getOrDefault(id, since);
    snapshotTimes.headMap(id, true).clear();
  }

  /** The sink only logs that a commit has failed, and the job stays green. */
  static void reportIfLate(Duration waited, Duration timeout, MetricGroup metrics) {
    boolean late = !timeout.isZero() && waited.compareTo(timeout) > 0;
    metrics.gauge("lateRestore", () -> late ? 1 : 0);
    if (late) {
      LoggerFactory.getLogger(DiarizeOperator.class)
          .error(
              "The restored state's last labels were written up to {} s ago, and Kafka drops a transaction after {} s. They may be lost: look for gaps in seq.",
              waited.toSeconds(),
              timeout.toSeconds());
    }
  }
}
