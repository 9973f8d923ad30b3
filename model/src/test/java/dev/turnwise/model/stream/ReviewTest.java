package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Summary;
import java.util.List;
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
    Studio studio = new Studio(Diarizer.builder().threshold(SCATTERS)).speak(1, 14);
    Summary summary = studio.end();
    assertThat(studio.merges()).isNotEmpty();
    assertThat(summary.speakers()).extracting(Summary.Speaker::seconds).containsExactly(14.5);
  }

  @Test
  void afterASplitTheNameGoesWithItsVoiceEvenToTheSmallerHalf() {
    Studio studio =
        new Studio(Diarizer.builder().threshold(LUMPS).gallery(List.of(Studio.voice("Ada", 1))));
    studio.send(new Configure("s", 1)).speak(1, 10).speak(studio.relative(1, 0.2), 30);
    studio.send(new Configure("s", 9)).speak(studio.relative(1, 0.2), 4).speak(1, 1);
    assertThat(studio.labels()).endsWith("spk2", "Ada");
  }

  @Test
  void aNameThatOnlyTheSmallerHasEarnedDoesNotSurviveAMerge() {
    Studio studio =
        new Studio(Diarizer.builder().threshold(SCATTERS).nameThreshold(0.95))
            .speak(2, 6)
            .speak(1, 20);
    String number = studio.lastLabel().speaker();
    float[] sample = studio.voices.embedding(1);
    studio.send(new Enroll("s", "Ada", sample)).send(new Segment("s", 26, 27.5, sample)).now++;
    studio.speak(1, 7).end();
    assertThat(studio.labels().subList(27, 34)).endsWith(number).doesNotContain("Ada");
    assertThat(studio.merges()).noneMatch(merge -> merge.endsWith(">Ada"));
  }

  @Test
  void speakersWithDifferentNamesNeverMerge() {
    Studio studio = new Studio(Diarizer.builder().threshold(0.99).nameThreshold(0.3));
    float[][] samples = {studio.voices.embedding(1), studio.voices.embedding(1)};
    studio.send(new Enroll("s", "Ada", samples[0])).send(new Enroll("s", "Bo", samples[1]));
    studio.send(new Segment("s", 0, 1.4, samples[0])).send(new Segment("s", 2, 3.4, samples[1]));
    assertThat(studio.labels()).containsExactly("Ada", "Bo");
    assertThat(studio.stream.speakerCount()).isEqualTo(2);
  }
}
