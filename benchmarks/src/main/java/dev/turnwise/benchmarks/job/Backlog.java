package dev.turnwise.benchmarks.job;

import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A topic that is full before a job starts, so that the job alone sets the pace.
 *
 * @param warmUp events after which every stream's state is full
 */
record Backlog(Broker broker, String topic, int streams, long warmUp, long events) {
  private static final long POLL_NANOS = 100_000_000;
  private static final long WARM_NANOS = 15_000_000_000L;
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(30);

  /** Events a second after the warm-up: for that long, or until the backlog is nearly gone. */
  double rate(Contender contender, Duration window, Path scratch) throws IOException {
    Topics topics = broker.create(topic);
    try (JobProcess job =
        new JobProcess(
            contender, Delivery.EXACTLY_ONCE, broker.servers(), topics, streams, scratch)) {
      await(job, 1, PATIENCE_NANOS);
      // The compiler needs time as well, and may have up to half of the backlog.
      await(job, events / 2, WARM_NANOS);
      long first = await(job, warmUp, PATIENCE_NANOS);
      long start = System.nanoTime();
      long last = await(job, events * 9 / 10, window.toNanos());
      double seconds = (System.nanoTime() - start) / 1e9;
      if (first < warmUp || last <= first || broker.size(topics.output()) < last * 0.9) {
        throw new IllegalStateException(contender + " has not labelled what it was given");
      }
      return (last - first) / seconds;
    }
  }

  /** Returns the records read once they are that many, or that time has passed. */
  private static long await(JobProcess job, long records, long nanos) throws IOException {
    long start = System.nanoTime();
    long read = job.recordsRead();
    while (read < records && System.nanoTime() - start < nanos) {
      LockSupport.parkNanos(POLL_NANOS);
      read = job.recordsRead();
    }
    return read;
  }
}
