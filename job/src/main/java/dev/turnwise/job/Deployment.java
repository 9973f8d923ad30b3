package dev.turnwise.job;

import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.KafkaEndpoints;
import dev.turnwise.job.kafka.KafkaSettings;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.operators.DiarizationSettings;
import dev.turnwise.operators.Timeouts;
import dev.turnwise.registry.Framer;
import dev.turnwise.registry.SchemaRegistry;
import java.time.Duration;
import java.util.Optional;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * The streaming job that a command line asks for, on a local cluster or on a real one.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class Deployment {
  private final StreamingOptions options;
  private final Diarizer diarizer;
  private final Topics topics;
  private final Configuration flink;
  private @Nullable Framer labels;

  /**
   * Refuses a wrong call, and touches nothing.
   *
   * @param cluster the cluster's own options, which the command line overrides
   */
  public Deployment(StreamingOptions options, Diarizer diarizer, Configuration cluster) {
    this.options = options;
    this.diarizer = diarizer;
    try {
      topics =
          new Topics(
              options.inputTopic, options.outputTopic, options.rejectedTopic, options.partitions);
      flink = FlinkSettings.of(options, cluster);
    } catch (IllegalArgumentException | IllegalConfigurationException e) {
      throw options.wrongCall(e.getMessage());
    }
    if (options.transactionalPrefix != null && !options.transactionalPrefix.matches("\\S{1,200}")) {
      throw options.wrongCall("--transactional-prefix needs 1 to 200 characters, and no space");
    }
    options.wire.check();
  }

  /** The job's Flink options. A caller may add to them until {@link #addTo}. */
  public Configuration flink() {
    return flink;
  }

  public Topics topics() {
    return topics;
  }

  public Delivery delivery() {
    return options.delivery;
  }

  /** Fits the Flink options to the state that the job will start from, or refuses it. */
  public void fitTo(SavedState state) {
    state.fit(
        flink.get(DeploymentOptions.PROGRAM_CONFIG_ENABLED) ? flink : new Configuration(flink));
  }

  /** The schema registry, if the command line names one. Refuses wrong settings. */
  @Internal
  public Optional<SchemaRegistry> registry() {
    return options.wire.registry();
  }

  /** Registers the output's schema, if it has one and that has not been done yet. */
  @Internal
  public Framer register() {
    if (labels == null) {
      labels = options.wire.register(topics.output(), Framer.Events.OUTPUT);
    }
    return labels;
  }

  /**
   * Checks the brokers and creates the topics.
   *
   * @param ownPrefix for transactions, unless the user has named one
   */
  public KafkaEndpoints connect(KafkaConnection connection, String ownPrefix) {
    String prefix = options.transactionalPrefix == null ? ownPrefix : options.transactionalPrefix;
    Duration interval = flink.get(CheckpointingOptions.CHECKPOINTING_INTERVAL);
    return KafkaEndpoints.prepare(
        new KafkaSettings(
            connection, topics, options.startFrom, options.delivery, prefix, interval));
  }

  /** Whether the user has named the transactional prefix, and so may have named it twice. */
  public boolean hasNamedPrefix() {
    return options.transactionalPrefix != null;
  }

  public void addTo(StreamExecutionEnvironment environment, KafkaEndpoints kafka) {
    environment.configure(flink);
    HeapChangelog.enable(environment);
    DiarizationSettings settings =
        new DiarizationSettings(
            diarizer,
            new Timeouts(options.flushAfter, options.idleTimeout),
            options.resetStreams,
            kafka.transactionTimeout().orElse(Duration.ZERO));
    registry()
        .ifPresentOrElse(
            registry -> DiarizationJob.addTo(environment, settings, kafka, registry, register()),
            () -> DiarizationJob.addTo(environment, settings, kafka));
  }
}
