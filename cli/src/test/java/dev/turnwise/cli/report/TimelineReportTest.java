package dev.turnwise.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Script;
import dev.turnwise.model.metrics.SpeakerTurn;
import dev.turnwise.testing.EveryEvent;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineReportTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRestartedClockAndAReusedNameBeginNewParts(boolean applyMerges) {
    TimelineReport report = new TimelineReport("", applyMerges, stream -> List.of());
    Script news = new Script("news", report);
    news.speak(100, 110, "spk1").speak(110, 120, "spk1").speak(0, 5, "spk2").end();
    news.speak(200, 210, "spk1").end();

    assertThat(report.timelines())
        .containsExactly(
            unscored("news, part 1", new SpeakerTurn(100, 120, "spk1")),
            unscored("news, part 2", new SpeakerTurn(0, 5, "spk2")),
            unscored("news, part 3", new SpeakerTurn(200, 210, "spk1")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theErrorIsThatOfTheTurnsShown(boolean applyMerges) {
    List<SpeakerTurn> truth = List.of(new SpeakerTurn(0, 10, "Ann"));
    TimelineReport report = new TimelineReport("", applyMerges, stream -> truth);
    new Script("news", report).speak(0, 8, "spk1").speak(8, 10, "spk2").merge("spk2", "spk1").end();

    assertThat(report.timelines().get(0).score().errors().der()).isEqualTo(applyMerges ? 0 : 0.2);
  }

  @Test
  void aPartIsScoredOnItsOwnTime() {
    TimelineReport report =
        new TimelineReport("", false, s -> List.of(new SpeakerTurn(0, 20, "Ann")));
    new Script("news", report).speak(0, 10, "spk1").end().speak(10, 20, "spk1").end();

    assertThat(report.timelines())
        .extracting(part -> part.score().errors().der())
        .containsExactly(0.0, 0.0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void takesEveryKindOfEvent(boolean applyMerges) {
    TimelineReport report = new TimelineReport("", applyMerges, stream -> List.of());
    EveryEvent.output().forEach(report);

    assertThat(report.timelines())
        .flatExtracting(Timeline::turns)
        .containsExactly(new SpeakerTurn(1, 2.5, applyMerges ? "Ada" : "spk1"));
  }

  private static Timeline unscored(String title, SpeakerTurn turn) {
    return new Timeline(title, List.of(turn), List.of(), null);
  }
}
