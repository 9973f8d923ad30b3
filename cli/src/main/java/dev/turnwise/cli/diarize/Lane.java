package dev.turnwise.cli.diarize;

import dev.turnwise.cli.internal.threads.Daemons;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;

/** Some of a {@link Pipeline}'s streams, whose events are worked on one after another. */
final class Lane implements AutoCloseable {
  /** Moving an event's embedding to another core's cache costs about as much as such a step. */
  private static final long SHORT_STEP_NANOS = 3000;

  private final OpenStreams streams;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(new Daemons("diarize-lane"));
  private final AtomicLong backlog = new AtomicLong();
  private CompletableFuture<?> latest = CompletableFuture.completedFuture(null);
  private volatile long nanosPerEvent = Long.MAX_VALUE;

  Lane(OpenStreams streams) {
    this.streams = streams;
  }

  OpenStreams streams() {
    return streams;
  }

  /** How many events are still to be worked on. */
  long backlog() {
    return backlog.get();
  }

  void expect() {
    backlog.incrementAndGet();
  }

  /**
   * On the lane's thread, or on the caller's while the steps are short.
   *
   * @param work returns for how many events it was, at least one
   */
  CompletableFuture<?> run(IntSupplier work) {
    boolean here = latest.isDone() && nanosPerEvent < SHORT_STEP_NANOS;
    latest = CompletableFuture.runAsync(() -> timed(work), here ? Runnable::run : thread);
    return latest;
  }

  private void timed(IntSupplier work) {
    long start = System.nanoTime();
    int count = work.getAsInt();
    nanosPerEvent = (System.nanoTime() - start) / count;
    backlog.addAndGet(-count);
  }

  @Override
  public void close() {
    thread.shutdownNow();
    streams.close();
  }
}
