package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** One segment with a wrong time costs that segment alone. */
class WildTimesTest {
  /** The ninth of twenty segments, which is the last but one of the first speaker's. */
  @ParameterizedTest
  @CsvSource({
    "8, 9500",
    "8, 40",
    "8, 19",
    "8000, 8001.5",
    "38, 39.5",
    "-500, -498.5",
    "-500, 9.5",
    "1e12, 2e12"
  })
  void theTurnsAreThoseOfTheOtherSegments(double start, double end) {
    for (Algorithm algorithm : Algorithm.values()) {
      for (double reorder : new double[] {0, 3}) {
        // Sorting puts a segment that is a little ahead in its place, where nothing contradicts it.
        if (reorder > 0 && start == 38) {
          continue;
        }
        Studio studio = new Studio(Studio.using(algorithm).reorder(reorder)).speak(1, 8);
        studio.segment(start, end, 1).now++;
        studio.speak(1, 1).speak(2, 10).end();

        assertThat(studio.labels()).hasSize(20);
        assertThat(studio.all(Turn.class)).allMatch(turn -> turn.clock() == 0);
        assertThat(studio.speakersOver(0, 8.5)).containsExactly("spk1");
        assertThat(studio.speakersOver(9, 10.25)).containsExactly("spk1");
        assertThat(studio.speakersOver(10.25, 20.5)).containsExactly("spk2");
        assertThat(studio.all(Turn.class))
            .allMatch(turn -> turn.start() >= 0 && turn.end() <= 20.5);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWildFirstSegmentIsOutvotedToo(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm)).segment(1e9, 1e9 + 1, 1).speak(1, 3);
    studio.end();
    assertThat(studio.turns()).containsExactly("0.0-3.5 spk1");
    assertThat(studio.stream.tally().outvoted()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource
  void twoWildEndsInARowAreOutvotedByTheNextTwoSegments(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm)).segment(0, 2, 1).segment(2, 4000, 1);
    studio.segment(4, 50, 1).segment(6, 8, 2).segment(8, 10, 2).end();
    assertThat(studio.turns()).containsExactly("0.0-6.0 spk1", "6.0-10.0 spk2");
  }

  @ParameterizedTest
  @EnumSource
  void aWildEndFillsNoSilenceAndOutlastsAFlush(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm)).segment(0, 2, 1).segment(2, 4000, 1);
    studio.stream.flush(studio.out::add);
    studio.segment(30, 32, 2).segment(40, 42, 2).end();
    assertThat(studio.turns()).containsExactly("0.0-4.0 spk1", "30.0-32.0 spk2", "40.0-42.0 spk2");
  }

  @ParameterizedTest
  @EnumSource
  void aWildTurnThatAFlushHasEmittedIsLeftOnAClockOfItsOwn(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm)).speak(1, 2).segment(900, 901, 1);
    studio.stream.flush(studio.out::add);
    studio.speak(2, 3).end();
    assertThat(studio.turns()).containsExactly("0.0-2.5 spk1", "900.0-901.0 spk1", "2.0-5.5 spk2");
    assertThat(studio.all(Turn.class)).extracting(Turn::clock).containsExactly(0, 0, 1);
  }

  @ParameterizedTest
  @EnumSource
  void aLongSegmentStandsThroughInterjections(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm)).segment(0, 40, 1);
    studio.segment(5, 6, 2).segment(20, 21, 2).segment(41, 5000, 2).end();
    assertThat(studio.turns()).containsExactly("0.0-40.0 spk1", "41.0-5000.0 spk2");
  }

  @ParameterizedTest
  @CsvSource({"REFINE,0", "VB,0", "GREEDY,0", "REFINE,2", "VB,60"})
  void twoSegmentsRestartTheClockAndTheSpeakersStay(Algorithm algorithm, double reorder) {
    Studio studio = new Studio(Studio.using(algorithm).reorder(reorder));
    studio.segment(100, 102, 1).segment(102, 104, 2).segment(104, 106, 2);
    studio.segment(31, 33, 1).segment(33, 35, 3).end();
    assertThat(studio.turns())
        .containsExactly(
            "100.0-102.0 spk1", "102.0-106.0 spk2", "31.0-33.0 spk1", "33.0-35.0 spk3");
    assertThat(studio.all(Turn.class)).extracting(Turn::clock).containsExactly(0, 0, 1, 1);
    assertThat(studio.lastLabel().clock()).isEqualTo(1);
    assertThat(studio.stream.tally().clockRestarts()).isEqualTo(1);
  }

  @Test
  void straysThatDisagreeRestartNothing() {
    Studio studio = new Studio(Diarizer.builder());
    studio.now = 1000;
    studio.speak(1, 3).segment(3, 4, 1).segment(800, 801, 1).speak(1, 3).end();
    assertThat(studio.turns()).containsExactly("1000.0-1006.5 spk1");
    assertThat(studio.stream.tally().late()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void aWildTimeMakesNobodySeemLongGoneOrForEverPresent(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm).remember(3)).speak(1, 40).speak(2, 4);
    studio.segment(1e7, 1e7 + 1, 2).speak(3, 30).speak(4, 9);
    assertThat(studio.end().speakers())
        .extracting(Summary.Speaker::name)
        .containsExactly("spk1", "spk3", "spk4");
  }
}
