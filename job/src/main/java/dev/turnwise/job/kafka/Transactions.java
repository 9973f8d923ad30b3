package dev.turnwise.job.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.job.internal.connector.Heartbeat;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * The terms of exactly-once output. Kafka loses labels without a word if a transaction expires, or
 * if two live jobs use one name for theirs.
 *
 * <p>Internal: not meant for use outside turnwise.
 *
 * @param prefix starts every transactional id of one deployment
 * @param timeout how long a checkpoint's output waits for its commit
 */
public record Transactions(String prefix, Duration timeout) {
  static final String TIMEOUT_KEY = "transaction.timeout.ms";

  /** The most that a stock broker allows. The sink's own default, an hour, is refused. */
  private static final Duration STOCK_MAXIMUM = Duration.ofMinutes(15);

  private static final Duration WATCH = Heartbeat.PERIOD.multipliedBy(4);

  /** A prefix that is the same at each start of a deployment, and is no other's. */
  public static String prefixOf(String... identity) {
    UUID digest = UUID.nameUUIDFromBytes(String.join("\n", identity).getBytes(UTF_8));
    return "turnwise-" + digest.toString().replace("-", "").substring(0, 16);
  }

  /** The longest timeout that works, unless the user has chosen one. */
  static Duration timeout(
      Optional<Duration> chosen, Optional<Duration> brokerMaximum, Duration checkpointInterval) {
    Duration timeout =
        chosen.orElse(
            brokerMaximum.filter(most -> most.compareTo(STOCK_MAXIMUM) < 0).orElse(STOCK_MAXIMUM));
    if (brokerMaximum.isPresent() && timeout.compareTo(brokerMaximum.get()) > 0) {
      throw new BadInputException(
          TIMEOUT_KEY,
          "%s ms is more than the broker's transaction.max.timeout.ms, %s ms; lower it in --kafka-config, or raise the broker's"
              .formatted(timeout.toMillis(), brokerMaximum.get().toMillis()));
    }
    if (timeout.compareTo(checkpointInterval.multipliedBy(2)) < 0) {
      throw new BadInputException(
          TIMEOUT_KEY,
          "%s ms is less than twice the checkpoint interval of %s ms, so labels would expire before their commit; raise it, or take checkpoints more often"
              .formatted(timeout.toMillis(), checkpointInterval.toMillis()));
    }
    return timeout;
  }

  /** With fewer brokers than replicas, a transactional producer waits for ever. */
  static void checkReplication(KafkaCluster cluster, KafkaConnection connection) {
    String key = "transaction.state.log.replication.factor";
    int replicas = cluster.brokerSetting(key).map(Integer::parseInt).orElse(0);
    if (replicas > cluster.brokerCount() && !cluster.hasTopic("__transaction_state")) {
      throw new BadInputException(
          connection,
          "%s is %s, but the cluster has %s broker(s), so no transaction can start; lower it and transaction.state.log.min.isr on the broker, or use --delivery at-least-once"
              .formatted(key, replicas, cluster.brokerCount()));
    }
  }

  /** Watches for a live job's {@link Heartbeat}, or its checkpoints. */
  void checkUnused(KafkaCluster cluster, KafkaConnection connection) {
    // Twice, since once could be the broker ending a transaction that a crash has left.
    if (IntStream.range(0, 2).allMatch(round -> moves(cluster))) {
      throw new BadInputException(
          connection,
          "a running job uses the transactional prefix "
              + prefix
              + ", and two would lose labels; stop that job, or give this one another --transactional-prefix");
    }
  }

  private boolean moves(KafkaCluster cluster) {
    String ids = prefix + "-labels-";
    Map<String, Integer> before = cluster.epochs(ids);
    Instant deadline = Instant.now().plus(WATCH);
    while (!before.isEmpty() && Instant.now().isBefore(deadline)) {
      LockSupport.parkNanos(Duration.ofMillis(250).toNanos());
      if (!cluster.epochs(ids).equals(before)) {
        return true;
      }
    }
    return false;
  }
}
