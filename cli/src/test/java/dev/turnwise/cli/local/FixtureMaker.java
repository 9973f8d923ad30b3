package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.ModelFile;
import dev.turnwise.testing.SimulatedTraffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Adds a release's {@link Fixture}. Runs only when asked for:
 *
 * <pre>./mvnw -Dquick -pl cli -am verify -Dtest=none -Dit.test=FixtureMaker -Dfixture=0.2.0</pre>
 */
class FixtureMaker {
  @Test
  void saveHalfWay(@TempDir Path scratch) throws IOException {
    String release = System.getProperty("fixture");
    assertThat(release).as("-Dfixture=RELEASE").isNotBlank();
    Path folder = Files.createDirectory(Files.createDirectories(Fixture.ALL).resolve(release));
    SimulatedTraffic traffic = new SimulatedTraffic(32, 2);
    ModelFile.write(traffic.model(), folder.resolve("model.json"));
    Broadcasts.write(folder.resolve("gallery.jsonl"), traffic.gallery());
    Broadcasts.write(folder.resolve("events.jsonl"), traffic.events(3, 100));
    for (Fixture fixture : Fixture.allOf(release)) {
      save(fixture, Files.createTempDirectory(scratch, ""));
    }
  }

  private static void save(Fixture fixture, Path scratch) throws IOException {
    try (TopicClient client = fixture.client()) {
      fixture.sendFirstHalf(client);
      try (Child run =
          Child.run(
              scratch,
              client.options(),
              fixture.clustering(),
              "--flush-after",
              0,
              "--parallelism",
              2,
              "--state-backend",
              fixture.isSavepoint() ? "heap" : fixture.kind(),
              "--transactional-prefix",
              client.topics().input())) {
        // No transaction may be left open, since another broker could not commit it.
        TopicClient.await(
            "the end of the input", () -> client.rejected().size() == client.topics().partitions());
        if (fixture.isSavepoint()) {
          Fixture.copy(run.stop(), fixture.saved());
        } else {
          Path checkpoints = scratch.resolve("state/checkpoints");
          List<Path> busy = Folders.children(checkpoints, "chk-.*");
          TopicClient.await("an idle checkpoint", () -> busy.stream().noneMatch(Files::exists));
          run.kill();
          Fixture.copy(checkpoints, fixture.saved());
        }
      }
      client.readToEnd();
      Files.write(
          fixture.outputBefore(), client.output().values().stream().flatMap(List::stream).toList());
    }
  }
}
