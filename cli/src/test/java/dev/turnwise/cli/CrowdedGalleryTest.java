package dev.turnwise.cli;

import static dev.turnwise.cli.Measurements.call;
import static dev.turnwise.cli.Measurements.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.testing.SharedData;
import dev.turnwise.testing.SimulatedVoices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The warning of a gallery that names strangers, and whether its advice works. */
class CrowdedGalleryTest {
  @TempDir Path folder;
  private final List<InputEvent> gallery = new ArrayList<>();
  private final List<InputEvent> strangers = new ArrayList<>();

  private void simulate(int dimension, int size, float offset) {
    SimulatedVoices voices = new SimulatedVoices(dimension, 1);
    for (int i = 0; i < size + 400; i++) {
      float[] voice = voices.voice(i);
      voice[0] += offset;
      if (i < size) {
        gallery.add(new Enroll("all", "person" + i, voice));
      } else {
        strangers.add(new Segment("stranger" + i, 0, 8, voice));
      }
    }
  }

  private Call diarize(String... options) throws IOException {
    return call(
            List.of("diarize", write(folder.resolve("strangers.jsonl"), strangers)),
            List.of("--gallery", write(folder.resolve("gallery.jsonl"), gallery)),
            List.of(options))
        .succeeded();
  }

  private double shareNamed(Call call) {
    return (double) call.out().lines().filter(line -> line.contains("person")).count()
        / strangers.size();
  }

  private void assertAdviceWorks(Call warned) throws IOException {
    assertThat(warned.err()).hasLineCount(1).contains("strangers will get a name");
    assertThat(shareNamed(warned)).isGreaterThan(0.05);

    Call advised = diarize(warned.err().strip().replaceAll(".* give ", "").split(" "));

    assertThat(advised.err()).isEmpty();
    assertThat(shareNamed(advised)).isLessThan(0.02);
  }

  @Test
  void tenThousandCloseVoicesGetAThresholdThatWorks() throws IOException {
    simulate(64, 10_000, 0);

    assertAdviceWorks(diarize());
    assertThat(diarize().err()).containsPattern("10,000 voices .* 0\\.5[5-9]\\n");
  }

  @Test
  void tenThousandDistantVoicesGetNoWord() throws IOException {
    simulate(192, 10_000, 0);

    Call call = diarize();

    assertThat(call.err()).isEmpty();
    assertThat(shareNamed(call)).isZero();
  }

  @Test
  void voicesWithMuchInCommonGetAThresholdThatWorks() throws IOException {
    simulate(192, 500, 0.55f);

    assertAdviceWorks(diarize());
  }

  @Test
  void aFewPeopleEnrolledTwiceAreNoCrowd() throws IOException {
    simulate(192, 200, 0);
    for (int i = 0; i < 5; i++) {
      gallery.add(new Enroll("all", "again" + i, ((Enroll) gallery.get(i)).vector()));
    }

    assertThat(diarize().err()).isEmpty();
  }

  /** VoxCeleb1's 40 people are enrolled, and LibriSpeech's utterances are the strangers. */
  @Test
  void realVoicesAreFineByDefaultButNotAtALowThreshold() throws IOException {
    for (String corpus : List.of("voxceleb1-test", "librispeech-test")) {
      Inputs.list(List.of(SharedData.path("data/" + corpus + "/xvectors.npy").toString()))
          .withIds(Location.of(SharedData.path("data/" + corpus + "/utterances.npy")))
          .rows()
          .drain(
              row -> {
                if (corpus.startsWith("vox")) {
                  String person = row.id().substring(0, row.id().indexOf('/'));
                  gallery.add(new Enroll("all", "person" + person, row.vector()));
                } else {
                  strangers.add(new Segment(row.id(), 0, 8, row.vector()));
                }
              });
    }

    Call usual = diarize();

    assertThat(usual.err()).isEmpty();
    assertThat(shareNamed(usual)).isLessThan(0.01);
    assertAdviceWorks(diarize("--name-threshold=0.25"));
  }
}
