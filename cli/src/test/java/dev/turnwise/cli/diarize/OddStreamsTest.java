package dev.turnwise.cli.diarize;

import static dev.turnwise.cli.Measurements.call;
import static dev.turnwise.cli.Measurements.events;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.testing.SharedData;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Small streams that went wrong for users of diarizers. A segment's id is its true voice. */
class OddStreamsTest {
  private static Path file(String name) {
    return SharedData.CHECKOUT.resolve("cli/src/test/resources/faults/" + name + ".jsonl");
  }

  /** As "start+duration speaker". */
  private static List<String> turns(Call call) {
    return call.succeeded()
        .out()
        .lines()
        .map(l -> l.split(" "))
        .map(f -> f[3] + "+" + f[4] + " " + f[7])
        .toList();
  }

  @Test
  void anEndInMillisecondsCostsNothingElseAndIsReported() {
    Call call = call("diarize", file("wild-end"));
    assertThat(turns(call))
        .containsExactly("0.000+12.000 spk1", "12.000+12.250 spk2", "24.250+12.250 spk1");
    assertThat(call.err()).contains("1 wild time", "wild-end.jsonl").hasLineCount(1);
  }

  @Test
  void oneSegmentFarBehindIsLate() {
    Call call = call("diarize", file("stray-late"));
    assertThat(turns(call))
        .containsExactly("0.000+10.500 spk1", "80.000+10.250 spk2", "90.250+4.250 spk1");
    assertThat(call.err()).contains("1 late segment").doesNotContain("restarted");
  }

  @Test
  void aSpeakerIsForgottenByAMergedNumber() {
    List<OutputEvent> events = events(List.of("diarize", file("forget-merged")));
    assertThat(((Summary) events.get(events.size() - 1)).speakers()).isEmpty();
  }

  @Test
  void namesAbsentForAMonthTakeNobodysTurns() {
    assertThat(turns(call("diarize", file("stale-names"), "--remember=8")))
        .filteredOn(turn -> turn.startsWith("2592"))
        .map(turn -> turn.split(" ")[1])
        .containsExactly("spk8", "spk9", "spk8", "spk9", "spk8", "spk9");
  }
}
