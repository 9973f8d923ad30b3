package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FixturesITCase {
  static Stream<Fixture> fixtures() throws IOException {
    return Folders.children(Fixture.ALL, "[0-9].*").stream()
        .flatMap(release -> Fixture.allOf(release.getFileName().toString()).stream());
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void everyReleasesStateGoesOnWithItsModel(Fixture fixture, @TempDir Path folder)
      throws IOException {
    Map<String, List<String>> expected =
        Broadcasts.diarize(fixture.folder().resolve("events.jsonl"), fixture.clustering());
    if (!fixture.isSavepoint()) {
      Fixture.copy(fixture.saved(), folder.resolve("state/checkpoints"));
    }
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
              fixture.isSavepoint() ? List.of("--from-savepoint", fixture.saved()) : List.of())) {
        client.awaitSummaries(expected.size());
        run.stop();
      }
      client.readToEnd();
      Stream<String> whole =
          Stream.concat(
              Files.readAllLines(fixture.outputBefore()).stream(), lines(client.output()));
      Map<String, List<String>> found =
          Broadcasts.byStream(whole.map(FixturesITCase::withoutConfidence));
      Map<String, List<String>> fresh =
          Broadcasts.byStream(lines(expected).map(FixturesITCase::withoutConfidence));
      assertThat(found).containsOnlyKeys(fresh.keySet());
      found.forEach(
          (name, events) -> {
            // Since 0.1.0 refine has changed, and so has the rule for a name's second bearer.
            if (fixture.release().equals("0.1.0")
                && (fixture.algorithm().equals("refine") || name.equals("channel-2"))) {
              assertGoesOn(events, client.output().get(name).size(), fresh.get(name));
            } else {
              assertThat(events).isEqualTo(fresh.get(name));
            }
          });
      assertThat(client.rejected()).as("the first half is not read again").isEmpty();
    }
  }

  /**
   * The speakers of a fresh run have the same labels after the savepoint as just before it, and
   * {@code seq} has no gap.
   */
  private static void assertGoesOn(
      List<String> lines, int afterSavepoint, List<String> freshLines) {
    List<OutputEvent> events = decode(lines);
    assertThat(events)
        .map(OutputEvent::seq)
        .isEqualTo(LongStream.range(0, events.size()).boxed().toList());
    List<Label> labels = labels(events);
    List<Label> fresh = labels(decode(freshLines));
    assertThat(labels).map(Label::start).isEqualTo(fresh.stream().map(Label::start).toList());
    int before = labels(events.subList(0, events.size() - afterSavepoint)).size();
    Map<String, Map<String, Integer>> votes = new HashMap<>();
    for (int i = 0; i < before; i++) {
      votes
          .computeIfAbsent(fresh.get(i).speaker(), s -> new HashMap<>())
          .merge(labels.get(i).speaker(), 1, Integer::sum);
    }
    int known = 0;
    int kept = 0;
    for (int i = before; i < labels.size(); i++) {
      Map<String, Integer> earlier = votes.get(fresh.get(i).speaker());
      known += earlier == null ? 0 : 1;
      kept +=
          earlier != null
                  && Collections.max(earlier.entrySet(), Map.Entry.comparingByValue())
                      .getKey()
                      .equals(labels.get(i).speaker())
              ? 1
              : 0;
    }
    assertThat(known).isGreaterThan(10);
    assertThat(kept).isGreaterThanOrEqualTo(known * 9 / 10);
  }

  private static List<OutputEvent> decode(List<String> lines) {
    return lines.stream().map(line -> OutputEventDecoder.decode(line.getBytes(UTF_8))).toList();
  }

  private static List<Label> labels(List<OutputEvent> events) {
    return events.stream().filter(Label.class::isInstance).map(Label.class::cast).toList();
  }

  private static Stream<String> lines(Map<String, List<String>> byStream) {
    return byStream.values().stream().flatMap(List::stream);
  }

  /** Its last digit depends on the processor that made the fixture. */
  private static String withoutConfidence(String event) {
    return event.replaceAll("\"confidence\": ?[^,}]+", "\"confidence\":1");
  }
}
