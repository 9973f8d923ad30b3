package dev.turnwise.cli.diarize;

import static dev.turnwise.cli.Measurements.assertRefused;
import static dev.turnwise.cli.Measurements.call;
import static dev.turnwise.cli.Measurements.events;
import static dev.turnwise.cli.Measurements.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.vector.Vectors;
import dev.turnwise.testing.SimulatedVoices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfflineTest {
  @TempDir Path folder;
  private final SimulatedVoices voices = new SimulatedVoices(192, 1);
  private final List<InputEvent> input = new ArrayList<>();

  /** Each speaks for 20 s. */
  private void speak(float[]... speakers) {
    for (float[] voice : speakers) {
      for (int i = 0; i < 20; i++) {
        input.add(new Segment("s", input.size(), input.size() + 1.5, voices.embedding(voice, 1)));
      }
    }
  }

  /** A voice at that cosine from the first. */
  private float[] relative(double cosine) {
    float[] voice = new float[192];
    Vectors.add(cosine, voices.voice(1), voice, 0);
    Vectors.add(Math.sqrt(1 - cosine * cosine), voices.voice(-1), voice, 0);
    return voice;
  }

  private List<Object> offline() throws IOException {
    return List.of("diarize", write(folder.resolve("in.jsonl"), input), "--offline");
  }

  private static List<String> turns(Call call) {
    return call.succeeded().out().lines().map(line -> line.split(" ")[7]).toList();
  }

  @Test
  void aNameHoldsFromTheFirstLabelAndReachesTheReport() throws IOException {
    speak(voices.voice(1), voices.voice(2), voices.voice(1));
    Path gallery = write(folder.resolve("g"), List.of(new Enroll("g", "Ann", voices.voice(2))));
    Path page = folder.resolve("page.html");

    // No single window reaches this threshold, so live the name would come late.
    List<OutputEvent> out =
        events(offline(), List.of("--gallery", gallery, "--name-threshold=0.9", "--report", page));

    assertThat(out).noneMatch(Merge.class::isInstance);
    assertThat(out)
        .filteredOn(Label.class::isInstance)
        .map(Label.class::cast)
        .hasSize(60)
        .allMatch(l -> l.speaker().equals(l.start() >= 20 && l.start() < 40 ? "Ann" : "spk1"));
    assertThat(Files.readString(page)).contains("\"Ann\"", "\"spk1\"");
  }

  @Test
  void aCapJoinsThoseWhoAreMostAlikeNotThoseWhoCameLast() throws IOException {
    speak(voices.voice(1), relative(0.4), voices.voice(2), voices.voice(1));

    assertThat(turns(call(offline()))).containsExactly("spk1", "spk2", "spk3", "spk1");
    assertThat(turns(call(offline(), "--max-speakers=2"))).containsExactly("spk1", "spk2", "spk1");
  }

  @Test
  void aLeastNumberPartsTwoWhoSoundLikeOne() throws IOException {
    speak(voices.voice(1), voices.voice(2), relative(0.85), voices.voice(1));

    assertThat(turns(call(offline()))).containsExactly("spk1", "spk2", "spk1");
    assertThat(turns(call(offline(), "--min-speakers=3")))
        .containsExactly("spk1", "spk2", "spk3", "spk1");
  }

  @Test
  void aLeastNumberThatTheSpeechCannotMeetIsTold() throws IOException {
    input.add(new Segment("s", 0, 1.5, voices.embedding(1)));

    Call call = call(offline(), "--min-speakers=2");

    assertThat(turns(call)).containsExactly("spk1");
    assertThat(call.err()).contains("1 stream (first 's') had fewer speakers than --min-speakers");
  }

  @Test
  void optionsThatContradictItAreRefused() throws IOException {
    speak(voices.voice(1));

    assertRefused(call(offline().subList(0, 2), "--min-speakers=2"), 2, "add --offline");
    assertRefused(
        call(offline(), "--backend=csea", "--threshold=0.3"), 2, "second pass after refine");
    assertRefused(call(offline(), "--min-speakers=3", "--max-speakers=2"), 2, "--min-speakers");
  }
}
