package dev.turnwise.job.kafka;

import java.io.Serializable;
import org.apache.kafka.clients.producer.ProducerRecord;

/** How a sink's values become Kafka records. */
@FunctionalInterface
public interface RecordEncoding<T> extends Serializable {
  /**
   * Must not throw or exceed {@code room}: either would restart the job on this value for ever.
   *
   * @param room bytes for the key, the value and the headers together
   */
  ProducerRecord<byte[], byte[]> encode(T value, String topic, int room);
}
