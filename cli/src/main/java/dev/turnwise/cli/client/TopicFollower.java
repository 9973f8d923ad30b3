package dev.turnwise.cli.client;

import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.KafkaFailures;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Reads what is committed to a topic, and leaves no trace: it joins no group and creates nothing.
 * It waits for a topic that is missing, finds new partitions and outlasts a broker's restart.
 */
public final class TopicFollower implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration SURVEY = Duration.ofSeconds(3);
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** What the last look at the topic found. */
  public enum State {
    FOLLOWING,
    NO_TOPIC,
    NO_BROKER
  }

  private final KafkaConnection connection;
  private final String topic;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Map<TopicPartition, Long> firstEnds = new HashMap<>();
  private State state = State.NO_TOPIC;
  private long surveyed;

  /** Begins at most {@code history} records before the end of each partition. */
  public TopicFollower(KafkaConnection connection, String topic, long history) {
    this.connection = connection;
    this.topic = topic;
    Map<String, String> defaults =
        Map.of(
            "enable.auto.commit", "false",
            "auto.offset.reset", "earliest",
            "allow.auto.create.topics", "false",
            "metadata.max.age.ms", "10000",
            "max.poll.records", "5000");
    consumer = explained(() -> new KafkaConsumer<>(connection.consumerProperties(defaults)));
    state = explained(() -> survey(history));
  }

  /** Waits a moment at most, unless the brokers have gone. */
  public Iterable<ConsumerRecord<byte[], byte[]>> poll() {
    if (System.nanoTime() - surveyed > SURVEY.toNanos()) {
      state = explained(() -> survey(Long.MAX_VALUE));
    }
    if (firstEnds.isEmpty()) {
      LockSupport.parkNanos(POLL.toNanos());
      return List.of();
    }
    return explained(() -> consumer.poll(POLL));
  }

  public State state() {
    return state;
  }

  /** Whether all has been read that was committed at the start. */
  public boolean hasCaughtUp() {
    return explained(
        () ->
            firstEnds.entrySet().stream()
                .allMatch(end -> consumer.position(end.getKey()) >= end.getValue()));
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  private State survey(long history) {
    try {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic, PATIENCE).stream()
              .map(partition -> new TopicPartition(topic, partition.partition()))
              .toList();
      Map<TopicPartition, Long> ends = new HashMap<>(consumer.endOffsets(partitions, PATIENCE));
      ends.keySet().removeAll(firstEnds.keySet());
      if (!ends.isEmpty()) {
        Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(ends.keySet(), PATIENCE);
        firstEnds.putAll(ends);
        consumer.assign(firstEnds.keySet());
        ends.forEach(
            (p, end) -> consumer.seek(p, Math.max(beginnings.getOrDefault(p, 0L), end - history)));
      }
      return partitions.isEmpty() ? State.NO_TOPIC : State.FOLLOWING;
    } catch (TimeoutException e) {
      return State.NO_BROKER;
    } finally {
      surveyed = System.nanoTime();
    }
  }

  private <T> T explained(Supplier<T> call) {
    try {
      return call.get();
    } catch (KafkaException e) {
      throw KafkaFailures.explain(connection, e);
    }
  }
}
