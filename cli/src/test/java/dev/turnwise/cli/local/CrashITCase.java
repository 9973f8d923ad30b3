package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Turn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code turnwise run} gets {@code kill -9}. */
@Tag("slow")
class CrashITCase {
  private static final int STREAMS = 24;
  private static final List<Object> QUICK =
      List.of("--checkpoint-interval", "200ms", "--parallelism", 2);

  @TempDir Path folder;

  /** The embedded broker dies each time too. */
  @Test
  void fiveKillsUnderLoadLoseAndRepeatNothing() throws IOException {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 400);
    int port = Ports.free();
    Object[] options = {"--port", port, "--flush-after", 0, QUICK, load.options()};
    KafkaConnection broker =
        new KafkaConnection(
            Ports.LOOPBACK + ":" + port, Map.of("default.api.timeout.ms", "120000"));
    try (Child first = Child.run(folder, options);
        TopicClient client = new TopicClient(broker, Topics.DEFAULT)) {
      client.sendAndMeanwhile(load.part(0, 6), first::kill);
      for (int part = 1; part < 5; part++) {
        try (Child run = Child.run(folder, options)) {
          client.sendAndMeanwhile(load.part(part, 6), run::kill);
        }
      }
      try (Child last = Child.run(folder, options)) {
        client.send(load.part(5, 6));
        client.awaitSummaries(STREAMS);
        TopicClient.await(
            "the older checkpoints to go",
            () -> Folders.children(folder.resolve("state/checkpoints"), "chk-.*").size() <= 2);
        last.stop();
      }
      // The broker has stopped with the job.
      try (EmbeddedBroker unused = EmbeddedBroker.start(folder.resolve("state/kafka"), port)) {
        client.assertWholeOutputIs(load.expected());
      }
    }
  }

  @Test
  void rocksDbGoesOnFromItsCheckpointsAndNoOtherBackendTriesTo() throws IOException {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 200);
    try (TopicClient client = TopicClient.onSharedBroker()) {
      List<Object> options = List.of(client.options(), "--flush-after", 0, QUICK, load.options());
      try (Child run = Child.run(folder, options, "--state-backend", "rocksdb")) {
        client.sendAndMeanwhile(load.part(0, 4), run::kill);
      }
      assertThat(Child.refusal(folder, options, "--state-backend", "heap"))
          .contains("only the rocksdb backend");
      assertThat(Child.refusal(folder, options, "--delivery", "at-least-once"))
          .contains("may have labels to commit");
      assertThat(Child.refusal(folder, options, "--algorithm", "vb")).contains("incompatible");
      Path moved = Files.createDirectory(folder.resolve("moved"));
      Files.move(folder.resolve("state"), moved.resolve("state"));
      try (Child run = Child.run(moved, options)) {
        client.sendAndMeanwhile(load.part(1, 4), run::kill);
      }
      Files.move(moved.resolve("state"), folder.resolve("state"));
      try (Child run = Child.run(folder, options)) {
        client.sendAndMeanwhile(load.part(2, 4), run::stop);
      }
      // As the refusals have said.
      try (Child run =
          Child.run(folder, options, "--state-backend", "heap", "--delivery", "at-least-once")) {
        client.send(load.part(3, 4));
        client.awaitSummaries(STREAMS);
        run.stop();
      }
      client.assertWholeOutputIs(load.expected());
    }
  }

  @Test
  void anOutageLongerThanTheIdleTimeoutForgetsNobody() throws IOException {
    Duration idleTimeout = Duration.ofSeconds(20);
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 60);
    assertThat(
            crashHalfWay(
                load,
                idleTimeout,
                QUICK,
                "--flush-after",
                0,
                "--idle-timeout",
                idleTimeout.toSeconds()))
        .isEqualTo(load.expected());
  }

  @Test
  void withFlushesACrashKeepsTheSpeakersAndTheTurnsStillTile() throws IOException {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 120);
    Map<String, List<String>> output =
        crashHalfWay(
            load,
            Duration.ZERO,
            QUICK,
            "--flush-after=20ms",
            // Its checkpoints hold a changelog with no base, which shows no backend.
            "--state-backend=rocksdb",
            "-Dstate.changelog.enabled=true",
            "-Dstate.changelog.periodic-materialize.enabled=false");
    assertThat(output).as("flushes have cut turns").isNotEqualTo(load.expected());
    load.expected()
        .forEach((stream, expected) -> assertSameButForFlushes(output.get(stream), expected));
  }

  @Test
  void atLeastOnceRepeatsButLosesNothing() throws IOException {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 60);
    Map<String, List<String>> output =
        crashHalfWay(
            load,
            Duration.ZERO,
            "--flush-after",
            0,
            "--delivery",
            "at-least-once",
            "--checkpoint-interval",
            "1000d");
    assertThat(output).as("seq has stepped back").isNotEqualTo(load.expected());
    load.expected()
        .forEach(
            (stream, expected) ->
                assertThat(output.get(stream).stream().distinct()).isEqualTo(expected));
  }

  @Test
  void aHeapCheckpointIsKeptFromRocksDbAndALateRestartWarns() throws Exception {
    Path hasty =
        Files.writeString(folder.resolve("client.properties"), "transaction.timeout.ms=3000");
    try (TopicClient client = TopicClient.onSharedBroker()) {
      Object[] options = {client.options(), "--kafka-config", hasty, "--metrics-port", 0};
      try (Child run = Child.run(folder, options)) {
        assertThat(Metrics.of(run).sum("turnwise_lateRestore")).isZero();
        // With no stream there would be no state that needs a backend.
        client.sendAndMeanwhile(Broadcasts.simulate(folder, 2, 60).part(0, 2), run::kill);
      }
      assertThat(Child.refusal(folder, List.of(options), "--state-backend", "rocksdb"))
          .contains("only the heap backend");
      stayDownFor(Duration.ofSeconds(3));
      try (Child run = Child.run(folder, options)) {
        assertThat(run.console())
            .containsPattern("WARNING: .* past the transaction timeout of 3 s");
        assertThat(Metrics.of(run).sum("turnwise_lateRestore")).isPositive();
        run.stop();
      }
      stayDownFor(Duration.ofSeconds(3));
      try (Child run = Child.run(folder, options)) {
        assertThat(Metrics.of(run).sum("turnwise_lateRestore")).as("after a clean stop").isZero();
      }
      // Within the timeout of 15 minutes, but not with the interval before the checkpoint.
      try (Stream<Path> saved = Files.walk(folder.resolve("state/checkpoints"))) {
        long then = Instant.now().minus(Duration.ofMinutes(12)).toEpochMilli();
        saved.forEach(file -> file.toFile().setLastModified(then));
      }
      try (Child run = Child.run(folder, client.options(), "--checkpoint-interval", "5min")) {
        assertThat(run.console()).contains("past the transaction timeout of 900 s");
      }
    }
  }

  /** Returns the whole output. */
  private Map<String, List<String>> crashHalfWay(Broadcasts load, Duration outage, Object... more) {
    try (TopicClient client = TopicClient.onSharedBroker()) {
      Object[] options = {client.options(), load.options(), List.of(more)};
      try (Child run = Child.run(folder, options)) {
        client.sendAndMeanwhile(load.part(0, 2), run::kill);
      }
      stayDownFor(outage);
      try (Child run = Child.run(folder, options)) {
        client.send(load.part(1, 2));
        client.awaitSummaries(STREAMS);
        run.stop();
        assertThat(run.console()).doesNotContain("transaction timeout");
      }
      client.readToEnd();
      return client.output();
    }
  }

  private static void stayDownFor(Duration outage) {
    Instant end = Instant.now().plus(outage);
    TopicClient.await("the end of the outage", () -> Instant.now().isAfter(end));
  }

  private static void assertSameButForFlushes(
      List<String> actualLines, List<String> expectedLines) {
    List<OutputEvent> actual = decode(actualLines);
    List<OutputEvent> expected = decode(expectedLines);
    assertThat(actual)
        .extracting(OutputEvent::seq)
        .isEqualTo(LongStream.range(0, actual.size()).boxed().toList());
    assertThat(only(Label.class, actual).stream().map(Label::speaker))
        .isEqualTo(only(Label.class, expected).stream().map(Label::speaker).toList());
    List<Turn> turns = only(Turn.class, actual);
    List<Turn> unflushed = only(Turn.class, expected);
    assertThat(turns.get(0).start()).isEqualTo(unflushed.get(0).start());
    for (int i = 1; i < turns.size(); i++) {
      assertThat(turns.get(i).start()).isEqualTo(turns.get(i - 1).end());
    }
    assertThat(turns.get(turns.size() - 1).end())
        .isEqualTo(unflushed.get(unflushed.size() - 1).end());
  }

  private static List<OutputEvent> decode(List<String> lines) {
    return lines.stream().map(line -> OutputEventDecoder.decode(line.getBytes(UTF_8))).toList();
  }

  private static <T> List<T> only(Class<T> kind, List<OutputEvent> events) {
    return events.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
