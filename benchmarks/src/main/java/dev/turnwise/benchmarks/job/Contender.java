package dev.turnwise.benchmarks.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.cli.local.LocalCluster;
import dev.turnwise.cli.local.LocalJob;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.job.DiarizationJob;
import dev.turnwise.job.FlinkSettings;
import dev.turnwise.job.HeapChangelog;
import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.KafkaEndpoints;
import dev.turnwise.job.kafka.KafkaSettings;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.Presets;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.stream.Algorithm;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.operators.DiarizationSettings;
import dev.turnwise.operators.RawRecord;
import dev.turnwise.operators.Timeouts;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A dataflow to measure. */
enum Contender {
  PASS_THROUGH("pass-through"),
  VB("vb"),
  REFINE("refine");

  /** The command's own. */
  private static final Timeouts TIMEOUTS = new Timeouts(Duration.ofSeconds(5), Duration.ofHours(1));

  private static final byte[] LABEL =
      new EventEncoder()
          .encode(
              new OutputEvent.Label(
                  "50", 5000, 4800.96, 4802.4, "spk2", 0.999, Double.NaN, false, false, null));

  private final String title;

  Contender(String title) {
    this.title = title;
  }

  /** Starts it on a cluster inside this process, with the defaults of {@code run}. */
  LocalJob start(
      KafkaConnection kafka, Topics topics, Delivery delivery, int parallelism, Path scratch) {
    Configuration settings =
        FlinkSettings.defaults(delivery)
            .set(CoreOptions.DEFAULT_PARALLELISM, parallelism)
            .set(RestartStrategyOptions.RESTART_STRATEGY, "none");
    Duration interval = settings.get(CheckpointingOptions.CHECKPOINTING_INTERVAL);
    LocalCluster cluster = LocalCluster.start(settings, scratch);
    StreamExecutionEnvironment environment = cluster.environment();
    addTo(environment, KafkaEndpoints.prepare(KafkaSettings.of(kafka, topics, delivery, interval)));
    LocalJob job = cluster.submit(environment);
    job.awaitRunning();
    return job;
  }

  private void addTo(StreamExecutionEnvironment environment, KafkaEndpoints kafka) {
    if (this == PASS_THROUGH) {
      passThrough(environment, kafka);
      return;
    }
    Algorithm algorithm = this == VB ? Algorithm.VB : Algorithm.REFINE;
    Diarizer diarizer =
        Diarizer.builder().model(Presets.butResnet101()).algorithm(algorithm).build();
    HeapChangelog.enable(environment);
    DiarizationJob.addTo(environment, new DiarizationSettings(diarizer, TIMEOUTS), kafka);
  }

  /** The job's source, shuffle and sink, with no decoding and no state. */
  private static void passThrough(StreamExecutionEnvironment environment, KafkaEndpoints kafka) {
    environment.configure(new Configuration().set(PipelineOptions.OBJECT_REUSE, true));
    environment
        .fromSource(kafka.source(), WatermarkStrategy.noWatermarks(), "embeddings", RawRecord.TYPE)
        .keyBy(record -> new String(Objects.requireNonNull(record.key()), UTF_8), Types.STRING)
        .sinkTo(
            kafka.<RawRecord>output(
                (record, topic, room) -> new ProducerRecord<>(topic, record.key(), LABEL)));
  }

  @Override
  public String toString() {
    return title;
  }
}
