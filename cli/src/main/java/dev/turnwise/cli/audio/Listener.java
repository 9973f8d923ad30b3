package dev.turnwise.cli.audio;

import dev.turnwise.audio.Extractor;
import dev.turnwise.audio.Windowing;
import dev.turnwise.cli.internal.audio.Silence;
import dev.turnwise.cli.terminal.Text;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows one source through any number of connections. */
final class Listener {
  private final Source source;
  private final Outlet outlet;
  private final Consumer<String> notes;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile Connection connection;

  Listener(Source source, Outlet outlet, Consumer<String> notes) {
    this.source = source;
    this.outlet = outlet;
    this.notes = note -> notes.accept(source.name() + ": " + note);
    connection = new Connection(source, outlet, this.notes);
  }

  /** Returns when it is stopped, or the source has come to its end; false if that was a bad one. */
  boolean follow(Extractor extractor, Windowing windowing) throws InterruptedException {
    Backoff backoff = new Backoff();
    while (!isStopped()) {
      String fault = connection.run(extractor, windowing);
      if (isStopped()) {
        break;
      }
      if (connection.isLast()) {
        return end(fault);
      }
      Duration wait = backoff.after(connection.onAir());
      notes.accept(
          "%s; trying again in %s s"
              .formatted(
                  fault != null
                      ? fault
                      : "the connection ended after " + Text.clock(connection.heard()),
                  Math.round(wait.toMillis() / 1e3)));
      if (!stopped.await(wait.toMillis(), TimeUnit.MILLISECONDS)) {
        connection = new Connection(source, outlet, notes);
      }
    }
    return true;
  }

  /** For another thread. */
  void watch(Duration timeout) {
    connection.watch(timeout);
  }

  /** For another thread. The streams stay open, so that the next call finds their speakers. */
  void stop() {
    stopped.countDown();
    connection.drop("stopped");
  }

  private boolean isStopped() {
    return stopped.getCount() == 0;
  }

  private boolean end(@Nullable String fault) {
    boolean spoke = outlet.end();
    notes.accept(
        fault != null ? fault : spoke ? "came to its end" : Silence.explain(connection.heard()));
    return fault == null && spoke;
  }
}
