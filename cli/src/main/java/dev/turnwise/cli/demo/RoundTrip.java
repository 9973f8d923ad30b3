package dev.turnwise.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.cli.client.EventSender;
import dev.turnwise.cli.client.TopicFollower;
import dev.turnwise.cli.local.EmbeddedBroker;
import dev.turnwise.cli.local.LocalCluster;
import dev.turnwise.cli.local.LocalJob;
import dev.turnwise.cli.terminal.Progress;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.formats.input.Item;
import dev.turnwise.job.DiarizationJob;
import dev.turnwise.job.FlinkSettings;
import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.KafkaEndpoints;
import dev.turnwise.job.kafka.KafkaSettings;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.operators.DiarizationSettings;
import dev.turnwise.operators.Timeouts;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Sends events into Kafka, has the job of {@code run} label them exactly once, and reads the
 * answers back. The broker and the cluster live only for this, on free ports.
 *
 * @param narrator is told of each step
 */
public record RoundTrip(Diarizer diarizer, Path scratch, Consumer<String> narrator) {
  private static final Topics TOPICS = Topics.DEFAULT;
  private static final int PARALLELISM = 2;

  /**
   * Returns when each stream's summary is back.
   *
   * @param source gives admitted events, and ends every stream
   * @param rejections takes the events that only a stream's state could turn away
   */
  public void run(
      Consumer<Consumer<InputEvent>> source,
      Consumer<OutputEvent> answers,
      Consumer<Item> rejections) {
    Configuration flink =
        FlinkSettings.defaults(Delivery.EXACTLY_ONCE)
            .set(CoreOptions.DEFAULT_PARALLELISM, PARALLELISM);
    narrator.accept("Starting Kafka and Flink in this process");
    try (EmbeddedBroker broker = EmbeddedBroker.start(scratch.resolve("kafka"), 0);
        LocalCluster cluster = LocalCluster.start(flink, scratch.resolve("flink"))) {
      KafkaEndpoints kafka =
          KafkaEndpoints.prepare(
              KafkaSettings.of(
                  broker.connection(),
                  TOPICS,
                  Delivery.EXACTLY_ONCE,
                  flink.get(CheckpointingOptions.CHECKPOINTING_INTERVAL)));
      StreamExecutionEnvironment environment = cluster.environment();
      DiarizationJob.addTo(environment, new DiarizationSettings(diarizer, Timeouts.OFF), kafka);
      LocalJob job = cluster.submit(environment);
      try (EventSender sender = new EventSender(broker.connection(), TOPICS.input())) {
        source.accept(sender);
        sender.flush();
        narrator.accept(
            "Labelling %s of %s: Kafka, the Flink job, and Kafka again"
                .formatted(
                    Text.count(sender.segments(), "segment"),
                    Text.count(sender.streams(), "stream")));
        receive(broker.connection(), job, sender, answers);
      }
      receiveRejections(broker.servers(), rejections);
    }
  }

  private static void receive(
      KafkaConnection kafka, LocalJob job, EventSender sent, Consumer<OutputEvent> answers) {
    try (TopicFollower labels = new TopicFollower(kafka, TOPICS.output(), Long.MAX_VALUE);
        Progress progress = Progress.of("labels", sent.segments())) {
      long summaries = 0;
      while (summaries < sent.streams()) {
        job.checkHealthy();
        for (ConsumerRecord<byte[], byte[]> record : labels.poll()) {
          OutputEvent event = OutputEventDecoder.decode(record.value());
          summaries += event instanceof OutputEvent.Summary ? 1 : 0;
          progress.advance(event instanceof OutputEvent.Label ? 1 : 0);
          answers.accept(event);
        }
      }
    }
  }

  private static void receiveRejections(String servers, Consumer<Item> rejections) {
    // They were written before the last summary was committed, but have a commit of their own.
    KafkaConnection kafka =
        new KafkaConnection(servers, Map.of("isolation.level", "read_uncommitted"));
    try (TopicFollower rejected = new TopicFollower(kafka, TOPICS.rejected(), Long.MAX_VALUE)) {
      while (!rejected.hasCaughtUp()) {
        for (ConsumerRecord<byte[], byte[]> record : rejected.poll()) {
          String code = header(record, "turnwise.reason");
          Rejection reason = Rejection.valueOf(code.toUpperCase(Locale.ROOT).replace('-', '_'));
          String place = "stream " + new String(record.key(), UTF_8);
          rejections.accept(
              new Item.Rejected(place, reason.because(header(record, "turnwise.message"))));
        }
      }
    }
  }

  private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
    return new String(record.headers().lastHeader(name).value(), UTF_8);
  }
}
