package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Summary;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ReviewTest {
  /** So low that the filter takes a relative for the speaker, and so high that it sees two. */
  private static final double LUMPS = 0.05;

  private static final double SCATTERS = 0.8;

  @Test
  void twoVoicesInOneSpeakerAreSplitAndTheLargerKeepsTheNumber() {
    Studio studio = new Studio(Diarizer.builder().threshold(LUMPS)).speak(1, 30);
    studio.speak(studio.relative(1, 0.4), 12).speak(1, 1);
    assertThat(studio.labels().get(30)).isEqualTo("spk1");
    assertThat(studio.labels()).endsWith("spk2", "spk1");
  }

  @Test
  void nothingSplitsAtTheCap() {
    Studio studio = new Studio(Diarizer.builder().threshold(LUMPS).maxSpeakers(1)).speak(1, 30);
    assertThat(studio.speak(studio.relative(1, 0.4), 12).labels()).containsOnly("spk1");
  }

  @Test
  void oneVoiceInManySpeakersIsMerged() {
    Studio studio = new Studio(Diarizer.builder().threshold(SCATTERS)).speak(1, 13);
    Summary summary = studio.end();
    assertThat(studio.merges()).hasSize((int) studio.stream.tally().newSpeakers() - 1).isNotEmpty();
    assertThat(summary.speakers()).extracting(Summary.Speaker::seconds).containsExactly(13.5);
  }

  @Test
  void aNameWinsAMergeWithALargerSpeaker() {
    Studio studio = new Studio(Diarizer.builder().threshold(SCATTERS).nameThreshold(0.99));
    float[] sample = studio.voices.embedding(1);
    studio.send(new Enroll("s", "Ada", sample)).speak(1, 8);
    studio.send(new Segment("s", 8, 9.5, sample)).now++;
    assertThat(studio.lastLabel().speaker()).isEqualTo("Ada");
    assertThat(studio.speak(1, 7).end().speakers())
        .extracting(Summary.Speaker::name)
        .containsExactly("Ada");
  }

  @Test
  void speakersWithDifferentNamesNeverMerge() {
    Studio studio = new Studio(Diarizer.builder().threshold(0.95).nameThreshold(0.99));
    for (String name : List.of("Ada", "Bo")) {
      float[] sample = studio.voices.embedding(1);
      studio.send(new Enroll("s", name, sample));
      studio.send(new Segment("s", studio.now, studio.now + 1.5, sample)).now++;
    }
    assertThat(studio.labels()).containsExactly("Ada", "Bo");
    assertThat(studio.speak(1, 60).end().speakers())
        .extracting(Summary.Speaker::name)
        .contains("Ada", "Bo");
  }

  @Test
  void afterASplitTheNameGoesWithItsVoiceEvenToTheSmallerHalf() {
    Studio studio =
        new Studio(Diarizer.builder().threshold(LUMPS).gallery(List.of(Studio.voice("Ada", 1))));
    studio.send(new Configure("s", 1)).speak(1, 10).speak(studio.relative(1, 0.2), 30);
    studio.send(new Configure("s", 9)).speak(studio.relative(1, 0.2), 4).speak(1, 1);
    assertThat(studio.labels()).endsWith("spk3", "Ada");
  }

  @Test
  void ifNeitherHalfIsFoundTheLargerKeepsTheName() {
    Studio studio = new Studio(Diarizer.builder().threshold(LUMPS).nameThreshold(0.99));
    float[] sample = studio.voices.embedding(1);
    studio.send(new Enroll("s", "Ada", sample)).send(new Segment("s", -1, 0.5, sample));
    studio.speak(1, 30).speak(studio.relative(1, 0.4), 12).speak(1, 1);
    assertThat(studio.labels()).endsWith("spk2", "Ada");
  }

  @Property(tries = 60)
  void aNameSurvivesEveryReview(@ForAll long seed, @ForAll @IntRange(max = 8) int tenths) {
    Studio studio = new Studio(Diarizer.builder().threshold(tenths / 10.0));
    studio.send(Studio.voice("Ada", 1)).speak(1, 1);
    Random random = new Random(seed);
    for (int turn = 0; turn < 40; turn++) {
      int speaker = random.nextInt(3);
      float[] voice =
          random.nextBoolean() ? studio.voices.voice(speaker) : studio.relative(speaker, 0.6);
      studio.speak(voice, 1 + random.nextInt(9));
      assertThat(studio.stream.state().core.roster.find("Ada")).isNotNull();
    }
  }
}
