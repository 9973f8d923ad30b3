package dev.turnwise.model.metrics;

import static dev.turnwise.model.metrics.DiarizationScorer.STRICT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.metrics.DiarizationScore.Kind;
import dev.turnwise.model.metrics.DiarizationScore.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DiarizationScorerTest {
  private static final DiarizationScorer COLLAR = new DiarizationScorer(0.25, false);

  private static SpeakerTurn turn(double start, double end, String speaker) {
    return new SpeakerTurn(start, end, speaker);
  }

  @Test
  void unscoredTimeIsLeftOutAsInMdEval() {
    List<SpeakerTurn> truth = List.of(new SpeakerTurn(0, 10, "a"), new SpeakerTurn(10, 20, "b"));
    List<SpeakerTurn> found = List.of(new SpeakerTurn(0, 30, "x"));
    List<Span> regions = List.of(new Span(1, 30));
    DiarizationScorer scorer = new DiarizationScorer(0.5, false);

    // Speakers are matched on what is left, and the edges of a zone get no collar.
    DiarizationScore inside =
        scorer.score(truth, found, regions, List.of(new Span(12, 15), new Span(14, 19)));
    DiarizationScore last = scorer.score(truth, found, regions, List.of(new Span(12, 22)));

    assertThat(inside.mapping()).containsEntry("x", "a");
    assertThat(List.of(inside.errors(), last.errors()))
        .extracting(errors -> List.of(errors.speech(), errors.confusion(), errors.falseAlarm()))
        .containsExactly(List.of(10.5, 2.0, 9.5), List.of(10.0, 1.5, 0.0));
  }

  @Test
  void splitsTheErrorIntoItsPartsAndSaysWhereTheyLie() {
    DiarizationScore score =
        STRICT.score(
            List.of(turn(0, 10, "ann"), turn(10, 20, "bob")),
            List.of(turn(1, 12, "x"), turn(12, 23, "y")));

    assertThat(score.mapping()).isEqualTo(Map.of("x", "ann", "y", "bob"));
    assertThat(score.stretches())
        .containsExactly(
            new Stretch(0, 1, Kind.MISSED),
            new Stretch(10, 12, Kind.CONFUSION),
            new Stretch(20, 23, Kind.FALSE_ALARM));
    assertThat(score.errors().der()).isEqualTo(6.0 / 20);
    assertThat(score.errors().jer()).isCloseTo((3.0 / 12 + 5.0 / 13) / 2, within(1e-12));
  }

  @Test
  void joinsOverlappingTurnsOfOneSpeakerButNotTouchingOnes() {
    // 0.1 + 2.2 is a little more than 2.3 in floating point.
    List<SpeakerTurn> touching = List.of(turn(0.1, 0.1 + 2.2, "a"), turn(2.3, 5.1, "a"));
    List<SpeakerTurn> overlapping = List.of(turn(0.1, 2.4, "a"), turn(2.3, 5.1, "a"));

    assertThat(COLLAR.score(touching, touching).errors().speech()).isEqualTo(4);
    assertThat(COLLAR.score(overlapping, overlapping).errors().speech()).isEqualTo(4.5);
  }

  @Test
  void matchesSpeakersBeforeOverlapIsTakenOut() {
    List<SpeakerTurn> reference =
        List.of(turn(0, 10, "ann"), turn(0, 10, "bob"), turn(10, 12, "cat"));

    DiarizationErrors errors =
        new DiarizationScorer(0, true).score(reference, List.of(turn(0, 12, "x"))).errors();

    assertThat(errors.speech()).isEqualTo(2);
    assertThat(errors.confusion()).isEqualTo(2);
  }

  @Test
  void theEdgeOfARegionGetsNoCollarAndSpeakersOutsideAreNotCounted() {
    List<SpeakerTurn> reference = List.of(turn(0, 10, "ann"), turn(20, 30, "bob"));

    DiarizationErrors errors =
        COLLAR.score(reference, List.of(), List.of(new Span(4, 8), new Span(2, 5))).errors();

    assertThat(errors).isEqualTo(new DiarizationErrors(6, 6, 0, 0, 1, 1, 0));
  }

  @Test
  void aSideWithoutSpeechHasFiniteRates() {
    List<SpeakerTurn> some = List.of(turn(0, 1, "a"));
    List<SpeakerTurn> none = List.of(turn(3, 3, "a"));

    for (DiarizationScore score : List.of(STRICT.score(some, none), STRICT.score(none, some))) {
      assertThat(score.errors().der()).isEqualTo(1);
      assertThat(score.errors().jer()).isEqualTo(1);
    }
    assertThat(STRICT.score(none, none).errors()).isEqualTo(DiarizationErrors.NONE);
    assertThat(DiarizationErrors.NONE.der()).isZero();
    assertThat(DiarizationErrors.NONE.jer()).isZero();
  }

  @Test
  void scoresDaysOfThousandsOfSpeakersOnAUnixClock() {
    List<SpeakerTurn> reference = new ArrayList<>();
    List<SpeakerTurn> system = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      double start = 1_790_000_000.12 + 10.0 * i;
      reference.add(turn(start, start + 10, "voice" + i % 5000));
      system.add(turn(start + 1, start + 11, "spk" + i % 5000));
    }

    DiarizationErrors errors = STRICT.score(reference, system).errors();

    assertThat(errors.speech()).isEqualTo(200_000);
    assertThat(errors.confusion()).isEqualTo(19_999);
    assertThat(errors.jer()).isCloseTo(2.0 / 11, within(1e-12));
  }

  @Test
  void refusesTimesThatMeanNothing() {
    assertThatIllegalArgumentException().isThrownBy(() -> new DiarizationScorer(-1, false));
    assertThatIllegalArgumentException().isThrownBy(() -> turn(2, 1, "a"));
    assertThatIllegalArgumentException().isThrownBy(() -> new Span(0, Double.NaN));
  }
}
