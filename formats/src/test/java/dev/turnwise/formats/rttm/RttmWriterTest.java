package dev.turnwise.formats.rttm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.testing.EveryEvent;
import java.util.List;
import org.junit.jupiter.api.Test;

class RttmWriterTest {
  private static final List<OutputEvent> MERGING =
      List.of(
          new Turn("a", 0, 0, 1, "spk1"),
          new Turn("a", 1, 1, 2, "spk2"),
          new Merge("a", 2, "spk2", "spk1"),
          new Merge("a", 3, "spk1", "Ann"),
          new Turn("a", 4, 2, 3, "Ann"),
          new Summary("a", 5, Summary.Reason.END, List.of()),
          new Turn("a", 0, 9, 10, "spk1"));

  /** Each line without the fields that never change. */
  private static List<String> written(boolean applyMerges, List<OutputEvent> events) {
    StringBuilder out = new StringBuilder();
    RttmWriter writer = new RttmWriter(out, applyMerges);
    events.forEach(writer);
    writer.finish();
    return out.toString()
        .lines()
        .map(l -> l.replaceAll("^SPEAKER (\\S+) 1 (.*) <NA> <NA> (\\S+) <NA> <NA>$", "$1 $2 $3"))
        .toList();
  }

  @Test
  void joinsTouchingTurnsOfOneSpeakerInInterleavedStreams() {
    List<OutputEvent> events =
        List.of(
            new Turn("a", 0, 0, 10, "spk1"),
            new Turn("b", 0, 10, 11, "spk1"),
            new Turn("a", 1, 10, 12.5, "spk1"),
            new Turn("a", 2, 13, 14, "spk1"));

    assertThat(written(false, events))
        .containsExactly("a 0.000 12.500 spk1", "a 13.000 1.000 spk1", "b 10.000 1.000 spk1");
  }

  @Test
  void takesEveryKindOfEvent() {
    assertThat(written(false, EveryEvent.output())).containsExactly("s 1.000 1.500 spk1");
    assertThat(written(true, EveryEvent.output())).containsExactly("s 1.000 1.500 Ada");
  }

  @Test
  void keepsTheLiveNames() {
    assertThat(written(false, MERGING))
        .containsExactly(
            "a 0.000 1.000 spk1", "a 1.000 1.000 spk2", "a 2.000 1.000 Ann", "a 9.000 1.000 spk1");
  }

  @Test
  void appliesChainsOfMergesUntilTheStreamEnds() {
    assertThat(written(true, MERGING)).containsExactly("a 0.000 3.000 Ann", "a 9.000 1.000 spk1");
  }

  @Test
  void namesStayOneFieldAndStayApart() {
    List<OutputEvent> events =
        List.of(
            new Turn("my talk", 0, 0, 1, "Ann Lee"),
            new Turn("my talk", 1, 1, 2, "Ann_Lee"),
            new Turn("my talk", 2, 2, 3, "Zoë\n\033[0m"));

    assertThat(written(false, events))
        .containsExactly(
            "my_talk 0.000 1.000 Ann_Lee",
            "my_talk 1.000 1.000 Ann_Lee~2",
            "my_talk 2.000 1.000 Zoë_[0m");
  }

  @Test
  void keepsMillisecondsOnAUnixClockAndNeverRoundsIntoAnOverlap() {
    List<OutputEvent> events =
        List.of(
            new Turn("a", 0, 1_790_000_000.0006, 1_790_000_001.0014, "spk1"),
            new Turn("a", 1, 1_790_000_001.0014, 1_790_000_002.123, "spk2"));

    assertThat(written(false, events))
        .containsExactly("a 1790000000.001 1.000 spk1", "a 1790000001.001 1.122 spk2");
  }
}
