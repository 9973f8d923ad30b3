package dev.turnwise.benchmarks.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.HdrHistogram.Histogram;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/**
 * Feeds a running job and reads its committed labels. A stream's nth label answers its nth segment,
 * whose latency counts from when it was due to be sent: a sender that falls behind hides nothing.
 */
final class Channels implements AutoCloseable {
  /** A stock producer's. */
  private static final int LINGER_MILLIS = 5;

  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(5);
  private static final byte[] LABEL_START = "{\"type\":\"label\"".getBytes(UTF_8);

  private final Sender sender;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final long[] labels;
  private long sent;
  private long received;

  /** Takes the place in the load of each segment whose label has come. */
  private LongConsumer arrival = index -> {};

  Channels(KafkaConnection kafka, Topics topics, Load load, int count) {
    sender = new Sender(kafka, topics.input(), load, count, LINGER_MILLIS);
    consumer = Broker.consumer(kafka, topics.output(), "read_committed");
    labels = new long[count];
  }

  int count() {
    return labels.length;
  }

  long bytesSent() {
    return sender.bytes();
  }

  /** Sends that many events as fast as they are labelled, and returns how many that is a second. */
  double flood(long events, int inFlight) {
    arrival = index -> {};
    long last = sent + events;
    long start = System.nanoTime();
    while (sent < last) {
      for (int i = 0; i < 1000 && sent < last && sent - received < inFlight; i++) {
        sender.send(sent++);
      }
      awaitLabels(sent - inFlight + 1);
    }
    drain();
    return events * 1e9 / (System.nanoTime() - start);
  }

  /** Latencies in nanoseconds at a steady rate. */
  Histogram pace(double rate, Duration time) {
    Histogram latencies = send(rate, time);
    drain();
    return latencies;
  }

  /** The same, but the last labels are only added to the result by a {@link #drain}. */
  Histogram send(double rate, Duration time) {
    Histogram latencies = new Histogram(3);
    long first = sent;
    long last = first + (long) (rate * time.toMillis() / 1000);
    long start = System.nanoTime();
    arrival =
        index ->
            latencies.recordValue(
                System.nanoTime() - start - (long) ((index - first) * 1e9 / rate));
    while (sent < last) {
      long due = Math.min(last, first + (long) ((System.nanoTime() - start) * rate / 1e9));
      while (sent < due) {
        sender.send(sent++);
      }
      receive(Duration.ofMillis(1));
    }
    return latencies;
  }

  void drain() {
    awaitLabels(sent);
  }

  private void awaitLabels(long wanted) {
    long start = System.nanoTime();
    receive(Duration.ZERO);
    while (received < wanted) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        throw new IllegalStateException((wanted - received) + " labels have not come");
      }
      receive(Duration.ofMillis(5));
    }
  }

  private void receive(Duration wait) {
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(wait)) {
      if (Arrays.equals(
          record.value(), 0, LABEL_START.length, LABEL_START, 0, LABEL_START.length)) {
        int stream = Integer.parseInt(new String(record.key(), UTF_8));
        arrival.accept(labels[stream]++ * labels.length + stream);
        received++;
      }
    }
  }

  @Override
  public void close() {
    sender.close();
    consumer.close();
  }
}
