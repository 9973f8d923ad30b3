package dev.turnwise.model.stream;

import static dev.turnwise.model.stream.Studio.STREAM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.OutputEvent.Caption;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.event.Word;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** When a live caption is answered, and from what. {@link PromisesTest} has the random mixes. */
class CaptionsTest {
  private final Studio studio = new Studio(Studio.using(Algorithm.VB));

  @Test
  void anEarlyCaptionWaitsForTheTimelineAndNotForItsTurn() {
    say(studio, 2, "early").speak(0, 3);
    assertThat(said(studio)).isEmpty();

    studio.speak(0, 1);
    assertThat(said(studio)).containsExactly("spk1 early");
    assertThat(studio.turns()).isEmpty();
  }

  @Test
  void theFirstCaptionMayComeTwoMinutesLate() {
    for (int i = 0; i < 15; i++) {
      studio.speak(0, 10).speak(1, 10);
    }
    say(studio, 181, "kept");
    say(studio, 5, "old");
    assertThat(said(studio)).containsExactly("spk1 kept", "unknown old expired");
  }

  @Test
  void aFlushAnswersTheLastWordsThoughTheyReachPastTheLastSegment() {
    say(studio.speak(0, 5), 5.25, "last");
    assertThat(said(studio)).isEmpty();

    studio.stream.flush(studio.out::add);
    say(say(studio, 5.4, "after"), 30, "ahead");
    assertThat(said(studio)).containsExactly("spk1 last", "spk1 after");
  }

  @Test
  void soItDoesACaptionThatLastsLongerThanItsSpeech() {
    studio
        .speak(0, 5)
        .send(
            new InputEvent.Caption(
                STREAM, 4, 9, "timed", List.of(new Word(5, 5.4, "timed")), null));
    studio
        .send(new InputEvent.Caption(STREAM, 4, 9, "cue", List.of(), null))
        .stream
        .flush(studio.out::add);
    assertThat(said(studio)).containsExactly("spk1 timed", "spk1 cue");
  }

  @Test
  void aCaptionDoesNotExpireBehindAnother() {
    say(say(studio.speak(0, 5), 5000, "wild").speak(1, 15), 12, "prompt");
    assertThat(said(studio)).containsExactly("unknown wild expired", "spk2 prompt");

    say(say(studio, 138, "early"), 1, "late").speak(0, 60).speak(1, 60).speak(0, 5);
    assertThat(said(studio)).endsWith("spk2 early", "spk1 late");
  }

  @Test
  void aDeadExtractorLosesNoTextAndHoldsLittle() {
    studio.speak(0, 5);
    for (int second = 10; second < 1000; second++) {
      say(studio, second, "w" + second);
    }
    assertThat(said(studio)).hasSize(990 - 122).allMatch(line -> line.endsWith(" expired"));

    studio.stream.end(Summary.Reason.IDLE, studio.out::add);
    assertThat(said(studio)).hasSize(990).endsWith("unknown w999 expired");
    assertThat(studio.blocks).isEmpty();
  }

  @Test
  void aFloodAtOneTimeIsBoundedToo() {
    for (int i = 0; i < 300; i++) {
      say(studio, 9, i + "x".repeat(1990));
    }
    assertThat(studio.serialized()).hasSizeLessThan(200_000);
    assertThat(said(studio)).hasSizeGreaterThan(200).first().asString().startsWith("unknown 0x");
  }

  @Test
  void aWildCaptionNeitherBlocksNorPushesOutTheOthers() {
    say(say(say(say(studio, 1, "one"), 1e9, "wild"), 2, "two"), 3, "three").speak(0, 8);
    assertThat(said(studio))
        .containsExactly("spk1 one", "unknown wild expired", "spk1 two", "spk1 three");
  }

  @ParameterizedTest
  @EnumSource
  void aWildSegmentReleasesNothing(Algorithm algorithm) {
    Studio live = new Studio(Studio.using(algorithm)).speak(0, 10);
    say(live, 15, "waits").segment(9000, 9001.5, 0).speak(0, 15);
    assertThat(said(live)).containsExactly("spk1 waits");
  }

  @Test
  void aRestartedClockReleasesWhatWaitsAndBeginsAgain() {
    studio.now = 1000;
    say(say(studio.speak(0, 10), 1009.5, "last"), 1020, "never");
    studio.now = 0;
    say(studio.speak(1, 10), 3, "new");

    assertThat(said(studio)).containsExactly("spk1 last", "unknown never expired", "spk2 new");
    assertThat(studio.all(Caption.class)).extracting(Caption::clock).containsExactly(0, 0, 1);
  }

  @Test
  void aMergeRenamesTheKeptTurnsAndForgetClearsThem() {
    say(studio.speak(0, 10).speak(1, 10).send(Studio.voice("Ada", 0)), 3, "named");
    say(say(studio.send(new Forget(STREAM, "Ada")), 4, "gone"), 15, "other");

    assertThat(said(studio)).containsExactly("Ada named", "unknown gone", "spk2 other");
    assertThat(studio.serialized()).doesNotContain("Ada");
  }

  @Test
  void aCaptionThatIsSentAgainIsDropped() {
    say(say(say(studio.speak(0, 10), 3, "yes"), 3, "yes"), 4, "yes");
    assertThat(said(studio)).hasSize(2);
    assertThat(studio.stream.tally().repeats()).isOne();
  }

  @Test
  void aSegmentTouchesTheBlockOnlyToAnswerACaption() {
    studio.speak(0, 5);
    assertThat(studio.blocks).isEmpty();
    Block waiting = say(studio, 50, "far").blocks.get(Integer.MAX_VALUE);
    assertThat(studio.speak(0, 40).blocks.get(Integer.MAX_VALUE)).isNotNull().isSameAs(waiting);
  }

  @Test
  void aCaptionPastItsLimitsIsRejected() {
    Word word = new Word(1, 2, "");
    assertRejected("好".repeat(2001), List.of(), Rejection.TOO_LARGE);
    assertRejected("", Collections.nCopies(2001, word), Rejection.TOO_LARGE);
    assertRejected("", Collections.nCopies(700, new Word(1, 2, "abc")), Rejection.TOO_LARGE);
    assertRejected("ms", List.of(new Word(1000, 2000, "ms")), Rejection.BAD_TIMES);
    assertRejected("\ud800", List.of(), Rejection.NOT_UTF8);
  }

  private static void assertRejected(String text, List<Word> words, Rejection reason) {
    assertThatThrownBy(() -> new InputEvent.Caption(STREAM, 1, 2, text, words, null))
        .extracting("reason")
        .isEqualTo(reason);
  }

  private static Studio say(Studio studio, double start, String text) {
    return studio.send(new InputEvent.Caption(STREAM, start, start + 0.5, text, List.of(), null));
  }

  private static List<String> said(Studio studio) {
    return studio.all(Caption.class).stream()
        .map(c -> c.speaker() + " " + c.text() + (c.expired() ? " expired" : ""))
        .toList();
  }
}
