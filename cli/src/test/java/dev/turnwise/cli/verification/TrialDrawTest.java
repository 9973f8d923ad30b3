package dev.turnwise.cli.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.cli.evaluation.Warnings;
import dev.turnwise.formats.trials.Trial;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrialDrawTest {
  private final StringWriter warnings = new StringWriter();

  /** The pattern takes one digit each for the speaker, the video and the utterance. */
  private static Map<String, String> corpus(String pattern, int speakers, int videos, int each) {
    Map<String, String> speakerOf = new HashMap<>();
    for (int i = 0; i < speakers * videos * each; i++) {
      int speaker = i % speakers;
      speakerOf.put(
          pattern.formatted(speaker, i / speakers % videos, i / speakers / videos), "s" + speaker);
    }
    return speakerOf;
  }

  private List<Trial> draw(Map<String, String> corpus, long seed, String... protocols) {
    return TrialDraw.draw(
        corpus,
        Stream.of(protocols).map(Protocol::parse).toList(),
        200,
        seed,
        new Warnings(new PrintWriter(warnings)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s/%s/%s.wav", "%s-%s-%s", "%s/%s/a-b-%s"})
  void drawsBalancedTrialsAcrossVideos(String pattern) {
    List<Trial> trials = draw(corpus(pattern, 6, 4, 5), 1, "10:3");

    assertThat(trials).hasSize(200).filteredOn(Trial::target).hasSize(100);
    for (Trial trial : trials) {
      String enrolled = trial.enroll().get(0).substring(0, 1);
      String tested = trial.test().get(0).substring(0, 1);
      assertThat(trial.enroll()).hasSize(10).doesNotHaveDuplicates();
      assertThat(trial.enroll()).allMatch(id -> id.startsWith(enrolled));
      assertThat(trial.test()).hasSize(3).allMatch(id -> id.startsWith(tested));
      assertThat(enrolled.equals(tested)).isEqualTo(trial.target());
      assertThat(videos(trial.enroll())).doesNotContainAnyElementsOf(videos(trial.test()));
    }
    assertThat(warnings.toString()).isEmpty();
  }

  private static List<String> videos(List<String> ids) {
    return ids.stream().map(id -> id.substring(0, 3)).toList();
  }

  @Test
  void aProtocolsTrialsDependOnTheSeedAlone() {
    Map<String, String> corpus = corpus("%s/%s/%s", 6, 4, 5);
    List<Trial> alone = draw(corpus, 1, "3:1");

    assertThat(draw(corpus, 1, "1:1", "3:1").subList(200, 400))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("line")
        .isEqualTo(alone);
    assertThat(draw(corpus, 2, "3:1")).isNotEqualTo(alone);
  }

  @Test
  void smallDataGiveEachTrialOnce() {
    List<Trial> trials = draw(corpus("%s_%s_%s", 2, 1, 3), 1, "1:1");

    assertThat(trials).hasSize(6 + 9).filteredOn(Trial::target).hasSize(6);
  }

  @Test
  void saysSoWhenSidesMustShareAVideo() {
    assertThat(draw(corpus("%s/%s/%s", 4, 1, 9), 1, "1:1")).hasSize(200);
    assertThat(warnings.toString()).contains("may share one");
  }

  @Test
  void refusesDataThatCannotGiveTheTrials() {
    assertThatThrownBy(() -> draw(corpus("%s/%s/%s", 1, 4, 5), 1, "1:1"))
        .hasMessageContaining("one speaker");
    assertThatThrownBy(() -> draw(corpus("%s/%s/%s", 4, 2, 5), 1, "10:1"))
        .hasMessageContainingAll("10:1", "11 utterances");
  }
}
