package dev.turnwise.benchmarks.job;

import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A job on a {@link Backlog}, which runs only during its slices. */
final class Runner implements AutoCloseable {
  private final Contender contender;
  private final Broker broker;
  private final Topics topics;
  private final JobProcess job;
  private long read;
  private long lastSlice;
  private long timedEvents;
  private long timedNanos;

  Runner(Contender contender, Broker broker, String input, String heap, Path scratch)
      throws IOException {
    this.contender = contender;
    this.broker = broker;
    topics = broker.create(input);
    job = new JobProcess(contender, Delivery.EXACTLY_ONCE, broker.servers(), topics, heap, scratch);
    read = job.recordsRead();
    job.suspend();
  }

  long read() {
    return read;
  }

  /** The events of its last slice. */
  long lastSlice() {
    return lastSlice;
  }

  void runSlice(Duration length, boolean timed) throws IOException {
    job.resume();
    long before = job.recordsRead();
    long start = System.nanoTime();
    for (long left = length.toNanos();
        left > 0;
        left = start + length.toNanos() - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
    read = job.recordsRead();
    lastSlice = read - before;
    if (timed) {
      timedNanos += System.nanoTime() - start;
      timedEvents += lastSlice;
    }
    job.suspend();
  }

  /** Events a second over the timed slices. */
  double rate() {
    if (timedEvents == 0 || broker.size(topics.output()) < read * 0.9) {
      throw new IllegalStateException(contender + " has not labelled what it was given");
    }
    return timedEvents * 1e9 / timedNanos;
  }

  @Override
  public void close() throws IOException {
    job.close();
  }
}
