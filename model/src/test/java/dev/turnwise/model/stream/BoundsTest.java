package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Summary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BoundsTest {
  @ParameterizedTest
  @EnumSource
  void theCapHolds(Algorithm algorithm) {
    Studio byOption = new Studio(Studio.using(algorithm).maxSpeakers(2));
    Studio byEvent = new Studio(Studio.using(algorithm).maxSpeakers(1)).send(new Configure("s", 2));
    for (int turn = 0; turn < 30; turn++) {
      byOption.speak(turn % 5, 8);
      byEvent.speak(turn % 5, 8);
      assertThat(byOption.stream.speakerCount()).isLessThanOrEqualTo(2);
    }
    assertThat(byOption.end().speakers()).hasSize(2);
    byEvent.end();
    assertThat(byEvent.out).isEqualTo(byOption.out);
  }

  @ParameterizedTest
  @EnumSource
  void whoeverSpokeLeastForTheirSilenceIsDroppedAndANameCountsForMore(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm).remember(4)).send(Studio.voice("Ada", 1));
    List<String> labels =
        IntStream.of(1, 2, 3, 4, 5)
            .mapToObj(k -> studio.speak(k, k == 2 ? 30 : 6).lastLabel().speaker())
            .toList();
    assertThat(labels).doesNotHaveDuplicates().startsWith("Ada");
    assertThat(studio.end().speakers())
        .extracting(Summary.Speaker::name)
        .containsExactly("Ada", labels.get(1), labels.get(3), labels.get(4));
  }

  @ParameterizedTest
  @EnumSource
  void aDroppedSpeakerIsFoundAgainByVoiceOrGetsANewNumber(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm).remember(1)).send(Studio.voice("Ada", 1));
    List<String> labels =
        IntStream.of(1, 2, 1, 2).mapToObj(k -> studio.speak(k, 8).lastLabel().speaker()).toList();
    assertThat(labels.get(3)).matches("spk\\d+").isNotEqualTo(labels.get(1));
    assertThat(labels).containsExactly("Ada", "spk2", "Ada", labels.get(3));
    assertThat(studio.all(Label.class))
        .filteredOn(l -> l.isNew() && l.speaker().equals("Ada"))
        .hasSize(2);
  }

  @ParameterizedTest
  @EnumSource
  void namesLongAbsentMakeRoomForThoseWhoSpeakNow(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm).remember(3));
    studio.send(Studio.voice("Ada", 1)).send(Studio.voice("Bo", 2)).speak(1, 60).speak(2, 60).now +=
        86_400;
    studio.out.clear();
    studio.speak(3, 8).speak(4, 8).speak(3, 8).speak(4, 8);
    studio.end();
    assertThat(studio.speakersOver(86_520, 86_552.5)).containsExactly("spk3", "spk4");
  }

  @Test
  void nobodyIsDroppedWhileTheirSegmentsWait() {
    Studio studio = new Studio(Diarizer.builder().remember(1).lag(5));
    Summary summary = studio.speak(1, 2).speak(2, 2).speak(3, 3).end();
    assertThat(studio.turns()).containsExactly("0.0-2.25 spk1", "2.25-4.25 spk2", "4.25-7.5 spk3");
    assertThat(summary.speakers()).extracting(Summary.Speaker::name).containsExactly("spk3");
  }

  @Test
  void aWeekWithFiveThousandVoicesStaysBoundedAndThePresenterKeepsOneName() {
    Studio studio = new Studio(Diarizer.builder().threshold(0.35));
    float[] presenter = studio.voices.voice(0);
    // As the manual states it: 33 vectors and 1 KB for each speaker, and 64 KB for the stream.
    int bound = 256 * (33 * Float.BYTES * Studio.DIMENSION + 1024) + 65_536;
    Map<String, Integer> presenterLabels = new HashMap<>();
    double start = 1_797_843_913.001;
    for (int guest = 1; guest <= 5000; guest++) {
      float[] voice = studio.voices.voice(guest);
      // 30 windows of 4.032 s for each of 5,000 guests are seven days.
      for (int window = 0; window < 30; window++, start += 4.032) {
        studio.out.clear();
        boolean presents = window < 5;
        float[] embedding = studio.voices.embedding(presents ? presenter : voice, 1);
        studio.send(new Segment("s", start, start + 4, embedding));
        if (presents) {
          presenterLabels.merge(studio.lastLabel().speaker(), 1, Integer::sum);
        }
      }
      if (guest % 250 == 0) {
        assertThat(studio.serialized().length()).isLessThan(bound);
      }
    }
    assertThat(presenterLabels).containsExactly(Map.entry("spk1", 25_000));
    assertThat(studio.stream.tally().newSpeakers()).isGreaterThan(4900);
    assertThat(studio.end().speakers()).hasSize(256);
  }
}
