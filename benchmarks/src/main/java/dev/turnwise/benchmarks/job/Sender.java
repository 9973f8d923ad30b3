package dev.turnwise.benchmarks.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.event.InputEvent.Segment;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sends a load's segments, as an extractor would. */
final class Sender implements AutoCloseable {
  private final KafkaProducer<byte[], byte[]> producer;
  private final EventEncoder encoder = new EventEncoder();
  private final String topic;
  private final Load load;
  private final int streams;

  Sender(KafkaProducer<byte[], byte[]> producer, String topic, Load load, int streams) {
    this.producer = producer;
    this.topic = topic;
    this.load = load;
    this.streams = streams;
  }

  /** A record that fails shows as one whose label never comes. */
  void send(long index) {
    Segment segment = load.segment(index, streams);
    // By number, so that the partitions are equally long and run dry together.
    int partition = (int) (index % streams % Topics.DEFAULT_PARTITIONS);
    var unused =
        producer.send(
            new ProducerRecord<>(
                topic, partition, segment.stream().getBytes(UTF_8), encoder.encode(segment)));
  }

  @Override
  public void close() {
    producer.close();
  }
}
