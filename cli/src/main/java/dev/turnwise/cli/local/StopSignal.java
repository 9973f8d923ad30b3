package dev.turnwise.cli.local;

import dev.turnwise.model.annotation.Internal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jline.utils.Signals;

/**
 * Ctrl-C or SIGTERM, as a request. A shutdown hook would not do: Flink's own hooks run beside it,
 * and delete files that the last savepoint needs.
 */
@Internal
public final class StopSignal implements AutoCloseable {
  /** What a shell reports after Ctrl-C. */
  private static final int INTERRUPTED = 130;

  private final CountDownLatch received = new CountDownLatch(1);
  private final Map<String, Object> previousHandlers = new HashMap<>();

  public StopSignal() {
    previousHandlers.put("TERM", Signals.register("TERM", received::countDown));
    previousHandlers.put("INT", Signals.register("INT", this::interrupt));
  }

  boolean isReceived() {
    return received.getCount() == 0;
  }

  /** Whether it came within that time. */
  public boolean await(Duration time) throws InterruptedException {
    return received.await(time.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** A second Ctrl-C does not wait. That is a crash like any other, and loses nothing. */
  private void interrupt() {
    if (isReceived()) {
      Runtime.getRuntime().halt(INTERRUPTED);
    }
    received.countDown();
  }

  @Override
  public void close() {
    previousHandlers.forEach(Signals::unregister);
  }
}
