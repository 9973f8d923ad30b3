package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.cli.internal.LogFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.event.Limits;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real Apache Kafka, broker and controller in one, inside this process and on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final int NODE = 1;

  private final KafkaRaftServer server;
  private final int port;

  private EmbeddedBroker(KafkaRaftServer server, int port) {
    this.server = server;
    this.port = port;
  }

  /**
   * Returns once the broker takes clients.
   *
   * @param folder holds the topics, and may hold those of an earlier start
   * @param port 0 for any that is free
   */
  public static EmbeddedBroker start(Path folder, int port) {
    return start(folder, port, Map.of());
  }

  static EmbeddedBroker start(Path folder, int wantedPort, Map<String, String> overrides) {
    int port = Ports.available(Ports.LOOPBACK, wantedPort, "--port");
    try {
      Map<String, Object> settings = settings(folder.toAbsolutePath(), port);
      settings.putAll(overrides);
      if (!Files.exists(folder.resolve("meta.properties"))) {
        format(folder.toAbsolutePath());
      }
      KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
      try {
        server.startup();
      } catch (RuntimeException e) {
        server.shutdown();
        throw e;
      }
      return new EmbeddedBroker(server, port);
    } catch (Exception e) {
      throw new BadInputException(
          folder,
          "the embedded Kafka broker cannot start (" + Causes.root(e) + "); " + LogFile.pointer(),
          e);
    }
  }

  /** As {@code --bootstrap-servers} takes it. */
  public String servers() {
    return Ports.LOOPBACK + ":" + port;
  }

  public KafkaConnection connection() {
    // The broker is known to be up, so on a busy machine a client may as well wait for it.
    return new KafkaConnection(servers(), Map.of("default.api.timeout.ms", "60000"));
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  private static Map<String, Object> settings(Path folder, int port) {
    int controllerPort = Ports.free();
    while (controllerPort == port) {
      controllerPort = Ports.free();
    }
    String controller = Ports.LOOPBACK + ":" + controllerPort;
    Map<String, Object> settings = new HashMap<>();
    settings.put("process.roles", "broker,controller");
    settings.put("node.id", NODE);
    settings.put("log.dirs", List.of(folder.toString()));
    settings.put("controller.quorum.voters", NODE + "@" + controller);
    settings.put(
        "listeners", "CLIENT://" + Ports.LOOPBACK + ":" + port + ",CONTROLLER://" + controller);
    settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
    settings.put("inter.broker.listener.name", "CLIENT");
    settings.put("controller.listener.names", "CONTROLLER");
    settings.put("num.partitions", Topics.DEFAULT_PARTITIONS);
    settings.put("group.initial.rebalance.delay.ms", 0);
    // The defaults want three brokers, and the job would hang.
    settings.put("offsets.topic.replication.factor", "1");
    settings.put("offsets.topic.num.partitions", 1);
    settings.put("transaction.state.log.replication.factor", "1");
    settings.put("transaction.state.log.min.isr", 1);
    settings.put("transaction.state.log.num.partitions", 1);
    // An event past the limit should reach the job, which says what is wrong with it.
    settings.put("message.max.bytes", 4 * Limits.MAX_EVENT_BYTES);
    // The first search for expired transactions comes this long after a start. By then the job,
    // which was down with the broker, has committed what it had left open.
    settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", 120_000);
    // The job repeats its last commit when it resumes, however much later that is.
    settings.put("transactional.id.expiration.ms", Integer.MAX_VALUE);
    // After a crash the broker has to wait until its own last session has expired.
    settings.put("broker.session.timeout.ms", 4000);
    settings.put("broker.heartbeat.interval.ms", 500);
    settings.put("log.cleaner.dedupe.buffer.size", 4L << 20);
    return settings;
  }

  private static void format(Path folder) throws Exception {
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(NODE)
        .setClusterId(Uuid.randomUuid().toString())
        .setControllerListenerName("CONTROLLER")
        .setReleaseVersion(MetadataVersion.latestProduction())
        .addDirectory(folder.toString())
        .setMetadataLogDirectory(folder.toString())
        .run();
  }
}
