package dev.turnwise.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Script;
import dev.turnwise.cli.report.TimelineReport;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextTimelineTest {
  @Test
  void matchingSpeakersShareALetter() {
    List<SpeakerTurn> truth =
        List.of(
            new SpeakerTurn(0, 10, "Ann"),
            new SpeakerTurn(15, 35, "Bo"),
            new SpeakerTurn(35, 40, "Cy"));
    TimelineReport report = new TimelineReport("", false, stream -> truth);
    new Script("news\033", report).speak(0, 10, "spk1").speak(15, 40, "spk2").end();

    assertThat(new TextTimeline(50, false).lines(report.timelines().get(0)))
        .containsExactly(
            "news\\u001b: 2 speakers found, 3 in truth; DER 14.3% (confusion 14.3%)",
            "         |0:00     |0:10     |0:20     |0:30",
            "  found  AAAAAAAAAA.....BBBBBBBBBBBBBBBBBBBBBBBBB",
            "  truth  AAAAAAAAAA.....BBBBBBBBBBBBBBBBBBBBCCCCC",
            "         B spk2 = Bo 0:25   A spk1 = Ann 0:10");
  }
}
