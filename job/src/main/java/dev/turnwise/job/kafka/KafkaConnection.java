package dev.turnwise.job.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;

/** Brokers, and the user's client properties. Those may be secret, so they are never printed. */
public final class KafkaConnection {
  /** Records are bytes, and each transactional producer has a name of its own. */
  private static final Set<String> NOT_THE_USERS =
      Set.of(
          "key.serializer",
          "value.serializer",
          "key.deserializer",
          "value.deserializer",
          "transactional.id");

  private static final String SERIALIZATION = "org.apache.kafka.common.serialization.";

  private final String servers;
  private final Map<String, String> properties;

  public KafkaConnection(String servers, Map<String, String> properties) {
    this.servers = servers;
    this.properties = Map.copyOf(properties);
  }

  public String servers() {
    return servers;
  }

  /** For a producer of bytes. The user's properties win over the defaults given. */
  public Properties producerProperties(Map<String, String> defaults) {
    Properties producer = clientProperties(defaults);
    producer.setProperty("key.serializer", SERIALIZATION + "ByteArraySerializer");
    producer.setProperty("value.serializer", SERIALIZATION + "ByteArraySerializer");
    return producer;
  }

  /** For a consumer of committed bytes. The user's properties win over the defaults given. */
  public Properties consumerProperties(Map<String, String> defaults) {
    Properties consumer = clientProperties(defaults);
    consumer.putIfAbsent("isolation.level", "read_committed");
    consumer.setProperty("key.deserializer", SERIALIZATION + "ByteArrayDeserializer");
    consumer.setProperty("value.deserializer", SERIALIZATION + "ByteArrayDeserializer");
    return consumer;
  }

  KafkaConnection with(Map<String, String> overrides) {
    Map<String, String> merged = new HashMap<>(properties);
    merged.putAll(overrides);
    return new KafkaConnection(servers, merged);
  }

  Properties clientProperties(Map<String, String> defaults) {
    Properties client = new Properties();
    client.putAll(defaults);
    client.putAll(properties);
    // Clients refuse to wait less for a call than for one request, which is 30 s by default.
    String patience = client.getProperty("default.api.timeout.ms", "").strip();
    if (patience.matches("[0-9]{1,5}") && Integer.parseInt(patience) < 30_000) {
      client.putIfAbsent("request.timeout.ms", patience);
    }
    client.keySet().removeAll(NOT_THE_USERS);
    client.setProperty("bootstrap.servers", servers);
    return client;
  }

  @Override
  public String toString() {
    return "Kafka at " + servers;
  }
}
