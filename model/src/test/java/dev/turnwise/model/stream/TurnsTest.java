package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import org.junit.jupiter.api.Test;

class TurnsTest {
  private final Studio studio = new Studio(Studio.using(Algorithm.VB));

  @Test
  void overlapsAreCutInTheMiddleAndGapsEndATurn() {
    studio.segment(0, 2, 1).segment(1, 3, 1).segment(2, 4, 2).segment(5, 6, 2).end();
    assertThat(studio.turns()).containsExactly("0.0-2.5 spk1", "2.5-4.0 spk2", "5.0-6.0 spk2");
  }

  @Test
  void aSegmentInsideAnEarlierOneHasALabelAndNoSpan() {
    studio.segment(0, 5, 1).segment(1, 2, 2).segment(1, 5, 2).segment(4, 6, 1).end();
    assertThat(studio.labels()).containsExactly("spk1", "spk2", "spk2", "spk1");
    assertThat(studio.turns()).containsExactly("0.0-6.0 spk1");
  }

  @Test
  void aLongTurnIsEmittedAtTheFirstCutAfterTenSeconds() {
    assertThat(studio.speak(1, 10).turns()).isEmpty();
    assertThat(studio.speak(1, 1).turns()).containsExactly("0.0-10.25 spk1");
  }

  @Test
  void noCutComesBeforeTheEndOfAFlushedTurn() {
    studio.segment(0, 2, 1).stream.flush(studio.out::add);
    studio.segment(0.2, 2.2, 2).segment(0.4, 2.4, 1).end();
    assertThat(studio.turns()).containsExactly("0.0-2.0 spk1", "2.0-2.4 spk1");
  }

  @Test
  void timesThatDifferByRoundingTouch() {
    studio.segment(0, 0.3, 1).segment(0.1 + 0.2, 1, 1).end();
    assertThat(studio.turns()).containsExactly("0.0-1.0 spk1");
  }

  @Test
  void unixTimesKeepTheirMilliseconds() {
    studio.segment(1797843913.001, 1797843914.443, 1).segment(1797843913.961, 1797843915.401, 2);
    assertThat(studio.end().speakers())
        .extracting(Summary.Speaker::seconds)
        .containsExactly(1.201, 1.199);
    assertThat(studio.all(Turn.class))
        .extracting(Turn::end)
        .containsExactly(1797843914.202, 1797843915.401);
  }

  @Test
  void refineSettlesAfterItsLag() {
    Studio refine = new Studio(Diarizer.builder().lag(3)).speak(1, 4).speak(2, 3);
    assertThat(refine.turns()).isEmpty();
    assertThat(refine.speak(2, 1).turns()).containsExactly("0.0-4.25 spk1");
  }

  @Test
  void endingAStreamThatNeverBeganSaysNothing() {
    studio.send(new InputEvent.End(Studio.STREAM));
    assertThat(studio.out).isEmpty();
    assertThat(studio.stream.hasEnded()).isTrue();
  }
}
