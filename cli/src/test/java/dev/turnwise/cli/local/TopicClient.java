package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.job.kafka.KafkaCluster;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.registry.FramedDecoder;
import dev.turnwise.registry.FramedRecord;
import dev.turnwise.registry.SchemaRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;

/** A job's user: writes its input topic, and keeps all that its other two topics have shown. */
final class TopicClient implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(3);

  private final KafkaConnection connection;
  private final Topics topics;
  private final KafkaProducer<byte[], byte[]> producer;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final EventEncoder encoder = new EventEncoder();
  private final List<String> output = new ArrayList<>();
  private final List<ConsumerRecord<byte[], byte[]>> rejected = new ArrayList<>();
  private final List<byte[]> framed = new ArrayList<>();
  private FramedDecoder decoder = new FramedDecoder(null);
  private long segmentsSent;
  private long labelsSeen;

  TopicClient(KafkaConnection connection, Topics topics) {
    this.connection = connection;
    this.topics = topics;
    try (KafkaCluster cluster = KafkaCluster.connect(connection)) {
      cluster.createTopics(topics.names(), topics.partitions());
    }
    producer =
        new KafkaProducer<>(connection.producerProperties(Map.of("max.request.size", "4000000")));
    consumer =
        new KafkaConsumer<>(
            connection.consumerProperties(
                Map.of("auto.offset.reset", "earliest", "fetch.max.wait.ms", "20")));
    consumer.assign(
        List.of(topics.output(), topics.rejected()).stream()
            .flatMap(topic -> consumer.partitionsFor(topic).stream())
            .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
            .toList());
  }

  static TopicClient onSharedBroker() {
    return new TopicClient(TestBroker.shared().connection(), TestBroker.newTopics());
  }

  static void await(String what, Callable<Boolean> condition) {
    Awaitility.await(what)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(10))
        .atMost(PATIENCE)
        .until(condition);
  }

  Topics topics() {
    return topics;
  }

  /** The options that point a job at these topics. */
  List<Object> options() {
    return List.of(
        "--bootstrap-servers",
        connection.servers(),
        "--input-topic",
        topics.input(),
        "--output-topic",
        topics.output(),
        "--rejected-topic",
        topics.rejected());
  }

  void send(List<? extends InputEvent> events) {
    for (InputEvent event : events) {
      segmentsSent += event instanceof Segment ? 1 : 0;
      producer.send(
          new ProducerRecord<>(
              topics.input(), event.stream().getBytes(UTF_8), encoder.encode(event)));
    }
    producer.flush();
  }

  /** With these values in place of the events' JSON, one for each. */
  void send(List<InputEvent> events, List<byte[]> values) {
    for (int i = 0; i < events.size(); i++) {
      producer.send(
          new ProducerRecord<>(
              topics.input(), events.get(i).stream().getBytes(UTF_8), values.get(i)));
    }
  }

  /** Framed output is shown as the JSON that it stands for. */
  void readWith(SchemaRegistry registry) {
    decoder = new FramedDecoder(registry);
  }

  /** The values on the output topic that are not plain JSON. */
  List<byte[]> framedOutput() {
    return framed;
  }

  Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record) {
    return producer.send(record);
  }

  /**
   * Sends the events bit by bit, and does the harm as soon as some of their labels are committed:
   * while later ones are in an open transaction, and others are yet to be read.
   */
  void sendAndMeanwhile(List<InputEvent> events, Runnable harm) {
    long earlier = segmentsSent;
    int bit = Math.max(1, events.size() / 50);
    int[] sent = {0};
    await(
        "new labels",
        () -> {
          int to = Math.min(sent[0] + bit, events.size() - 2 * bit);
          send(events.subList(sent[0], to));
          sent[0] = to;
          poll();
          return labelsSeen > earlier;
        });
    send(events.subList(sent[0], events.size()));
    harm.run();
  }

  /** Each stream's committed events so far. */
  Map<String, List<String>> output() {
    poll();
    return Broadcasts.byStream(output.stream());
  }

  List<ConsumerRecord<byte[], byte[]>> rejected() {
    poll();
    return rejected;
  }

  void awaitOutput(String text, long times) {
    await(
        times + " events with " + text,
        () -> {
          poll();
          return output.stream().filter(line -> line.contains(text)).count() >= times;
        });
  }

  void awaitSummaries(long streams) {
    awaitOutput("\"summary\"", streams);
  }

  /** Call it once the job has stopped, so that nothing more can come. */
  void assertWholeOutputIs(Map<String, List<String>> expected) {
    readToEnd();
    Map<String, List<String>> actual = output();
    assertThat(actual.keySet()).isEqualTo(expected.keySet());
    expected.forEach(
        (stream, events) -> assertThat(actual.get(stream)).as(stream).isEqualTo(events));
  }

  void readToEnd() {
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
    await(
        "the end of the topics",
        () -> {
          poll();
          return ends.entrySet().stream()
              .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
        });
  }

  private void poll() {
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(5))) {
      if (record.topic().equals(topics.rejected())) {
        rejected.add(record);
      } else {
        byte[] json = record.value();
        if (json[0] == 0) {
          framed.add(json);
          json = encoder.encode(decoder.output(FramedRecord.of(record)));
        }
        String line = new String(json, UTF_8);
        assertThat(line).contains("\"" + new String(record.key(), UTF_8) + "\"");
        labelsSeen += line.contains("\"label\"") ? 1 : 0;
        output.add(line);
      }
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
