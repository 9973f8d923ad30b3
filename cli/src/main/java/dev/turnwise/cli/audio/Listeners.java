package dev.turnwise.cli.audio;

import dev.turnwise.audio.Extractor;
import dev.turnwise.audio.Windowing;
import dev.turnwise.cli.internal.threads.Daemons;
import dev.turnwise.cli.local.StopSignal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Runs each listener on a thread of its own, and watches them all from the calling one. */
final class Listeners {
  private static final Duration TICK = Duration.ofMillis(200);

  /** For the last windows. A read of standard input cannot be broken off, so it is not awaited. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  private Listeners() {}

  /**
   * Until a signal, a failure that concerns all, or the end of every source; false if one was bad.
   */
  static boolean follow(
      List<Listener> listeners,
      Extractor extractor,
      Windowing windowing,
      Duration timeout,
      StopSignal stop)
      throws InterruptedException {
    List<CompletableFuture<Boolean>> results =
        listeners.stream()
            .map(listener -> start(() -> listener.follow(extractor, windowing)))
            .toList();
    try {
      while (!results.stream().allMatch(CompletableFuture::isDone)
          && results.stream().noneMatch(CompletableFuture::isCompletedExceptionally)
          && !stop.await(TICK)) {
        listeners.forEach(listener -> listener.watch(timeout));
      }
    } finally {
      listeners.forEach(Listener::stop);
    }
    results.forEach(
        result -> result.completeOnTimeout(true, GRACE.toMillis(), TimeUnit.MILLISECONDS));
    return results.stream().map(CompletableFuture::join).reduce(true, Boolean::logicalAnd);
  }

  private static CompletableFuture<Boolean> start(Callable<Boolean> work) {
    CompletableFuture<Boolean> result = new CompletableFuture<>();
    new Daemons("turnwise-listen")
        .newThread(
            () -> {
              try {
                result.complete(work.call());
              } catch (Exception | Error e) {
                result.completeExceptionally(e);
              }
            })
        .start();
    return result;
  }
}
