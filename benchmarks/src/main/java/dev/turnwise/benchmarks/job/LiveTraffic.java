package dev.turnwise.benchmarks.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.HdrHistogram.Histogram;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/**
 * Feeds a running job and reads its labels. A stream's nth label answers its nth segment, whose
 * latency counts from when it was due to be sent: a sender that falls behind hides nothing.
 */
final class LiveTraffic implements AutoCloseable {
  private static final int STREAMS = 100;
  private static final int IN_FLIGHT = 20_000;

  /** A stock producer's. */
  private static final int LINGER_MILLIS = 5;

  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(2);
  private static final byte[] LABEL_START = "{\"type\":\"label\"".getBytes(UTF_8);

  private final JobProcess job;
  private final Sender sender;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final long[] labels = new long[STREAMS];
  private long sent;
  private long received;

  LiveTraffic(Contender contender, Broker broker, Load load, Path scratch) throws IOException {
    Topics topics = broker.create("live-" + contender.name());
    job =
        new JobProcess(contender, Delivery.AT_LEAST_ONCE, broker.servers(), topics, "1g", scratch);
    sender = broker.sender(topics.input(), load, STREAMS, LINGER_MILLIS);
    consumer = broker.consumer(topics.output());
  }

  /** The most events a second that go through, with sender, broker and reader on this machine. */
  double saturate(Duration time) throws IOException {
    job.recordsRead();
    long before = received;
    long start = System.nanoTime();
    while (System.nanoTime() - start < time.toNanos()) {
      for (int i = 0; i < 1000 && sent - received < IN_FLIGHT; i++) {
        sender.send(sent++);
      }
      receive(Duration.ofMillis(sent - received < IN_FLIGHT ? 0 : 5), index -> {});
    }
    drain(index -> {});
    return (received - before) * 1e9 / (System.nanoTime() - start);
  }

  /** Latencies in nanoseconds at a steady rate. */
  Histogram pace(double rate, Duration time) {
    Histogram latencies = new Histogram(3);
    long first = sent;
    long last = first + (long) (rate * time.toMillis() / 1000);
    long start = System.nanoTime();
    LongConsumer arrival =
        index ->
            latencies.recordValue(
                System.nanoTime() - start - (long) ((index - first) * 1e9 / rate));
    while (sent < last) {
      long due = Math.min(last, first + (long) ((System.nanoTime() - start) * rate / 1e9));
      while (sent < due) {
        sender.send(sent++);
      }
      receive(Duration.ofMillis(1), arrival);
    }
    drain(arrival);
    return latencies;
  }

  private void drain(LongConsumer arrival) {
    long start = System.nanoTime();
    while (received < sent) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        throw new IllegalStateException((sent - received) + " labels have not come");
      }
      receive(Duration.ofMillis(5), arrival);
    }
  }

  /** Passes the place in the load of each segment whose label has come. */
  private void receive(Duration wait, LongConsumer arrival) {
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(wait)) {
      if (Arrays.equals(
          record.value(), 0, LABEL_START.length, LABEL_START, 0, LABEL_START.length)) {
        int stream = Integer.parseInt(new String(record.key(), UTF_8));
        arrival.accept(labels[stream]++ * STREAMS + stream);
        received++;
      }
    }
  }

  @Override
  public void close() throws IOException {
    sender.close();
    consumer.close();
    job.close();
  }
}
