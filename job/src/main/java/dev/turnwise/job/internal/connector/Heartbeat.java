package dev.turnwise.job.internal.connector;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaFuture;

/**
 * Shows on the brokers that a prefix is in use, by raising the epoch of an id that writes nothing.
 *
 * <p>The connector lets two sinks with one prefix abort each other's output. Their own ids move
 * only at checkpoints, which a newcomer cannot wait for: it does not know their interval.
 */
public final class Heartbeat implements AutoCloseable {
  public static final Duration PERIOD = Duration.ofSeconds(1);

  private final Admin admin;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(beats -> new Thread(beats, "turnwise-heartbeat"));
  private KafkaFuture<?> last = KafkaFuture.completedFuture(null);

  /** Takes the client over. */
  Heartbeat(Admin admin, String prefix) {
    this.admin = admin;
    var unused =
        timer.scheduleWithFixedDelay(
            () -> beat(prefix), 0, PERIOD.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** One that fails is no loss: the writer meets the same trouble, and reports it. */
  private void beat(String prefix) {
    if (last.isDone()) {
      last = admin.fenceProducers(List.of(prefix + "-alive")).all();
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
    admin.close(Duration.ZERO);
  }
}
