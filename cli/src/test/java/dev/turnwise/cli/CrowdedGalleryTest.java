package dev.turnwise.cli;

import static dev.turnwise.cli.Measurements.call;
import static dev.turnwise.cli.Measurements.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.job.JobMain;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.vector.Vectors;
import dev.turnwise.testing.SharedData;
import dev.turnwise.testing.SimulatedVoices;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  /** Each stranger is a stream of one segment, of which more is said. */
  private static String warnings(Call call) {
    return call.err().replaceAll("(?m)^turnwise: (read|every stream) .*\\R", "");
  }

  private double shareNamed(Call call) {
    return (double) call.out().lines().filter(line -> line.contains("person")).count()
        / strangers.size();
  }

  private void assertAdviceWorks(Call warned) throws IOException {
    assertThat(warnings(warned)).hasLineCount(1).contains("strangers will get a name");
    assertThat(shareNamed(warned)).isGreaterThan(0.05);

    Call advised = diarize(warnings(warned).strip().replaceAll(".* give ", "").split(" "));

    System.out.printf(
        "%s: named %.2f%% of strangers, and then %.2f%%%n",
        warnings(warned).strip(), 100 * shareNamed(warned), 100 * shareNamed(advised));
    assertThat(warnings(advised)).isEmpty();
    assertThat(shareNamed(advised)).isLessThan(0.02);
  }

  @Test
  void tenThousandCloseVoicesGetAThresholdThatWorks() throws IOException {
    simulate(64, 10_000, 0);

    assertAdviceWorks(diarize());
    assertThat(warnings(diarize())).containsPattern("10,000 voices .* 0\\.5[5-9]\\n");
  }

  @Test
  void tenThousandDistantVoicesGetNoWord() throws IOException {
    simulate(192, 10_000, 0);

    Call call = diarize();

    assertThat(warnings(call)).isEmpty();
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

    assertThat(warnings(diarize())).isEmpty();
  }

  @Test
  void runAndTheJobJarSayItToo() throws IOException {
    simulate(192, 100, 1);
    String warning = warnings(diarize());
    // The wrong parallelism stops both after the gallery is read, and before anything starts.
    String[] run = {"run", "--gallery=" + folder.resolve("gallery.jsonl"), "--parallelism=0"};
    PrintStream err = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    System.setErr(new PrintStream(said, true, UTF_8));
    try {
      assertThatThrownBy(() -> JobMain.main(run)).hasMessageContaining("--parallelism");
    } finally {
      System.setErr(err);
    }

    assertThat(warning).contains("strangers will get a name");
    assertThat(said.toString(UTF_8)).containsOnlyOnce(warning);
    assertThat(call(List.of(run), "--state-dir", folder.resolve("state")).err())
        .containsOnlyOnce(warning);
  }

  @Test
  void realVoicesAreFineByDefaultButNotAtALowThreshold() throws IOException {
    readRealVoices(0, 1);

    assertFine(diarize());
    assertAdviceWorks(diarize("--name-threshold=0.25"));
  }

  @Test
  void realPeopleWithTwoNamesEachAreNoCrowd() throws IOException {
    readRealVoices(0, 2);

    assertFine(diarize());
  }

  /** Of these 158 voices, four reach 0.5 with another person, and nearly all with their own. */
  @Test
  void onlyOtherPeopleCountAsStrangers() throws IOException {
    readRealVoices(0, 4);

    assertThat(warnings(diarize())).contains("158 voices", "about 3% of strangers");
  }

  @ParameterizedTest
  @ValueSource(floats = {1, 2, 5})
  void realVoicesWithAnOffsetGetAThresholdThatWorks(float offset) throws IOException {
    readRealVoices(offset, 1);

    Call warned = diarize();

    assertThat(warnings(warned)).contains("common offset");
    assertAdviceWorks(warned);
  }

  private void assertFine(Call call) {
    assertThat(warnings(call)).isEmpty();
    assertThat(shareNamed(call)).isLessThan(0.01);
  }

  /**
   * VoxCeleb1's 40 people are enrolled, each under so many names, and LibriSpeech's utterances are
   * the strangers. The offset is a vector of that length, added to unit vectors.
   */
  private void readRealVoices(float offset, int names) {
    for (String corpus : List.of("voxceleb1-test", "librispeech-test")) {
      Inputs.list(List.of(SharedData.path("data/" + corpus + "/xvectors.npy").toString()))
          .withIds(Location.of(SharedData.path("data/" + corpus + "/utterances.npy")))
          .rows()
          .drain(
              row -> {
                float[] x = row.vector().clone();
                Vectors.normalize(x, 1, x);
                x[0] += offset;
                if (corpus.startsWith("vox")) {
                  String[] id = row.id().split("/", -1);
                  int alias = Math.floorMod(id[1].hashCode(), names);
                  gallery.add(new Enroll("all", "person" + id[0] + "-" + alias, x));
                } else {
                  strangers.add(new Segment(row.id(), 0, 8, x));
                }
              });
    }
  }
}
