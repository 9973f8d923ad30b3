package dev.turnwise.benchmarks.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.event.InputEvent;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sends a load's segments, as an extractor would. */
final class Sender implements AutoCloseable {
  private final KafkaProducer<byte[], byte[]> producer;
  private final EventEncoder encoder = new EventEncoder();
  private final String topic;
  private final Load load;
  private final int streams;

  private long bytes;

  Sender(KafkaConnection kafka, String topic, Load load, int streams, int lingerMillis) {
    Map<String, String> batching =
        Map.of("linger.ms", Integer.toString(lingerMillis), "batch.size", "262144");
    producer = new KafkaProducer<>(kafka.producerProperties(batching));
    this.topic = topic;
    this.load = load;
    this.streams = streams;
  }

  /** A record that fails shows as one whose label never comes. */
  void send(long index) {
    send(load.segment(index, streams));
  }

  void send(InputEvent event) {
    // By number, so that the partitions are equally long and run dry together.
    int partition = Integer.parseInt(event.stream()) % Topics.DEFAULT_PARTITIONS;
    byte[] value = encoder.encode(event);
    bytes += value.length;
    var unused =
        producer.send(
            new ProducerRecord<>(topic, partition, event.stream().getBytes(UTF_8), value));
  }

  /** Of the events sent so far. */
  long bytes() {
    return bytes;
  }

  @Override
  public void close() {
    producer.close();
  }
}
