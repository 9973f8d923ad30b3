package dev.turnwise.benchmarks.job;

import dev.turnwise.cli.local.EmbeddedBroker;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.job.kafka.KafkaCluster;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** The embedded broker, on loopback, with what the benchmarks ask of it. */
final class Broker implements AutoCloseable {
  private static final int RECORD_BYTES = 1500;

  /** For the output and the checkpoints. */
  private static final long SPARE_BYTES = 8L << 30;

  private final Path folder;
  private final EmbeddedBroker broker;
  private int outputs;

  Broker(Path folder) {
    this.folder = folder;
    broker = EmbeddedBroker.start(folder, 0);
  }

  static Topics topics(String input, String output) {
    return new Topics(input, output, output + "-rejected", Topics.DEFAULT_PARTITIONS);
  }

  String servers() {
    return broker.servers();
  }

  KafkaConnection connection() {
    return broker.connection();
  }

  /** That input topic, and an output topic that nobody has used. */
  Topics create(String input) {
    Topics topics = topics(input, "labels" + outputs++);
    try (KafkaCluster cluster = KafkaCluster.connect(broker.connection())) {
      cluster.createTopics(topics.names(), topics.partitions());
    }
    return topics;
  }

  /** Writes a backlog, through to the disk, so that no job has to share the disk with it. */
  void fill(String topic, Load load, int streams, long events) throws IOException {
    long needed = events * RECORD_BYTES + SPARE_BYTES;
    if (Files.getFileStore(folder).getUsableSpace() < needed) {
      throw new BadInputException(
          folder,
          "needs %s GB; free some, or set java.io.tmpdir in JAVA_TOOL_OPTIONS"
              .formatted(needed >> 30));
    }
    create(topic);
    try (Sender sender = new Sender(connection(), topic, load, streams, 20)) {
      for (long i = 0; i < events; i++) {
        sender.send(i);
      }
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".log")).toList()) {
        try (FileChannel channel = FileChannel.open(file)) {
          channel.force(false);
        }
      }
    }
  }

  /** Reads a topic from its start. */
  static KafkaConsumer<byte[], byte[]> consumer(
      KafkaConnection kafka, String topic, String isolation) {
    KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(
            kafka.consumerProperties(
                Map.of("isolation.level", isolation, "auto.offset.reset", "earliest")));
    consumer.assign(
        IntStream.range(0, Topics.DEFAULT_PARTITIONS)
            .mapToObj(i -> new TopicPartition(topic, i))
            .toList());
    return consumer;
  }

  long size(String topic) {
    try (KafkaConsumer<byte[], byte[]> consumer =
        consumer(connection(), topic, "read_uncommitted")) {
      return consumer.endOffsets(consumer.assignment()).values().stream()
          .mapToLong(Long::longValue)
          .sum();
    }
  }

  @Override
  public void close() {
    broker.close();
  }
}
