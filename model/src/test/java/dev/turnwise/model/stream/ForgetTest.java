package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ForgetTest {
  @ParameterizedTest
  @EnumSource
  void aNumberThatWasMergedIntoANameStillReachesItsSpeaker(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm)).speak(1, 8).send(Studio.voice("Ada", 1));
    studio.speak(2, 8).send(new Forget("s", "spk1"));
    assertThat(studio.serialized()).doesNotContain("Ada");
    assertThat(studio.speak(1, 1).lastLabel().speaker()).isEqualTo("spk3");
  }

  @Test
  void theLast256NumbersOfASpeakerReachIt() {
    // With so high a threshold each segment opens a speaker, whom the enrolment then names.
    Studio studio =
        new Studio(Studio.using(Algorithm.GREEDY).threshold(1).remember(1000).nameThreshold(0.2));
    studio.speak(1, 257).send(Studio.voice("Ada", 1));
    List<Merge> merges = studio.all(Merge.class);
    assertThat(merges).hasSize(257);
    assertThat(studio.send(new Forget("s", merges.get(0).speaker())).stream.speakerCount())
        .isEqualTo(257);
    assertThat(studio.send(new Forget("s", merges.get(1).speaker())).stream.speakerCount())
        .isZero();
  }

  @ParameterizedTest
  @EnumSource
  void forgettingUnknownChangesNothing(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm).noNewSpeakers(true).reorder(2)).speak(1, 30);
    String before = studio.serialized();
    assertThat(studio.send(new Forget("s", "unknown")).serialized()).isEqualTo(before);
    assertThat(studio.end().speakers()).containsExactly(new Summary.Speaker("unknown", 30.5, null));
  }
}
