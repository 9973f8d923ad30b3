package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.job.kafka.Topics;
import dev.turnwise.registry.SchemaRegistry;
import dev.turnwise.testing.FakeRegistry;
import dev.turnwise.testing.FakeRegistry.Answer;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlimJarITCase {
  private static final Path JAR = SharedData.CHECKOUT.resolve("job/target/turnwise-job.jar");
  private static final int STREAMS = 24;

  @TempDir Path folder;

  @Test
  void holdsTheConnectorButNeitherFlinkNorABroker() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).toList())
          .contains(
              "dev/turnwise/shaded/connector/kafka/sink/KafkaSink.class",
              "dev/turnwise/shaded/avro/Schema.class")
          .noneMatch(
              name ->
                  name.matches(
                      "(org/apache/avro|com/google/(protobuf|common)|google|com/squareup|kotlin|okio)/.*[^/]"))
          .noneMatch(
              name ->
                  name.matches(
                      "(org/apache/flink|org/slf4j|kafka/server|scala|ai/onnxruntime|dev/turnwise/(cli|audio))/.*class"));
    }
  }

  @Test
  @Tag("slow")
  void survivesTheDeathOfItsTaskManagerAndAnUpgrade() throws IOException {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 300);
    try (StandaloneCluster cluster = new StandaloneCluster(folder.resolve("flink"));
        FakeRegistry registry = new FakeRegistry();
        TopicClient client = TopicClient.onSharedBroker()) {
      List<Object> job = List.of(JAR, client.options(), load.options(), "--flush-after", 0);
      cluster.awaitSlots();
      String id =
          finish(cluster.flink("run", "-d", "-p", 2, job), 0, "submitted with JobID (\\w+)");
      client.sendAndMeanwhile(load.part(0, 3), () -> cluster.busyTaskManager().kill());
      client.sendAndMeanwhile(load.part(1, 3), () -> {});

      finish(cluster.flink("run", "-d", job), 1, "a running job uses the transactional prefix");

      String savepoint =
          finish(
              cluster.flink("stop", "-p", Folders.uri(folder.resolve("saved")), id),
              0,
              "Path: (\\S+)");
      // So the jar's own names for the connector mean nothing to saved state.
      assertThat(Files.readString(Path.of(URI.create(savepoint)).resolve("_metadata"), ISO_8859_1))
          .contains("dev.turnwise.operators")
          .doesNotContain("connector.kafka");
      finish(
          cluster.flink("run", "-s", savepoint, job, "--algorithm", "vb"),
          1,
          "cannot resume: the saved streams were made by refine");
      Path login = Files.writeString(folder.resolve("registry"), "bearer.auth.token=sesame");
      List<Object> upgraded =
          List.of(
              List.of("--from-savepoint", savepoint, "--state-backend", "rocksdb"),
              List.of("--schema-registry", registry.url(), "--schema-registry-config", login),
              "--output-format=protobuf");
      id = finish(cluster.flink("run", "-d", job, upgraded), 0, "submitted with JobID (\\w+)");
      client.readWith(new SchemaRegistry(registry.url(), null));
      List<byte[]> values = RegistryITCase.inTurns(load.part(2, 3), registry);
      registry.intercept(
          request -> request.headers().containsKey("Authorization") ? Answer.error(503, 0) : null);
      client.send(load.part(2, 3), values);
      TopicClient.await("a word", () -> cluster.logs().contains("rejecting nothing: the schema"));
      registry.intercept(request -> null);
      client.awaitSummaries(STREAMS);
      finish(cluster.flink("stop", "-p", Folders.uri(folder.resolve("saved")), id), 0, "Path: ");
      client.assertWholeOutputIs(load.expected());
      assertThat(cluster.logs()).contains("EmbeddedRocksDBStateBackend").doesNotContain("sesame");
      assertThat(client.framedOutput()).isNotEmpty();
    }
  }

  /** As a managed service runs it, and then as the compose stack does. */
  @Test
  @Tag("slow")
  void anApplicationWaitsForItsFilesAndItsBrokerAndOutlivesACancel() throws Exception {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 100);
    int port = Ports.free();
    Path hasty = Files.writeString(folder.resolve("client.ini"), "default.api.timeout.ms=10000");
    Path away = Files.move(folder.resolve("model.json"), folder.resolve("away"));
    List<Object> job =
        List.of(
            "--bootstrap-servers=" + Ports.LOOPBACK + ":" + port,
            "--kafka-config=" + hasty,
            "--flush-after=0",
            load.options());
    Path flink = folder.resolve("flink");
    List<String> managed =
        List.of(
            "execution.program-config.enabled: false",
            // By its old name.
            "state.backend: hashmap",
            "execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION");
    try (StandaloneCluster first = StandaloneCluster.forJar(flink, JAR, managed, job)) {
      first.jobManager().awaitConsole("no such model.*trying again");
      Files.move(away, folder.resolve("model.json"));
      first.jobManager().awaitConsole("no broker answers.*trying again");
      try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), port);
          TopicClient client = new TopicClient(broker.connection(), Topics.DEFAULT)) {
        client.sendAndMeanwhile(load.part(0, 2), () -> {});
        first.cancel();
        first.close();
        try (StandaloneCluster unused = asInCompose(flink, job)) {
          client.send(load.part(1, 2));
          client.awaitSummaries(STREAMS);
        }
        client.assertWholeOutputIs(load.expected());
      }
    }
  }

  /** With that file's options, but for its host and its impatience. */
  private static StandaloneCluster asInCompose(Path flink, List<Object> job) throws IOException {
    String compose = Files.readString(SharedData.CHECKOUT.resolve("docker/compose.yaml"));
    List<String> settings =
        compose
            .replace("file:///var/lib/turnwise", Folders.uri(flink))
            .split("FLINK_PROPERTIES: .\n|  volumes:")[1]
            .lines()
            .map(String::strip)
            .filter(line -> !line.matches("(jobmanager.rpc|heartbeat).*"))
            .toList();
    String flag = compose.replaceAll("(?s).*JobMain\\s+(\\S+).*", "$1");
    return StandaloneCluster.forJar(flink, JAR, settings, List.of(job, flag));
  }

  private static String finish(Child command, int status, String regex) {
    try (command) {
      assertThat(command.awaitExit()).as(command.console()).isEqualTo(status);
      return command.awaitConsole(regex);
    }
  }
}
