package dev.turnwise.cli.diarize;

import static dev.turnwise.cli.Measurements.call;
import static dev.turnwise.cli.Measurements.events;
import static dev.turnwise.cli.Measurements.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.testing.SharedData;
import dev.turnwise.testing.SimulatedVoices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small streams that went wrong for users of diarizers. A segment's id is its true voice. */
class OddStreamsTest {
  private static Path file(String name) {
    return SharedData.CHECKOUT.resolve("cli/src/test/resources/faults/" + name + ".jsonl");
  }

  /** As "start+duration speaker". */
  private static List<String> turns(Call call) {
    return call.succeeded()
        .out()
        .lines()
        .map(l -> l.split(" "))
        .map(f -> f[3] + "+" + f[4] + " " + f[7])
        .toList();
  }

  @Test
  void anEndInMillisecondsCostsNothingElseAndIsReported() {
    Call call = call("diarize", file("wild-end"));
    assertThat(turns(call))
        .containsExactly("0.000+12.000 spk1", "12.000+12.250 spk2", "24.250+12.250 spk1");
    assertThat(call.problems()).contains("1 wild time", "wild-end.jsonl").hasLineCount(1);
  }

  @Test
  void oneSegmentFarBehindIsLate() {
    Call call = call("diarize", file("stray-late"));
    assertThat(turns(call))
        .containsExactly("0.000+10.500 spk1", "80.000+10.250 spk2", "90.250+4.250 spk1");
    assertThat(call.err()).contains("1 late segment").doesNotContain("restarted");
  }

  @Test
  void aSpeakerIsForgottenByAMergedNumber() {
    List<OutputEvent> events = events(List.of("diarize", file("forget-merged")));
    assertThat(((Summary) events.get(events.size() - 1)).speakers()).isEmpty();
  }

  @Test
  void windowsMarkedAsJunkOpenNoSpeakers() {
    List<Label> labels = labels("diarize", file("marked-junk"), "--model=speechbrain-ecapa");
    assertThat(labels).extracting(Label::speaker).containsOnly("spk1", "spk2");
    assertThat(labels)
        .filteredOn(label -> !label.id().equals("junk"))
        .extracting(label -> label.id() + label.speaker())
        .containsOnly("Aspk1", "Bspk2");
  }

  @Test
  void aSecondVoiceInsideALongerSegmentIsNotMergedAway() {
    assertThat(events(List.of("diarize", file("nested-segment"))))
        .noneMatch(Merge.class::isInstance);
    assertThat(labels("diarize", file("nested-segment")))
        .extracting(Label::speaker)
        .containsExactly("spk1", "spk2", "spk1", "spk1");
  }

  @ParameterizedTest
  @CsvSource({
    "common-offset, --lag=2",
    "all-positive, --lag=2",
    "common-offset, --offline",
    "all-positive, --offline"
  })
  void embeddingsWithACommonOffsetAreThreeSpeakers(String name, String option) {
    assertKeepsThreeSpeakers(file(name), option);
  }

  /** Freaks are put in before the windows at those places: random, or each time the same. */
  @ParameterizedTest
  @CsvSource({
    "common-offset, 30 50 70, false", "common-offset, 40 40 40 40, false",
        "common-offset, 2 7, false", "common-offset, 35 35 35 60, true",
    "all-positive, 30 50 70, false", "all-positive, 40 40 40 40, false", "all-positive, 2 7, false",
        "all-positive, 35 35 35 60, true"
  })
  void aFewFreakEmbeddingsDoNotEndTheCorrection(
      String name, String places, boolean same, @TempDir Path folder) throws IOException {
    SimulatedVoices freaks = new SimulatedVoices(192, 5);
    List<String> lines = Files.readAllLines(file(name));
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      for (int left = Collections.frequency(List.of(places.split(" ")), "" + i); left > 0; left--) {
        append(freaks.voice(same ? 0 : segments.size()), "freak", segments);
      }
      Segment segment =
          (Segment) new EventDecoder().decode(new byte[] {'s'}, lines.get(i).getBytes(UTF_8));
      append(segment.embedding(), segment.id(), segments);
    }
    assertKeepsThreeSpeakers(write(folder.resolve("s.jsonl"), segments), "--lag=2");
  }

  private static void append(float[] embedding, String id, List<Segment> segments) {
    segments.add(new Segment("s", segments.size(), segments.size() + 1.5, embedding, 0, id));
  }

  /** Once all three voices have been heard, each has a label of its own. */
  private static void assertKeepsThreeSpeakers(Path file, String option) {
    List<Label> labels =
        labels("diarize", file, option).stream()
            .filter(l -> !l.id().equals("freak"))
            .skip(30)
            .toList();
    assertThat(labels.stream().map(Label::speaker).distinct()).hasSize(3);
    assertThat(labels.stream().map(label -> label.id() + label.speaker()).distinct()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"common-offset, A", "common-offset, B", "all-positive, A", "all-positive, C"})
  void underAnOffsetANameGoesToItsVoiceAlone(String name, String voice, @TempDir Path folder)
      throws IOException {
    List<Enroll> gallery =
        Files.readAllLines(file(name)).stream()
            .map(
                line -> (Segment) new EventDecoder().decode(new byte[] {'s'}, line.getBytes(UTF_8)))
            .filter(segment -> segment.id().equals(voice))
            .limit(5)
            .map(segment -> new Enroll("all", "Ada", segment.embedding()))
            .toList();
    List<Label> labels =
        labels("diarize", file(name), "--gallery", write(folder.resolve("gallery.jsonl"), gallery));
    assertThat(labels.subList(30, 90))
        .allMatch(label -> label.id().equals(voice) == label.speaker().equals("Ada"));
  }

  private static List<Label> labels(Object... args) {
    return events(List.of(args)).stream()
        .filter(Label.class::isInstance)
        .map(Label.class::cast)
        .toList();
  }

  @Test
  void namesAbsentForAMonthTakeNobodysTurns() {
    List<String> speakers =
        turns(call("diarize", file("stale-names"), "--remember=8")).stream()
            .filter(turn -> turn.startsWith("2592"))
            .map(turn -> turn.split(" ")[1])
            .toList();
    String first = speakers.get(0);
    String second = speakers.get(1);
    assertThat(speakers)
        .allMatch(speaker -> speaker.startsWith("spk"))
        .containsExactly(first, second, first, second, first, second);
  }
}
