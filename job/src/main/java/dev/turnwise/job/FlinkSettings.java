package dev.turnwise.job;

import static org.apache.flink.configuration.CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE;
import static org.apache.flink.configuration.CheckpointingOptions.CHECKPOINTING_INTERVAL;
import static org.apache.flink.configuration.CoreOptions.DEFAULT_PARALLELISM;
import static org.apache.flink.configuration.DeploymentOptions.PROGRAM_CONFIG_ENABLED;
import static org.apache.flink.configuration.PipelineOptions.MAX_PARALLELISM;
import static org.apache.flink.configuration.StateBackendOptions.STATE_BACKEND;

import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.operators.StateCache;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateChangelogOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * The job's Flink options: our defaults, then the cluster's, then {@code -D}, then named options.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class FlinkSettings {
  /** The first savepoint fixes it for good. Its many divisors spread streams evenly. */
  private static final int KEY_GROUPS = 360;

  private static final Duration SHORTEST_CHECKPOINT_INTERVAL = Duration.ofMillis(10);

  private FlinkSettings() {}

  /** What the job runs with when nobody says otherwise. */
  public static Configuration defaults(Delivery delivery) {
    Configuration defaults =
        new Configuration()
            .set(PipelineOptions.NAME, "turnwise")
            .set(MAX_PARALLELISM, KEY_GROUPS)
            .set(CHECKPOINTING_INTERVAL, Duration.ofSeconds(1))
            .set(
                CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION)
            .set(CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true)
            // How much of the changelog a restart replays, against how often all state is written.
            .set(StateChangelogOptions.PERIODIC_MATERIALIZATION_INTERVAL, Duration.ofMinutes(2))
            .set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
            .set(
                RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF,
                Duration.ofSeconds(10));
    // Every read is of one key, and embeddings do not compress.
    defaults.setString("state.backend.rocksdb.use-bloom-filter", "true");
    defaults.setString("state.backend.rocksdb.compression.per.level", "NO_COMPRESSION");
    if (delivery == Delivery.AT_LEAST_ONCE) {
      defaults.set(ExecutionOptions.BUFFER_TIMEOUT, Duration.ofMillis(5));
    }
    return defaults;
  }

  /**
   * Throws {@link IllegalArgumentException} for what Flink would refuse later, or would hang on.
   */
  static Configuration of(StreamingOptions options, Configuration cluster) {
    Configuration settings = new Configuration(cluster);
    if (cluster.get(PROGRAM_CONFIG_ENABLED)) {
      settings = defaults(options.delivery);
      override(settings, cluster);
    }
    override(settings, Configuration.fromMap(options.flinkOptions));
    setIfGiven(settings, DEFAULT_PARALLELISM, options.parallelism);
    setIfGiven(settings, CHECKPOINTING_INTERVAL, options.checkpointInterval);
    setIfGiven(settings, StateRecoveryOptions.SAVEPOINT_PATH, options.savepoint);
    if (options.stateBackend != null) {
      settings.set(STATE_BACKEND, options.stateBackend.flinkName());
    }
    checkParallelism(settings);
    checkRuntime(settings);
    checkCheckpoints(settings, options.delivery);
    var unused = StateCache.heapFraction(settings);
    // Reads, and so checks, most other options.
    new StreamExecutionEnvironment().configure(settings);
    return settings;
  }

  /** For what the job can do without. Managed services refuse a job that sets any option. */
  static void setIfAllowed(StreamExecutionEnvironment environment, Configuration options) {
    if (environment.getConfiguration().get(PROGRAM_CONFIG_ENABLED)) {
      environment.configure(options);
    }
  }

  /** Empty for a backend that is neither of ours. */
  static Optional<StateBackend> stateBackend(ReadableConfig settings) {
    String name = settings.get(STATE_BACKEND);
    return Arrays.stream(StateBackend.values())
        .filter(backend -> backend.flinkName().equalsIgnoreCase(name))
        .findFirst();
  }

  /** Also where the other uses an option's old name, which would lose to our new one. */
  private static void override(Configuration settings, Configuration other) {
    settings.addAll(other);
    for (ConfigOption<?> renamed :
        List.of(
            CheckpointingOptions.INCREMENTAL_CHECKPOINTS,
            CheckpointingOptions.CHECKPOINTS_DIRECTORY,
            RestartStrategyOptions.RESTART_STRATEGY,
            STATE_BACKEND)) {
      copy(renamed, other, settings);
    }
  }

  private static <T> void copy(ConfigOption<T> option, Configuration from, Configuration to) {
    from.getOptional(option).ifPresent(value -> to.set(option, value));
  }

  private static <T> void setIfGiven(
      Configuration settings, ConfigOption<T> option, @Nullable T value) {
    if (value != null) {
      settings.set(option, value);
    }
  }

  private static void checkParallelism(Configuration settings) {
    int parallelism = settings.get(DEFAULT_PARALLELISM);
    int most = settings.get(MAX_PARALLELISM);
    if (parallelism < 1 || (most > 0 && parallelism > most)) {
      throw new IllegalArgumentException("--parallelism is " + parallelism + "; give 1 to " + most);
    }
  }

  private static void checkRuntime(Configuration settings) {
    if (settings.get(ExecutionOptions.RUNTIME_MODE) == RuntimeExecutionMode.BATCH) {
      throw new IllegalArgumentException(
          "execution.runtime-mode is BATCH, but a topic never ends; set it to STREAMING");
    }
    String backend = settings.get(STATE_BACKEND);
    // With a dot it is the class of a user's own.
    if (stateBackend(settings).isEmpty() && !backend.contains(".")) {
      throw new IllegalArgumentException(
          "the state backend "
              + backend
              + " is not one that turnwise runs on; give --state-backend heap or rocksdb");
    }
  }

  private static void checkCheckpoints(Configuration settings, Delivery delivery) {
    if (settings.getOptional(CHECKPOINTING_INTERVAL).isEmpty()) {
      throw new IllegalArgumentException(
          "the cluster takes no options from a job, and has no checkpoints; set execution.checkpointing.interval: 1 s in its configuration");
    }
    if (settings.get(CHECKPOINTING_INTERVAL).compareTo(SHORTEST_CHECKPOINT_INTERVAL) < 0) {
      throw new IllegalArgumentException(
          "without checkpoints the job would commit no label and remember no speaker; give a --checkpoint-interval of 10ms or more");
    }
    if (delivery == Delivery.EXACTLY_ONCE
        && settings.get(CHECKPOINTING_CONSISTENCY_MODE) != CheckpointingMode.EXACTLY_ONCE) {
      throw new IllegalArgumentException(
          CHECKPOINTING_CONSISTENCY_MODE.key()
              + " is not EXACTLY_ONCE; set it so, or use --delivery at-least-once");
    }
  }
}
