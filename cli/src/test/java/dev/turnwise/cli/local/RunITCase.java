package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.OS.LINUX;

import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.testing.SimulatedVoices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;

/** One {@code turnwise run} with its own broker and every port open, in a path with a space. */
class RunITCase {
  private static Path folder;
  private static Child run;

  @BeforeAll
  static void start(@TempDir Path temporary) throws IOException {
    folder = Files.createDirectory(temporary.resolve("my 100% folder"));
    run =
        Child.run(
            folder,
            "--port",
            0,
            "--web-ui",
            0,
            "--metrics-port",
            0,
            "--flush-after",
            "0.2",
            "--idle-timeout",
            "10s",
            "--parallelism",
            2);
  }

  @AfterAll
  static void stopsCleanlyAndHasSaidLittle() {
    try (Child stopping = run) {
      assertThat(stopping.stop()).startsWith(folder).isDirectoryContaining("glob:**_metadata");
      assertThat(stopping.ownLines()).hasSize(3);
      assertThat(folder.resolve("state/turnwise.log")).isNotEmptyFile();
    }
  }

  @Test
  @EnabledOnOs(LINUX)
  void everyPortIsOnLoopback() throws Exception {
    assertThat(listeningAddresses(run.pid()))
        .as("broker, controller, REST, blobs, metrics")
        .hasSize(5)
        .allMatch(address -> address.matches("(0000000000000000FFFF0000)?0100007F:.*"));
    assertThat(Http.get(dashboard() + "/config")).contains("\"web-submit\":false");
  }

  @Test
  void servesTheDashboard() throws Exception {
    assertThat(Http.get(dashboard())).contains("Apache Flink");
    assertThat(Http.get(dashboard() + "/jobs/overview"))
        .contains("\"name\":\"turnwise\"", "RUNNING");
  }

  @Test
  void aSecondRunOnTheFolderIsRefused() {
    assertThat(Child.refusal(folder, "--port", 0))
        .contains("in use by another turnwise run", "--state-dir");
  }

  @Test
  void aCopyOfTheFolderThatRunsElsewhereIsRefused(@TempDir Path elsewhere) throws IOException {
    // As on another host, at the same path: the prefix is kept, and the lock is free.
    Path copy = Files.createDirectory(elsewhere.toRealPath().resolve("state"));
    Files.writeString(
        copy.resolve("deployment.properties"),
        Files.readString(folder.resolve("state/deployment.properties"))
            .replaceAll("(?m)^folder=.*", "folder=" + copy)
            .replaceAll("(?m)^host=.*", "host=another"));
    assertThat(
            Child.refusal(
                elsewhere,
                "--bootstrap-servers",
                run.awaitConsole("Kafka at ([0-9.:]+)"),
                "--checkpoint-interval",
                "10s"))
        .contains("a running job uses");
  }

  /** Seven of the eight partitions stay empty, which stalls nothing. */
  @Test
  void aStreamThatFallsSilentIsFlushedThenEndedAndCounted() throws Exception {
    SimulatedVoices voices = new SimulatedVoices(64, 1);
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      segments.add(new Segment("quiet", i, i + 1, voices.embedding(0)));
    }

    segments.add(new Segment("quiet", 2.5, 3.5, voices.embedding(0)));
    KafkaConnection broker =
        new KafkaConnection(
            run.awaitConsole("Kafka at ([0-9.:]+)"), Map.of("default.api.timeout.ms", "120000"));
    try (TopicClient client = new TopicClient(broker, Topics.DEFAULT)) {
      client.send(segments);
      client.awaitOutput("\"turn\"", 1);
      // The turn has come by a flush if the stream is still there to see this as a repeat.
      client.send(segments.subList(7, 8));
      client.awaitOutput("\"idle\"", 1);
    }
    Metrics metrics = Metrics.of(run);
    assertThat(metrics.sum("turnwise_segments")).isEqualTo(10);
    assertThat(metrics.sum("turnwise_repeats")).isEqualTo(1);
    assertThat(metrics.sum("turnwise_lateSegments")).isEqualTo(1);
    assertThat(metrics.sum("turnwise_newSpeakers")).isEqualTo(1);
    assertThat(metrics.sum("turnwise_merges")).isZero();
    assertThat(metrics.sum("turnwise_speakersPerStream_count")).isEqualTo(10);
  }

  private static String dashboard() {
    return run.awaitConsole("dashboard at ([^; \n]+)");
  }

  /** From the kernel's tables, in their hexadecimal. */
  static List<String> listeningAddresses(long pid) throws IOException {
    Path process = Path.of("/proc", Long.toString(pid));
    Set<String> sockets = new HashSet<>();
    for (Path descriptor : Folders.children(process.resolve("fd"), ".*")) {
      try {
        sockets.add(Files.readSymbolicLink(descriptor).toString());
      } catch (NoSuchFileException closedMeanwhile) {
        continue;
      }
    }
    List<String> addresses = new ArrayList<>();
    for (Path table : Folders.children(process.resolve("net"), "tcp6?")) {
      for (String row : Files.readAllLines(table)) {
        String[] cells = row.strip().split(" +");
        if (cells[3].equals("0A") && sockets.contains("socket:[" + cells[9] + "]")) {
          addresses.add(cells[1]);
        }
      }
    }
    return addresses;
  }
}
