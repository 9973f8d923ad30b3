package dev.turnwise.model.link;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.vector.Vectors;
import dev.turnwise.testing.SimulatedVoices;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkerTest {
  private final SimulatedVoices voices = new SimulatedVoices(128, 1);
  private final List<Summary> summaries = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();

  private void recording(Summary.Speaker... speakers) {
    summaries.add(new Summary("s", 0, Summary.Reason.END, List.of(speakers)));
  }

  private static Summary.Speaker at(String label, double degrees) {
    double angle = Math.toRadians(degrees);
    return new Summary.Speaker(
        label, 10, new float[] {(float) Math.cos(angle), (float) Math.sin(angle)});
  }

  /** The mean of ten unit vectors, each shifted by an offset of that length. */
  private Summary.Speaker heard(int person, double offset) {
    float[] mean = new float[128];
    for (int i = 0; i < 10; i++) {
      float[] x = voices.embedding(person);
      x[0] += (float) offset;
      Vectors.add(0.1 / Vectors.norm(x), x, mean, 0);
    }
    return new Summary.Speaker("spk" + person, 10, mean);
  }

  private List<String> link(Linker linker) {
    return linker.link(summaries, doubts::add).stream()
        .map(
            person ->
                person.appearances().stream()
                    .map(at -> at.summary() + ":" + at.speaker().name())
                    .collect(joining(" ")))
        .toList();
  }

  @Test
  void aVoiceBetweenTwoPeopleDoesNotChainThem() {
    List.of(0, 50, 110, 115).forEach(degrees -> recording(at("spk1", degrees)));

    assertThat(link(new Linker(0.4, null))).containsExactly("0:spk1 1:spk1", "2:spk1 3:spk1");
  }

  @Test
  void speakersOfOneRecordingNeedMore() {
    recording(at("spk1", 0), at("spk2", 60));
    recording(at("spk1", 150));
    recording(at("spk1", 210));

    assertThat(link(new Linker(0.4, null))).containsExactly("0:spk1", "0:spk2", "1:spk1 2:spk1");
  }

  @Test
  void namesStayApartAndAreJoinedOnlyFromTheNameThreshold() {
    recording(at("Ann", 0));
    recording(at("Bob", 5));
    recording(at("spk1", -40));
    recording(at("Ann", -10), at("spk1", 180));

    assertThat(link(new Linker(0.4, null)))
        .containsExactly("0:Ann 2:spk1 3:Ann", "1:Bob", "3:spk1");
    assertThat(link(new Linker(0.4, 0.9)))
        .containsExactly("0:Ann 3:Ann", "1:Bob", "2:spk1", "3:spk1");
  }

  @Test
  void voicesThatCannotBeComparedStayAlone() {
    recording(at("spk1", 0), new Summary.Speaker("spk2", 1, null));
    recording(heard(1, 0), new Summary.Speaker("spk2", 1, new float[2]));

    assertThat(link(new Linker())).containsExactly("0:spk1", "0:spk2", "1:spk1", "1:spk2");
    assertThat(doubts).singleElement().asString().contains("[2, 128]");
  }

  @ParameterizedTest
  @CsvSource({"1.3, 2", "2.5, 2", "2.5, 1", "6, 1"})
  void aCommonOffsetIsUndone(double offset, int perRecording) {
    for (int i = 0; i < 8; i++) {
      int first = i;
      recording(
          IntStream.range(0, perRecording)
              .mapToObj(k -> heard((first + k) % 4, offset))
              .toArray(Summary.Speaker[]::new));
    }

    assertEachPersonFoundOnce(4);
    assertThat(doubts).singleElement().asString().contains("as with a common offset");
  }

  @Test
  void anOffsetThatLooksLikeOnePersonIsToldWithAThresholdThatWorks() {
    List.of(1, 2, 3, 1).forEach(person -> recording(heard(person, 1)));

    assertThat(link(new Linker())).hasSize(1);
    double advised = Double.parseDouble(doubts.get(0).replaceAll(".* need ", ""));
    assertThat(link(new Linker(advised, null)))
        .containsExactly("0:spk1 3:spk1", "1:spk2", "2:spk3");
  }

  @Test
  void onePersonsRecordingsAreNotTakenForAnOffset() {
    IntStream.range(0, 20).forEach(i -> recording(heard(1, 0)));

    assertEachPersonFoundOnce(1);
  }

  @Test
  void aHostAndHundredsOfGuestsAreToldApart() {
    Random random = new Random(1);
    for (int i = 0; i < 1500; i++) {
      recording(heard(0, 0), heard(1 + (i < 300 ? i : random.nextInt(300)), 0));
    }

    assertEachPersonFoundOnce(301);
    assertThat(doubts).isEmpty();
  }

  private void assertEachPersonFoundOnce(int people) {
    assertThat(new Linker().link(summaries, doubts::add))
        .hasSize(people)
        .allMatch(
            person ->
                person.appearances().stream().map(at -> at.speaker().name()).distinct().count()
                    == 1);
  }
}
