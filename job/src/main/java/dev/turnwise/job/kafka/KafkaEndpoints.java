package dev.turnwise.job.kafka;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.job.internal.connector.MendedSink;
import dev.turnwise.job.internal.connector.OneTopicSource;
import dev.turnwise.job.internal.registry.SchemaAwaitingSource;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.operators.RawRecord;
import dev.turnwise.operators.RejectedRecord;
import dev.turnwise.registry.Framer;
import dev.turnwise.registry.SchemaRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The job's source and sinks. Whatever would make them fail later, where Flink would restart them
 * for ever, is refused by {@link #prepare}.
 */
public final class KafkaEndpoints {
  /** A batch's header and a record's, with room to spare. */
  static final int RECORD_OVERHEAD = 128;

  /** Holds any rejection's headers. */
  static final int SMALLEST_REJECTED_LIMIT = 4 << 10;

  /** Holds any label, with ids of full length in which every character is escaped. */
  static final int SMALLEST_OUTPUT_LIMIT = 16 << 10;

  private static final int STOCK_RECORD_LIMIT = 1 << 20;
  private static final int BATCH_BYTES = 64 << 10;

  private final KafkaSettings settings;
  private final @Nullable Transactions transactions;
  private final String inputTopicId;
  private final OffsetsInitializer start;
  private final int outputLimit;
  private final int rejectedLimit;

  private KafkaEndpoints(KafkaSettings settings, KafkaCluster cluster) {
    this.settings = settings;
    checkClientProperties();
    transactions = settings.delivery() == Delivery.EXACTLY_ONCE ? agreeTransactions(cluster) : null;
    Topics topics = settings.topics();
    cluster.createTopics(topics.names(), topics.partitions());
    refuseCompaction(cluster, topics.rejected());
    inputTopicId = cluster.describe(topics.input()).topicId().toString();
    start = startingOffsets(cluster);
    outputLimit = recordLimit(cluster, topics.output(), SMALLEST_OUTPUT_LIMIT);
    rejectedLimit = recordLimit(cluster, topics.rejected(), SMALLEST_REJECTED_LIMIT);
  }

  /** Checks the settings against the brokers, and creates the topics that are missing. */
  public static KafkaEndpoints prepare(KafkaSettings settings) {
    try (KafkaCluster cluster = KafkaCluster.connect(settings.connection())) {
      return new KafkaEndpoints(settings, cluster);
    }
  }

  /** Refuses a prefix that a running job uses. Takes a few seconds if any job ever has. */
  public void refuseRunningTwin() {
    if (transactions != null) {
      try (KafkaCluster cluster = KafkaCluster.connect(settings.connection())) {
        transactions.checkUnused(cluster, settings.connection());
      }
    }
  }

  /** Empty with at-least-once delivery. */
  public Optional<Duration> transactionTimeout() {
    return Optional.ofNullable(transactions).map(Transactions::timeout);
  }

  /** Tells the input topic from one of the same name on another cluster, or made again. */
  public String inputTopicId() {
    return inputTopicId;
  }

  public KafkaSource<RawRecord> source() {
    return KafkaSource.<RawRecord>builder()
        .setProperties(consumerProperties())
        .setTopics(settings.topics().input())
        .setStartingOffsets(start)
        .setDeserializer(new RawRecordDeserializer())
        .build();
  }

  /** The {@link #source} that refuses another topic's state. */
  @Internal
  public Source<RawRecord, ?, ?> checkedSource() {
    return new OneTopicSource<>(source(), settings.topics().input());
  }

  /** The {@link #checkedSource()} that emits a record only once its schemas are known. */
  @Internal
  public Source<RawRecord, ?, ?> checkedSource(SchemaRegistry registry) {
    return new SchemaAwaitingSource(source(), settings.topics().input(), registry);
  }

  public Sink<OutputEvent> labels() {
    return labels(Framer.PLAIN);
  }

  /** The sink of {@link #labels()}, in any format. */
  @Internal
  public Sink<OutputEvent> labels(Framer framer) {
    return output(new EventEncoding(framer));
  }

  /** The sink of {@link #labels()}, for other values. */
  public <T> Sink<T> output(RecordEncoding<T> encoding) {
    return sink("labels", settings.topics().output(), outputLimit, encoding);
  }

  public Sink<RejectedRecord> rejections() {
    return sink("rejected", settings.topics().rejected(), rejectedLimit, new RejectionEncoding());
  }

  private <T> Sink<T> sink(String role, String topic, int limit, RecordEncoding<T> encoding) {
    Properties producer = producerProperties(limit);
    TopicSerializer<T> serializer = new TopicSerializer<>(topic, limit - RECORD_OVERHEAD, encoding);
    if (transactions == null) {
      return new MendedSink<>(producer, serializer, null);
    }
    producer.setProperty(
        Transactions.TIMEOUT_KEY, Long.toString(transactions.timeout().toMillis()));
    return new MendedSink<>(producer, serializer, transactions.prefix() + "-" + role);
  }

  private Properties consumerProperties() {
    Properties consumer =
        settings
            .connection()
            .consumerProperties(
                Map.of(
                    "group.id", "turnwise-" + settings.topics().output(),
                    "partition.discovery.interval.ms", "10000",
                    "max.poll.records", "2000",
                    // The system's own, which grows with the load.
                    "receive.buffer.bytes", "-1"));
    // Offsets are committed with checkpoints, or `--start-from committed` would skip records.
    consumer.setProperty("enable.auto.commit", "false");
    return consumer;
  }

  private Properties producerProperties(int recordLimit) {
    // In a transaction nothing is seen before the checkpoint, so waiting for a full batch is free.
    String linger = settings.delivery() == Delivery.EXACTLY_ONCE ? "50" : "2";
    Properties producer =
        settings
            .connection()
            .producerProperties(
                Map.of(
                    "linger.ms",
                    linger,
                    "batch.size",
                    Integer.toString(Math.min(BATCH_BYTES, recordLimit))));
    // Either kind of delivery rests on these, whatever a shared properties file says.
    producer.setProperty("acks", "all");
    producer.setProperty("enable.idempotence", "true");
    return producer;
  }

  private void checkClientProperties() {
    try {
      var unusedProducer = new ProducerConfig(producerProperties(STOCK_RECORD_LIMIT));
      var unusedConsumer = new ConsumerConfig(consumerProperties());
    } catch (KafkaException e) {
      throw KafkaFailures.explain(settings.connection(), e);
    }
  }

  private Transactions agreeTransactions(KafkaCluster cluster) {
    Transactions.checkReplication(cluster, settings.connection());
    Duration timeout =
        Transactions.timeout(
            usersNumber(Transactions.TIMEOUT_KEY).map(Duration::ofMillis),
            cluster
                .brokerSetting("transaction.max.timeout.ms")
                .map(Long::parseLong)
                .map(Duration::ofMillis),
            settings.checkpointInterval());
    return new Transactions(settings.transactionalPrefix(), timeout);
  }

  private static void refuseCompaction(KafkaCluster cluster, String topic) {
    if (cluster.topicSetting(topic, "cleanup.policy").orElse("").contains("compact")) {
      throw new BadInputException(
          "topic " + topic,
          "is compacted, so it cannot take a record without a key; set its cleanup.policy to delete, or choose another --rejected-topic");
    }
  }

  /**
   * The connector's own {@code latest} and {@code timestamp} would also jump to the end whenever
   * retention overtakes a saved offset, skipping records that are still there.
   */
  private OffsetsInitializer startingOffsets(KafkaCluster cluster) {
    if (settings.startFrom() == StartFrom.Named.EARLIEST) {
      return OffsetsInitializer.earliest();
    } else if (settings.startFrom() == StartFrom.Named.COMMITTED) {
      return OffsetsInitializer.offsets(Map.of());
    }
    String topic = settings.topics().input();
    Map<TopicPartition, Long> offsets = cluster.offsets(topic, OffsetSpec.latest());
    if (settings.startFrom() instanceof StartFrom.Time time) {
      offsets.putAll(
          cluster.offsets(topic, OffsetSpec.forTimestamp(time.instant().toEpochMilli())));
    }
    return OffsetsInitializer.offsets(offsets);
  }

  private int recordLimit(KafkaCluster cluster, String topic, int smallest) {
    int limit =
        Math.min(
            cluster
                .topicSetting(topic, "max.message.bytes")
                .map(Integer::parseInt)
                .orElse(Integer.MAX_VALUE),
            usersNumber("max.request.size").orElse(STOCK_RECORD_LIMIT));
    if (limit < smallest) {
      throw new BadInputException(
          "topic " + topic,
          "takes records of %s bytes at most; raise its max.message.bytes and the client's max.request.size to %s or more"
              .formatted(limit, smallest));
    }
    // The broker measures a record after compression, by which noise grows: with snappy by a sixth.
    return isCompressed(cluster, topic) ? limit / 5 * 4 : limit;
  }

  private boolean isCompressed(KafkaCluster cluster, String topic) {
    String byClient =
        settings.connection().clientProperties(Map.of()).getProperty("compression.type", "none");
    String byTopic = cluster.topicSetting(topic, "compression.type").orElse("producer");
    return !Set.of("none", "producer", "uncompressed")
        .containsAll(List.of(byClient.strip(), byTopic));
  }

  private Optional<Integer> usersNumber(String key) {
    return Optional.ofNullable(settings.connection().clientProperties(Map.of()).getProperty(key))
        .map(number -> Integer.parseInt(number.strip()));
  }
}
