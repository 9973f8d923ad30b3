package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.testing.SharedData;
import java.io.IOException;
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
          .contains("org/apache/flink/connector/kafka/sink/KafkaSink.class")
          .noneMatch(
              name ->
                  name.matches(
                      "(org/apache/flink/runtime|org/slf4j|kafka/server|scala|dev/turnwise/cli)/.*class"));
    }
  }

  @Test
  @Tag("slow")
  void survivesTheDeathOfItsTaskManagerAndAnUpgrade() throws IOException {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 300);
    try (StandaloneCluster cluster = new StandaloneCluster(folder.resolve("flink"));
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
      finish(
          cluster.flink("run", "-s", savepoint, job, "--algorithm", "vb"),
          1,
          "cannot resume: the saved streams were made by refine");
      id =
          finish(
              cluster.flink(
                  "run", "-d", job, "--from-savepoint", savepoint, "--state-backend", "rocksdb"),
              0,
              "submitted with JobID (\\w+)");
      client.send(load.part(2, 3));
      client.awaitSummaries(STREAMS);
      finish(cluster.flink("stop", "-p", Folders.uri(folder.resolve("saved")), id), 0, "Path: ");
      client.assertWholeOutputIs(load.expected());
      assertThat(cluster.logs()).contains("EmbeddedRocksDBStateBackend");
    }
  }

  private static String finish(Child command, int status, String regex) {
    try (command) {
      assertThat(command.awaitExit()).as(command.console()).isEqualTo(status);
      return command.awaitConsole(regex);
    }
  }
}
