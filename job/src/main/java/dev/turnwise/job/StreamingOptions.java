package dev.turnwise.job;

import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.KafkaOptions;
import dev.turnwise.job.kafka.RegistryOptions;
import dev.turnwise.job.kafka.StartFrom;
import dev.turnwise.job.kafka.Topics;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/**
 * The options that {@code run} and the cluster jar share. {@link Deployment} makes a job of them.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class StreamingOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin KafkaOptions kafka;
  @Mixin RegistryOptions.WithFormat wire;

  @Option(
      names = "--input-topic",
      paramLabel = "TOPIC",
      defaultValue = Topics.DEFAULT_INPUT,
      description = "Default: ${DEFAULT-VALUE}.")
  String inputTopic;

  @Option(
      names = "--output-topic",
      paramLabel = "TOPIC",
      defaultValue = Topics.DEFAULT_OUTPUT,
      description = "Default: ${DEFAULT-VALUE}.")
  String outputTopic;

  @Option(
      names = "--rejected-topic",
      paramLabel = "TOPIC",
      defaultValue = Topics.DEFAULT_REJECTED,
      description = "Default: ${DEFAULT-VALUE}.")
  String rejectedTopic;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Of topics that have to be created. Default: ${DEFAULT-VALUE}.")
  int partitions = Topics.DEFAULT_PARTITIONS;

  @Option(
      names = "--start-from",
      paramLabel = "WHERE",
      converter = StartFromConverter.class,
      description = "Where a first start begins: earliest (default), latest, committed, or a time.")
  StartFrom startFrom = StartFrom.Named.EARLIEST;

  @Option(
      names = "--delivery",
      paramLabel = "MODE",
      description = "exactly-once (default), or at-least-once for lower latency.")
  Delivery delivery = Delivery.EXACTLY_ONCE;

  @Option(
      names = "--transactional-prefix",
      paramLabel = "NAME",
      description = "Starts this deployment's transactional ids. Default: derived from it.")
  @Nullable String transactionalPrefix;

  @Option(
      names = "--flush-after",
      paramLabel = "TIME",
      defaultValue = "5s",
      converter = DurationConverter.class,
      description =
          "Settle a silent stream's turns after this long; 0 for never. Default: ${DEFAULT-VALUE}.")
  Duration flushAfter;

  @Option(
      names = "--idle-timeout",
      paramLabel = "TIME",
      defaultValue = "1h",
      converter = DurationConverter.class,
      description = "End a silent stream after this long; 0 for never. Default: ${DEFAULT-VALUE}.")
  Duration idleTimeout;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "Also the latency of exactly-once labels. Default: 1s, or the cluster's.")
  @Nullable Duration checkpointInterval;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Default: one for each core, up to 8, or the cluster's.")
  @Nullable Integer parallelism;

  @Option(
      names = "--state-backend",
      paramLabel = "KIND",
      description = "heap (default), or rocksdb for more streams than memory holds.")
  @Nullable StateBackend stateBackend;

  @Option(
      names = "--from-savepoint",
      paramLabel = "PATH",
      description = "Go on from this savepoint or checkpoint, and leave it as it is.")
  @Nullable String savepoint;

  @Option(
      names = "--reset-streams",
      description = "End the saved streams if another model or algorithm made them.")
  boolean resetStreams;

  @Option(names = "-D", paramLabel = "KEY=VALUE", description = "Any Flink option.")
  Map<String, String> flinkOptions = new LinkedHashMap<>();

  public KafkaOptions kafka() {
    return kafka;
  }

  ParameterException wrongCall(@Nullable String message) {
    return new ParameterException(command.commandLine(), message);
  }

  static final class StartFromConverter implements ITypeConverter<StartFrom> {
    @Override
    public StartFrom convert(String text) {
      try {
        return StartFrom.parse(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
