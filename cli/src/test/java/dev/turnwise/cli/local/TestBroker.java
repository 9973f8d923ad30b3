package dev.turnwise.cli.local;

import dev.turnwise.job.kafka.KafkaCluster;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** One real broker for all tests of this JVM. Each test takes topics of its own. */
public final class TestBroker {
  private static final EmbeddedBroker BROKER = start();
  private static final AtomicInteger TOPICS = new AtomicInteger();

  private TestBroker() {}

  /** Must not be closed. */
  public static EmbeddedBroker shared() {
    return BROKER;
  }

  /** Names that no other test has. The topics do not exist yet. */
  public static Topics newTopics() {
    int number = TOPICS.incrementAndGet();
    return new Topics("in-" + number, "out-" + number, "bad-" + number, 4);
  }

  /** The same, but they exist. */
  public static Topics createTopics() {
    Topics topics = newTopics();
    try (KafkaCluster cluster = KafkaCluster.connect(BROKER.connection())) {
      cluster.createTopics(topics.names(), topics.partitions());
    }
    return topics;
  }

  private static EmbeddedBroker start() {
    Path folder = SharedData.CHECKOUT.resolve("cli/target/broker-" + ProcessHandle.current().pid());
    try {
      Folders.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return EmbeddedBroker.start(folder, 0);
  }
}
