package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FixturesITCase {
  static Stream<Fixture> fixtures() throws IOException {
    return Folders.children(Fixture.ALL, "[0-9].*").stream()
        .flatMap(
            release ->
                Fixture.ALGORITHMS.stream()
                    .map(algorithm -> new Fixture(release.getFileName().toString(), algorithm)));
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void everyReleasesSavepointGoesOnWithItsModel(Fixture fixture, @TempDir Path folder)
      throws IOException {
    Map<String, List<String>> expected =
        Broadcasts.diarize(fixture.folder().resolve("events.jsonl"), fixture.clustering());
    try (TopicClient client = fixture.client()) {
      fixture.sendFirstHalf(client);
      fixture.sendSecondHalf(client);
      try (Child run =
          Child.run(
              folder,
              client.options(),
              fixture.clustering(),
              "--flush-after",
              0,
              "--from-savepoint",
              fixture.savepoint())) {
        client.awaitSummaries(expected.size());
        run.stop();
      }
      client.readToEnd();
      Stream<String> whole =
          Stream.concat(
              Files.readAllLines(fixture.outputBefore()).stream(), lines(client.output()));
      assertThat(Broadcasts.byStream(whole.map(FixturesITCase::withoutConfidence)))
          .isEqualTo(Broadcasts.byStream(lines(expected).map(FixturesITCase::withoutConfidence)));
      assertThat(client.rejected()).as("the first half is not read again").isEmpty();
    }
  }

  private static Stream<String> lines(Map<String, List<String>> byStream) {
    return byStream.values().stream().flatMap(List::stream);
  }

  /** Its last digit depends on the processor that made the fixture. */
  private static String withoutConfidence(String event) {
    return event.replaceAll("\"confidence\": ?[^,}]+", "\"confidence\":1");
  }
}
