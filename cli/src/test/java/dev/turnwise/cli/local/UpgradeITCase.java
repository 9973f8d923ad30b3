package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class UpgradeITCase {
  private static final int STREAMS = 24;

  @TempDir Path folder;

  @Test
  void aSavepointGoesOnAtAnotherParallelismOnAnotherBackend() throws IOException {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 200);
    try (TopicClient client = TopicClient.onSharedBroker()) {
      List<Object> options = options(client, load);
      try (Child run = Child.run(folder, options, "--parallelism", 1, "--state-backend", "heap")) {
        client.sendAndMeanwhile(load.part(0, 3), run::stop);
      }
      try (Child run =
          Child.run(folder, options, "--parallelism", 3, "--state-backend", "rocksdb")) {
        assertThat(folder.resolve("state/flink-scratch"))
            .isDirectoryRecursivelyContaining("glob:**/db/CURRENT");
        client.sendAndMeanwhile(load.part(1, 3), run::stop);
      }
      try (Child run = Child.run(folder, options, "--parallelism", 2, "--state-backend", "heap")) {
        client.send(load.part(2, 3));
        client.awaitSummaries(STREAMS);
        Path last = run.stop();
        assertThat(Folders.children(last.getParent(), ".*")).containsExactly(last);
      }
      client.assertWholeOutputIs(load.expected());
    }
  }

  @Test
  void aUsersSavepointIsUsedOnceAndNeverDeleted(@TempDir Path elsewhere) throws Exception {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 60);
    try (TopicClient client = TopicClient.onSharedBroker()) {
      List<Object> options = options(client, load);
      Path savepoint;
      try (Child run = Child.run(elsewhere, options)) {
        client.sendAndMeanwhile(load.part(0, 4), () -> {});
        savepoint = run.stop();
      }
      List<Object> service = List.of(options, "--from-savepoint", savepoint);
      try (Child run = Child.run(folder, service)) {
        client.sendAndMeanwhile(load.part(1, 4), run::kill);
      }
      // A start that is refused leaves the folder as it was.
      assertThat(
              Child.refusal(
                  folder,
                  options,
                  "--from-savepoint",
                  new Fixture("0.1.0", "vb", Fixture.SAVEPOINT).saved()))
          .contains("incompatible");
      try (Child run =
          Child.run(folder, service, "--web-ui", 0, "-Drest.async.store-duration=1s")) {
        client.sendAndMeanwhile(load.part(2, 4), () -> {});
        String jobs = run.awaitConsole("dashboard at ([^; \n]+)") + "/jobs";
        String id = Http.get(jobs).replaceAll(".*\"id\":\"(\\w+)\".*", "$1");
        Http.post(
            jobs + "/" + id + "/stop", "{\"targetDirectory\": \"" + Folders.uri(elsewhere) + "\"}");
        assertThat(run.awaitExit()).isZero();
      }
      assertThat(savepoint.resolve("_metadata")).isNotEmptyFile();
      Folders.delete(savepoint);
      try (Child run = Child.run(folder, service)) {
        client.send(load.part(3, 4));
        client.awaitSummaries(STREAMS);
        run.stop();
      }
      client.assertWholeOutputIs(load.expected());
    }
  }

  @Test
  void theChangelogNeedsNeitherItsSavepointNorItsFolderNorItsParallelism(@TempDir Path elsewhere)
      throws IOException {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 200);
    try (TopicClient client = TopicClient.onSharedBroker()) {
      List<Object> options = options(client, load);
      Path savepoint;
      try (Child run = Child.run(elsewhere, options)) {
        client.sendAndMeanwhile(load.part(0, 3), () -> {});
        savepoint = run.stop();
      }
      assertThat(elsewhere.resolve("state/checkpoints")).isEmptyDirectory();
      try (Child run = Child.run(folder, options, "--from-savepoint", savepoint)) {
        Folders.delete(elsewhere.resolve("state"));
        client.sendAndMeanwhile(load.part(1, 3), run::kill);
      }
      assertThat(folder.resolve("state/checkpoints/changelog")).isNotEmptyDirectory();
      assertThat(Child.refusal(folder, options, "--state-backend", "rocksdb"))
          .contains("only the heap backend");
      Files.move(folder.resolve("state"), elsewhere.resolve("state"));
      try (Child run = Child.run(elsewhere, options, "--parallelism", 3)) {
        client.send(load.part(2, 3));
        client.awaitSummaries(STREAMS);
        run.stop();
      }
      client.assertWholeOutputIs(load.expected());
    }
  }

  @Test
  void anotherModelIsRefusedBeforeAnyOutputUnlessStreamsAreReset() throws IOException {
    Broadcasts load = Broadcasts.simulate(folder, STREAMS, 60);
    try (TopicClient client = TopicClient.onSharedBroker()) {
      // At least once, so that even output before the first checkpoint would show.
      List<Object> options =
          List.of(client.options(), "--flush-after", 0, "--delivery", "at-least-once");
      try (Child run = Child.run(folder, options, load.options())) {
        client.send(load.part(0, 3));
        TopicClient.await("every stream", () -> client.output().size() == STREAMS);
        run.stop();
      }
      client.readToEnd();
      Map<String, List<String>> before = client.output();
      client.send(load.part(1, 3));

      List<Object> other = List.of("--model", "speechbrain-ecapa");
      assertThat(Child.refusal(folder, options, other))
          .contains("simulated", "speechbrain-ecapa", "--reset-streams");
      client.assertWholeOutputIs(before);
      assertThat(client.rejected()).isEmpty();

      try (Child run = Child.run(folder, options, other, "--reset-streams")) {
        client.awaitOutput("\"reset\"", STREAMS);
        run.stop();
      }
      assertThat(client.output().values())
          .allSatisfy(events -> assertThat(events).last().asString().contains("\"reset\""));
    }
  }

  private static List<Object> options(TopicClient client, Broadcasts load) {
    return List.of(
        client.options(), load.options(), "--flush-after", 0, "--checkpoint-interval", "200ms");
  }
}
