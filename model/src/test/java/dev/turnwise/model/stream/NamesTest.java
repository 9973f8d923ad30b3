package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.backend.SphericalPlda;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.vector.Vectors;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NamesTest {
  @ParameterizedTest
  @EnumSource
  void aGalleryVoiceNamesItsSpeakerFromTheFirstLabel(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm).gallery(List.of(Studio.voice("Ada", 1))));
    studio.speak(1, 2).speak(2, 2);
    assertThat(studio.labels()).containsExactly("Ada", "Ada", "spk2", "spk2");
    assertThat(studio.merges()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void anEnrolmentInMidStreamMergesTheNumberAndRenamesTheOpenTurn(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm)).speak(1, 5).send(Studio.voice("Ada", 1));
    assertThat(studio.merges()).containsExactly("spk1>Ada");
    assertThat(studio.speak(1, 1).lastLabel().isNew()).isTrue();
    assertThat(studio.end().speakers()).containsExactly(new Summary.Speaker("Ada", 6.5, null));
    assertThat(studio.turns()).containsExactly("0.0-6.5 Ada");
  }

  @ParameterizedTest
  @EnumSource(names = {"VB", "GREEDY"})
  void aSpeakerIsLookedUpAgainAsItsSpeechDoubles(Algorithm algorithm) {
    Studio studio =
        new Studio(
            Studio.using(algorithm).gallery(List.of(Studio.voice("Ada", 1))).nameThreshold(0.9));
    studio.speak(1, 10);
    // 0.75, 1.75, 3.75 and 7.75 s of speech: only the last of these centroids is clean enough.
    assertThat(studio.labels().indexOf("Ada")).isEqualTo(7);
    assertThat(studio.out.subList(7, 9)).hasExactlyElementsOfTypes(Label.class, Merge.class);
  }

  @ParameterizedTest
  @EnumSource
  void aChangedGalleryReachesKnownSpeakersAtTheirNextSpeech(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm).gallery(List.of(Studio.voice("Cy", 3))));
    studio.speak(1, 300).restart(Studio.using(algorithm).gallery(List.of(Studio.voice("Adda", 1))));
    assertThat(studio.speak(1, 1).lastLabel().speaker()).isEqualTo("Adda");
    studio.restart(Studio.using(algorithm).gallery(List.of(Studio.voice("Ada", 1))));
    assertThat(studio.speak(1, 1).lastLabel().speaker()).isEqualTo("Ada");
    assertThat(studio.restart(Studio.using(algorithm)).speak(1, 1).lastLabel().speaker())
        .isEqualTo("spk2");
    assertThat(studio.merges()).containsExactly("spk1>Adda");
  }

  @ParameterizedTest
  @EnumSource(names = {"REFINE", "GREEDY"})
  void aNameIsLostWhenItsSpeakerNoLongerSoundsLikeItAndThePastKeepsIt(Algorithm algorithm) {
    Studio studio =
        new Studio(Studio.using(algorithm).maxSpeakers(1).gallery(List.of(Studio.voice("Ada", 1))));
    Summary summary = studio.speak(1, 6).speak(2, 30).end();
    assertThat(studio.labels().stream().distinct()).containsExactly("Ada", "spk2");
    // The cosine of 6 s of one voice and t s of another passes 0.45 near t = 12.
    assertThat(studio.labels().indexOf("spk2")).isBetween(13, 21);
    assertThat(studio.merges()).isEmpty();
    assertThat(summary.speakers()).extracting(Summary.Speaker::name).containsExactly("spk2", "Ada");
  }

  @ParameterizedTest
  @CsvSource({"0.53, false", "0.7, true"})
  void besideABetterBearerANameTakesMore(double cosine, boolean bearsIt) {
    Studio studio =
        new Studio(
            Studio.using(Algorithm.GREEDY)
                .threshold(0.95)
                .gallery(List.of(Studio.voice("Ada", 1))));
    float[] ada = Preprocessing.UNIT_LENGTH.apply(studio.voices.voice(1));
    float[] other = studio.voices.voice(2);
    Vectors.add(-Vectors.dot(ada, other), ada, other, 0);
    Vectors.normalize(other, Math.sqrt(1 - cosine * cosine), other);
    Vectors.add(cosine, ada, other, 0);
    studio
        .send(new Segment("s", 0, 1, other))
        .send(new Segment("s", 1, 2, ada))
        .send(new Segment("s", 2, 3, other));
    assertThat(studio.labels()).containsExactly("Ada", "Ada", bearsIt ? "Ada" : "spk3");
  }

  @Test
  void aHouseholdLosesAMemberWhoLeavesTheGallery() {
    Diarizer.Builder household = Studio.using(Algorithm.VB).noNewSpeakers(true);
    Studio studio = new Studio(household.gallery(List.of(Studio.voice("Ada", 1)))).speak(1, 1);
    assertThat(studio.restart(household.gallery(List.of())).speak(1, 1).labels())
        .containsExactly("Ada", "unknown");
  }

  @Test
  void anEnrolmentComparesSpeakersWithThatVoiceAlone() {
    Diarizer.Builder diarizer = Studio.using(Algorithm.VB).gallery(List.of(Studio.voice("Ada", 1)));
    Studio studio = new Studio(diarizer.nameThreshold(1)).speak(1, 5).speak(2, 5);
    // A search of the gallery would now name the first speaker as well.
    studio.restart(diarizer.nameThreshold(0.5)).send(Studio.voice("Bo", 2));
    assertThat(studio.merges()).containsExactly("spk2>Bo");
  }

  @Test
  void aStreamsEnrolmentAddsToTheGallerysOfTheSameName() {
    Studio studio =
        new Studio(Diarizer.builder().gallery(List.of(Studio.voice("Ada", 1))).nameThreshold(0.8));
    float[] between = studio.voices.voice(1);
    Vectors.add(1, studio.voices.voice(2), between, 0);
    // Another voice first, or one so clean would be taken for a common offset.
    studio.speak(3, 5);
    assertThat(studio.speak(between, 20).lastLabel().speaker()).isEqualTo("spk2");
    assertThat(studio.send(Studio.voice("Ada", 2)).merges()).containsExactly("spk2>Ada");
  }

  @ParameterizedTest
  @EnumSource
  void anExportedVoiceNamesItsSpeakerInAnotherStream(Algorithm algorithm) {
    float[][] halving = new float[96][Studio.DIMENSION];
    IntStream.range(0, 96).forEach(i -> halving[i][2 * i] = 1);
    Model model =
        Model.builder(Studio.DIMENSION)
            .preprocessing(
                new Preprocessing(
                    List.of(new Preprocessing.Project(halving), new Preprocessing.Normalize(1))))
            .backend(new SphericalPlda(96, 0.5 / 96, 0.5 / 96))
            .build();
    Diarizer.Builder diarizer = Studio.using(algorithm).model(model).exportSpeakers(true);
    float[] voice = new Studio(diarizer).speak(1, 9).speak(2, 9).end().speakers().get(1).voice();

    Studio next = new Studio(diarizer).send(new Enroll("s", "Guest", voice, true));
    assertThat(next.speak(3, 9).speak(2, 9).labels()).startsWith("spk1").endsWith("Guest");
  }

  @ParameterizedTest
  @EnumSource
  void aForgottenSpeakerLeavesNoNameSumOrChunk(Algorithm algorithm) {
    for (boolean household : new boolean[] {false, true}) {
      Studio studio =
          new Studio(
              Studio.using(algorithm)
                  .noNewSpeakers(household)
                  .gallery(List.of(Studio.voice("Secret", 1))));
      studio
          .send(Studio.voice("Secret", 1))
          .send(Studio.voice("Other", 2))
          .speak(2, 9)
          .speak(1, 50);
      assertThat(studio.serialized()).contains("Secret");
      assertThat(highestCosine(studio, 1)).isGreaterThan(0.9);

      studio.send(new Forget("s", "Secret"));

      assertThat(studio.serialized()).doesNotContain("Secret").contains("Other");
      assertThat(highestCosine(studio, 1)).isLessThan(0.45);
      assertThat(studio.turns().get(studio.turns().size() - 1)).endsWith("-59.5 Secret");
      assertThat(studio.speak(1, 9).lastLabel().speaker())
          .isEqualTo(household ? "unknown" : "spk3");
    }
  }

  /** Of a voice with any run of floats in the state, at any offset. */
  private static double highestCosine(Studio studio, int speaker) {
    ByteBuffer state = ByteBuffer.wrap(studio.serialized().getBytes(StandardCharsets.ISO_8859_1));
    float[] voice = Preprocessing.UNIT_LENGTH.apply(studio.voices.voice(speaker));
    float[] run = new float[Studio.DIMENSION];
    double highest = 0;
    for (int at = 0; at + Float.BYTES * run.length <= state.limit(); at++) {
      state.position(at).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(run);
      double cosine = Vectors.dot(run, voice) / Vectors.norm(run);
      highest = Double.isFinite(cosine) ? Math.max(highest, cosine) : highest;
    }
    return highest;
  }

  @ParameterizedTest
  @EnumSource
  void withNoNewSpeakersStrangersAreUnknown(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm).noNewSpeakers(true));
    studio
        .send(Studio.voice("Ada", 1))
        .send(Studio.voice("Absent", 9))
        .speak(1, 3)
        .speak(2, 3)
        .speak(3, 3);
    assertThat(studio.end().speakers())
        .containsExactly(
            new Summary.Speaker("Ada", 3.25, null), new Summary.Speaker("unknown", 6.25, null));
    assertThat(studio.turns()).containsExactly("0.0-3.25 Ada", "3.25-9.5 unknown");
    assertThat(studio.all(Label.class).subList(3, 9))
        .extracting(Label::speaker, Label::isNew)
        .containsOnly(tuple("unknown", false));
  }

  @ParameterizedTest
  @EnumSource(names = {"VB", "GREEDY"})
  void aHouseholdFromAGalleryIsOneFromEventsButStaysOutOfTheState(Algorithm algorithm) {
    List<Enroll> members = IntStream.range(0, 300).mapToObj(k -> Studio.voice("m" + k, k)).toList();
    Studio shared = new Studio(Studio.using(algorithm).noNewSpeakers(true).gallery(members));
    Studio own = new Studio(Studio.using(algorithm).noNewSpeakers(true));
    members.forEach(own::send);
    for (int speaker : new int[] {0, 299, 777, 0, 5}) {
      shared.speak(speaker, 4);
      own.speak(speaker, 4);
    }
    assertThat(shared.out).isEqualTo(own.out);
    assertThat(shared.labels()).containsOnly("m0", "m299", "unknown", "m5");
    assertThat(shared.serialized().length()).isLessThan(own.serialized().length() / 20);
  }

  @ParameterizedTest
  @CsvSource({"REFINE,false", "VB,true"})
  void aStreamEnrolsAThousandNamesAtMost(Algorithm algorithm, boolean household) {
    Studio studio = new Studio(Studio.using(algorithm).noNewSpeakers(household));
    IntStream.range(0, 1000).forEach(k -> studio.send(Studio.voice("n" + k, k)));
    assertThatThrownBy(() -> studio.send(Studio.voice("more", 1000)))
        .isInstanceOfSatisfying(
            RejectedEventException.class,
            e -> assertThat(e.reason()).isEqualTo(Rejection.TOO_MANY_NAMES));
    studio.send(Studio.voice("n7", 7)).send(new Forget("s", "n0")).send(Studio.voice("more", 1000));
    assertThat(studio.speak(1000, 1).speak(999, 1).labels()).containsExactly("more", "n999");
  }
}
