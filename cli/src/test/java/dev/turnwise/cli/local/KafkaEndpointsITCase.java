package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.job.DiarizationJob;
import dev.turnwise.job.FlinkSettings;
import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.KafkaEndpoints;
import dev.turnwise.job.kafka.KafkaSettings;
import dev.turnwise.job.kafka.StartFrom;
import dev.turnwise.job.kafka.Transactions;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.operators.DiarizationSettings;
import dev.turnwise.operators.Timeouts;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The source and the sinks on a real broker. Each record here is a stream of one segment. */
class KafkaEndpointsITCase {
  private static final Duration INTERVAL = Duration.ofMillis(100);

  /** A recent time, so that retention spares the records. */
  private static final long NOON = System.currentTimeMillis();

  private final TopicClient client = TopicClient.onSharedBroker();
  private final Admin admin =
      Admin.create(Map.of("bootstrap.servers", TestBroker.shared().servers()));
  private final String prefix = Transactions.prefixOf(client.topics().output());
  private LocalCluster cluster;

  @BeforeEach
  void startCluster(@TempDir Path scratch) {
    cluster =
        LocalCluster.start(
            FlinkSettings.defaults(Delivery.EXACTLY_ONCE)
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, INTERVAL),
            scratch);
  }

  @AfterEach
  void stop() {
    cluster.close();
    admin.close();
    client.close();
  }

  @ParameterizedTest
  @CsvSource({"earliest, a b c new", "latest, new", "committed, b c new", "two o'clock, c new"})
  void aFirstStartBeginsWhereItIsTold(String where, String streams) throws Exception {
    client.send(record("a", 0, NOON)).get();
    client.send(record("b", 0, NOON + 1)).get();
    client.send(record("c", 0, NOON + 2)).get();
    admin
        .alterConsumerGroupOffsets(
            "turnwise-" + client.topics().output(),
            Map.of(new TopicPartition(client.topics().input(), 0), new OffsetAndMetadata(1)))
        .all()
        .get();
    start(StartFrom.parse(where.replace("two o'clock", Long.toString(NOON + 2))));
    client.send(record("new", 0, NOON));
    assertStreamsOnceNewIsSeen(streams.split(" "));
  }

  @Test
  void aPartitionThatIsAddedIsReadFromItsStart() throws Exception {
    start(StartFrom.Named.LATEST);
    client.send(record("first", 0, NOON));
    client.awaitOutput("first", 1);
    int added = client.topics().partitions();
    admin
        .createPartitions(Map.of(client.topics().input(), NewPartitions.increaseTo(added + 1)))
        .all()
        .get();
    client.send(record("new", added, NOON));
    assertStreamsOnceNewIsSeen("first", "new");
  }

  /** Noise grows when it is compressed, here by the broker. */
  @Test
  void aRejectionThatOnlyFitsUncompressedIsCut() throws Exception {
    int limit = 900_000;
    ConfigResource topic =
        new ConfigResource(ConfigResource.Type.TOPIC, client.topics().rejected());
    admin
        .incrementalAlterConfigs(
            Map.of(
                topic,
                List.of(setting("compression.type", "gzip"), setting("max.message.bytes", limit))))
        .all()
        .get();
    TopicClient.await(
        "the broker to hear of it",
        () ->
            admin
                .describeConfigs(List.of(topic))
                .all()
                .get()
                .get(topic)
                .get("compression.type")
                .value()
                .equals("gzip"));
    byte[] noise = new byte[2 * limit];
    new Random(1).nextBytes(noise);
    LocalJob job = start(StartFrom.Named.EARLIEST).job();
    client.send(new ProducerRecord<>(client.topics().input(), noise));
    TopicClient.await(
        "the rejection",
        () -> {
          job.checkHealthy();
          return !client.rejected().isEmpty();
        });
    assertThat(noise).startsWith(client.rejected().get(0).value());
  }

  @Test
  void abortedInputIsNotRead() {
    try (var producer = new KafkaProducer<byte[], byte[]>(transactional())) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(record("aborted", 0, NOON));
      producer.flush();
      producer.abortTransaction();
    }
    start(StartFrom.Named.EARLIEST);
    client.send(record("new", 0, NOON));
    assertStreamsOnceNewIsSeen("new");
  }

  @Test
  void transactionalIdsAreFewAndNoSecondJobGetsThem() throws Exception {
    KafkaEndpoints kafka = start(StartFrom.Named.EARLIEST).kafka();
    for (int checkpoint = 1; checkpoint <= 12; checkpoint++) {
      client.send(record("stream " + checkpoint, 0, NOON));
      client.awaitOutput("stream ", checkpoint);
    }
    assertThat(admin.listTransactions().all().get())
        .filteredOn(listing -> listing.transactionalId().startsWith(prefix))
        .as("without pooling, two for each checkpoint")
        .hasSizeBetween(2, 12);
    assertThatThrownBy(kafka::refuseRunningTwin)
        .hasMessageContainingAll(prefix, "--transactional-prefix");
  }

  @Test
  void aTwinIsSeenBetweenItsCheckpointsAndLeavesNoThreadBehind(@TempDir Path scratch) {
    cluster.close();
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    cluster =
        LocalCluster.start(
            FlinkSettings.defaults(Delivery.EXACTLY_ONCE)
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofMinutes(5)),
            scratch);
    Started started = start(StartFrom.Named.EARLIEST);
    started.job().awaitRunning();

    assertThatThrownBy(started.kafka()::refuseRunningTwin).hasMessageContaining(prefix);

    cluster.close();
    TopicClient.await(
        "its Kafka clients to end",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread))
                .noneMatch(
                    thread -> thread.getName().matches("(kafka-(admin|producer)|turnwise).*")));
  }

  private record Started(KafkaEndpoints kafka, LocalJob job) {}

  private static AlterConfigOp setting(String key, Object value) {
    return new AlterConfigOp(new ConfigEntry(key, value.toString()), AlterConfigOp.OpType.SET);
  }

  private Started start(StartFrom where) {
    KafkaConnection connection =
        new KafkaConnection(
            TestBroker.shared().servers(),
            Map.of("partition.discovery.interval.ms", "200", "default.api.timeout.ms", "120000"));
    KafkaEndpoints kafka =
        KafkaEndpoints.prepare(
            new KafkaSettings(
                connection,
                client.topics(),
                where,
                Delivery.EXACTLY_ONCE,
                prefix,
                Duration.ofMinutes(1)));
    StreamExecutionEnvironment environment = cluster.environment();
    DiarizationJob.addTo(
        environment, new DiarizationSettings(Diarizer.builder().build(), Timeouts.OFF), kafka);
    LocalJob job = cluster.submit(environment);
    job.awaitRunning();
    return new Started(kafka, job);
  }

  private Properties transactional() {
    Properties properties = TestBroker.shared().connection().producerProperties(Map.of());
    properties.setProperty("transactional.id", "extractor");
    return properties;
  }

  private void assertStreamsOnceNewIsSeen(String... streams) {
    TopicClient.await("the stream new", () -> client.output().containsKey("new"));
    TopicClient.await(
        "as many streams as expected", () -> client.output().size() >= streams.length);
    client.readToEnd();
    assertThat(client.output()).containsOnlyKeys(streams);
  }

  private ProducerRecord<byte[], byte[]> record(String stream, int partition, long timestamp) {
    byte[] value = new EventEncoder().encode(new Segment(stream, 0, 1, new float[] {1, 2}));
    return new ProducerRecord<>(
        client.topics().input(), partition, timestamp, stream.getBytes(UTF_8), value);
  }
}
