package dev.turnwise.job.kafka;

import java.time.Duration;

/**
 * What one deployment wants of Kafka.
 *
 * @param transactionalPrefix see {@link Transactions#prefixOf}
 */
public record KafkaSettings(
    KafkaConnection connection,
    Topics topics,
    StartFrom startFrom,
    Delivery delivery,
    String transactionalPrefix,
    Duration checkpointInterval) {
  /** For a job that reads its topic from the start, and is the only one to write its output. */
  public static KafkaSettings of(
      KafkaConnection connection, Topics topics, Delivery delivery, Duration checkpointInterval) {
    return new KafkaSettings(
        connection,
        topics,
        StartFrom.Named.EARLIEST,
        delivery,
        Transactions.prefixOf(topics.output()),
        checkpointInterval);
  }
}
