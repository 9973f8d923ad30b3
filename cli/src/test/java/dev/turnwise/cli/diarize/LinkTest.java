package dev.turnwise.cli.diarize;

import static dev.turnwise.cli.Call.turnwise;
import static dev.turnwise.cli.Measurements.assertRefused;
import static dev.turnwise.cli.Measurements.events;
import static dev.turnwise.cli.Measurements.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.turnwise.cli.Call;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.testing.SimulatedVoices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkTest {
  @TempDir Path folder;
  private final SimulatedVoices voices = new SimulatedVoices(128, 1);
  private final List<InputEvent> input = new ArrayList<>();
  private int clock;

  /** Each speaks for 12 s. */
  private void speak(String stream, int... speakers) {
    for (int speaker : speakers) {
      for (int i = 0; i < 6; i++, clock += 2) {
        input.add(new Segment(stream, clock, clock + 2, voices.embedding(speaker)));
      }
    }
  }

  private Path file() throws IOException {
    return write(folder.resolve("in.jsonl"), input);
  }

  private static List<String> turns(Call call) {
    return call.succeeded()
        .out()
        .lines()
        .map(l -> l.split(" "))
        .map(f -> f[1] + " " + f[7])
        .toList();
  }

  @Test
  void aPersonHasOneLabelInRttmAndTheReport() throws IOException {
    speak("a", 1, 2);
    input.add(new End("a"));
    speak("b", 3, 2);
    input.add(new End("b"));
    speak("a", 4, 3, 1);
    Path gallery = write(folder.resolve("g"), List.of(new Enroll("g", "Ann", voices.voice(2))));
    Path page = folder.resolve("page.html");

    Call call = turnwise("diarize", file(), "--link", "--gallery", gallery, "--report", page);

    assertThat(turns(call))
        .containsExactly("a spk1", "a Ann", "b spk2", "b Ann", "a spk3", "a spk2", "a spk1");
    assertThat(call.err()).doesNotContain("--link");
    assertThat(Files.readString(page)).contains("\"spk3\"", "\"Ann\"").doesNotContain("\"spk4\"");
  }

  @Test
  void aForgottenSpeakerSharesItsNumberWithNobody() throws IOException {
    speak("a", 1, 2);
    input.addAll(List.of(new Forget("a", "spk1"), new End("a")));
    speak("b", 3, 2);

    assertThat(turns(turnwise("diarize", file(), "--link")))
        .containsExactly("a spk1", "a spk2", "b spk3", "b spk2");
  }

  @Test
  void mergesAreAppliedAndTheEventsKeepTheirPromises() throws IOException {
    speak("a", 1, 2);
    input.add(new Enroll("a", "Ann", voices.voice(1)));
    speak("b", 2);
    speak("a", 1);
    speak("b", 1);
    assertThat(events(List.of("diarize", file()))).hasAtLeastOneElementOfType(Merge.class);

    List<OutputEvent> events = events(List.of("diarize", file(), "--link"));

    assertThat(events).doesNotHaveAnyElementsOfTypes(Merge.class);
    for (String name : List.of("a", "b")) {
      List<OutputEvent> stream = events.stream().filter(e -> e.stream().equals(name)).toList();
      assertThat(stream)
          .map(OutputEvent::seq)
          .isEqualTo(LongStream.range(0, stream.size()).boxed().toList());
      assertThat(stream)
          .filteredOn(event -> event instanceof Label label && label.isNew())
          .map(label -> ((Label) label).speaker())
          .containsExactlyInAnyOrder("Ann", "spk1");
      assertThat(stream)
          .filteredOn(Turn.class::isInstance)
          .map(turn -> ((Turn) turn).speaker())
          .containsOnly("Ann", "spk1");
      assertThat(((Summary) stream.get(stream.size() - 1)).speakers())
          .containsExactlyInAnyOrder(
              new Summary.Speaker("Ann", name.equals("a") ? 24 : 12, null),
              new Summary.Speaker("spk1", 12, null));
    }
  }

  @Test
  void speakersOfOneStreamWhoAreOnePersonShareAnEntryOfTheSummary() throws IOException {
    input.add(new Segment("a", 0, 3, new float[] {1, 0}));
    input.add(new Segment("a", 3, 4, new float[] {0.8f, 0.6f}));
    input.add(new Segment("a", 4, 5, new float[] {-1, 0}));

    List<OutputEvent> events =
        events(
            List.of("diarize", file(), "--backend=csea", "--threshold=0.9"),
            List.of("--link", "--export-speakers"));

    assertThat(((Summary) events.get(events.size() - 1)).speakers())
        .map(Summary.Speaker::name, Summary.Speaker::seconds, s -> Math.round(100 * s.voice()[0]))
        .containsExactly(tuple("spk1", 4.0, 95), tuple("spk2", 1.0, -100));
  }

  @Test
  void theThresholdCanBeSet() throws IOException {
    speak("a", 1);
    speak("b", 1);

    Call joined = turnwise("diarize", file(), "--link");
    Call apart = turnwise("diarize", file(), "--link", "--link-threshold=0.99");

    assertThat(turns(joined)).containsExactly("a spk1", "b spk1");
    assertThat(joined.err()).contains("as one person's are", "--link-threshold");
    assertThat(turns(apart)).containsExactly("a spk1", "b spk2");
    assertThat(apart.problems()).isEmpty();
  }

  @Test
  void wrongCallsAreRefused() {
    assertRefused(turnwise("diarize", "x", "--link-threshold=0.5"), 2, "is for --link");
    assertRefused(turnwise("diarize", "x", "--link", "--link-threshold=NaN"), 2, "from -1 to 1");
    assertRefused(turnwise("diarize", "x", "--link", "--no-new-speakers"), 2, "give one of them");
  }
}
