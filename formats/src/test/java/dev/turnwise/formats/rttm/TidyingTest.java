package dev.turnwise.formats.rttm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.OutputEvent;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TidyingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0   | 0   | a 0 1, a 1 2, a 2.1 3          | a 0.0 2.0, a 2.1 3.0
          0.5 | 0   | a 0 0.2, a 0.7 1, a 1.4 2      | a 0.0 0.2, a 0.7 2.0
          5   | 0   | a 0 1, b 1 2, a 2 3            | a 0.0 1.0, b 1.0 2.0, a 2.0 3.0
          5   | 0   | a 70 71, a 0 1                 | a 70.0 71.0, a 0.0 1.0
          0   | 0.5 | a 0.2 0.7, b 0.7 1, a 1 2, b 2 2.1 | a 0.2 0.7, a 1.0 2.0
          0.5 | 0.5 | a 0 1, b 1 1.2, a 1.2 2        | a 0.0 2.0
          0.5 | 0.5 | a 0 0.3, a 0.4 0.6, b 1 1.1    | a 0.0 0.6
          """)
  void bridgesPausesAndDropsBlips(double minGap, double minTurn, String turns, String expected) {
    for (boolean applyMerges : List.of(false, true)) {
      List<String> written = new ArrayList<>();
      TurnJoiner joiner =
          new TurnJoiner(
              applyMerges,
              new Tidying(minGap, minTurn),
              (stream, turn) ->
                  written.add(turn.speaker() + " " + turn.start() + " " + turn.end()));
      for (String turn : turns.split(", ", -1)) {
        String[] fields = turn.split(" ", -1);
        joiner.accept(
            new OutputEvent.Turn(
                "s", 0, Double.parseDouble(fields[1]), Double.parseDouble(fields[2]), fields[0]));
      }
      joiner.finish();

      assertThat(String.join(", ", written)).isEqualTo(expected);
    }
  }
}
