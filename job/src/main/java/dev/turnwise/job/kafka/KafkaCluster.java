package dev.turnwise.job.kafka;

import dev.turnwise.formats.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** What is asked of the brokers before a start. Every failure is a {@link BadInputException}. */
public final class KafkaCluster implements AutoCloseable {
  /** For the first answer, unless the user sets {@code default.api.timeout.ms}. */
  private static final String PATIENCE_MILLIS = "8000";

  private static final Duration TOPIC_CREATION = Duration.ofMinutes(1);

  private final KafkaConnection connection;
  private final Admin admin;
  private final Collection<Node> brokers;

  private KafkaCluster(KafkaConnection connection, Admin admin, int patienceMillis) {
    this.connection = connection;
    this.admin = admin;
    this.brokers =
        await(
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(patienceMillis)).nodes());
  }

  /** Returns once a broker has answered and has accepted the credentials. */
  public static KafkaCluster connect(KafkaConnection connection) {
    // Or, while no broker answers, it would start over hundreds of times a second, and log each.
    Properties properties =
        connection.clientProperties(Map.of("metadata.recovery.strategy", "none"));
    Admin admin;
    try {
      admin = Admin.create(properties);
    } catch (KafkaException e) {
      throw KafkaFailures.explain(connection, e);
    }
    try {
      String patience = properties.getProperty("default.api.timeout.ms", PATIENCE_MILLIS);
      return new KafkaCluster(connection, admin, Integer.parseInt(patience.strip()));
    } catch (RuntimeException e) {
      admin.close(Duration.ZERO);
      throw e;
    }
  }

  /** Creates those that are missing. One that exists needs no permission to create. */
  public void createTopics(List<String> topics, int partitions) {
    for (String topic : topics) {
      if (find(topic).isEmpty()) {
        NewTopic missing = new NewTopic(topic, Optional.of(partitions), Optional.empty());
        awaitUnless(TopicExistsException.class, admin.createTopics(List.of(missing)).all());
      }
    }
    topics.forEach(this::describe);
  }

  /** Waits for a topic that is new: brokers hear of it a moment after it is created. */
  TopicDescription describe(String topic) {
    Instant deadline = Instant.now().plus(TOPIC_CREATION);
    while (Instant.now().isBefore(deadline)) {
      Optional<TopicDescription> found = find(topic);
      if (found.isPresent()) {
        return found.get();
      }
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
    throw new BadInputException(
        connection, "the topic " + topic + " does not appear; check the broker's log");
  }

  /** Empty if the client may not read it. */
  Optional<String> topicSetting(String topic, String key) {
    return setting(new ConfigResource(ConfigResource.Type.TOPIC, topic), key);
  }

  /** Empty if the client may not read it. */
  Optional<String> brokerSetting(String key) {
    return brokers.stream()
        .findFirst()
        .flatMap(
            node -> setting(new ConfigResource(ConfigResource.Type.BROKER, node.idString()), key));
  }

  boolean hasTopic(String topic) {
    return find(topic).isPresent();
  }

  int brokerCount() {
    return brokers.size();
  }

  /** For each partition that has such an offset. */
  Map<TopicPartition, Long> offsets(String topic, OffsetSpec which) {
    Map<TopicPartition, OffsetSpec> request = new HashMap<>();
    describe(topic)
        .partitions()
        .forEach(p -> request.put(new TopicPartition(topic, p.partition()), which));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    await(admin.listOffsets(request, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED)).all())
        .forEach((partition, found) -> offsets.put(partition, found.offset()));
    offsets.values().removeIf(offset -> offset < 0);
    return offsets;
  }

  /** The producer epoch of each transactional id that starts so. A live job's keep rising. */
  Map<String, Integer> epochs(String prefix) {
    List<String> ids =
        await(admin.listTransactions().all()).stream()
            .map(TransactionListing::transactionalId)
            .filter(id -> id.startsWith(prefix))
            .toList();
    Map<String, Integer> epochs = new HashMap<>();
    if (!ids.isEmpty()) {
      await(admin.describeTransactions(ids).all())
          .forEach((id, found) -> epochs.put(id, found.producerEpoch()));
    }
    return epochs;
  }

  private Optional<TopicDescription> find(String topic) {
    return awaitUnless(
            UnknownTopicOrPartitionException.class,
            admin.describeTopics(List.of(topic)).allTopicNames())
        .map(found -> found.get(topic));
  }

  private Optional<String> setting(ConfigResource resource, String key) {
    Optional<Config> config =
        awaitUnless(AuthorizationException.class, admin.describeConfigs(List.of(resource)).all())
            .map(found -> found.get(resource));
    return config.map(entries -> entries.get(key)).map(ConfigEntry::value);
  }

  /** Empty if the answer is the expected refusal. */
  private <T> Optional<T> awaitUnless(
      Class<? extends ApiException> expected, KafkaFuture<T> answer) {
    try {
      return Optional.ofNullable(answer.toCompletionStage().toCompletableFuture().join());
    } catch (CompletionException e) {
      return expected.isInstance(e.getCause()) ? Optional.empty() : Optional.of(await(answer));
    }
  }

  private <T> T await(KafkaFuture<T> answer) {
    try {
      return answer.toCompletionStage().toCompletableFuture().join();
    } catch (CompletionException e) {
      throw KafkaFailures.explain(connection, e);
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
