package dev.turnwise.operators;

import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.util.EnumMap;
import java.util.Map;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** Makes rejected records, and counts them by reason. */
final class Rejections {
  private final MetricGroup metrics;
  private final Map<Rejection, Counter> byReason = new EnumMap<>(Rejection.class);

  Rejections(MetricGroup metrics) {
    this.metrics = metrics;
    // From the start, so that the first rejection shows as an increase.
    for (Rejection reason : Rejection.values()) {
      counter(reason);
    }
  }

  RejectedRecord of(RawRecord record, RejectedEventException rejection) {
    counter(rejection.reason()).inc();
    return new RejectedRecord(record, rejection.reason(), rejection.getMessage());
  }

  private Counter counter(Rejection reason) {
    return byReason.computeIfAbsent(
        reason, r -> metrics.addGroup("reason", r.code()).counter("rejections"));
  }
}
