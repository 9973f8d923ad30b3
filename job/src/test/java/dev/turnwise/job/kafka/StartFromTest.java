package dev.turnwise.job.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartFromTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-05-01",
        "2026-05-01 00:00",
        "2026-05-01T00:00:00Z",
        "2026-05-01T02:00:00+02:00",
        "1777593600",
        "1777593600000"
      })
  void oneTimeInEveryWay(String text) {
    assertThat(StartFrom.parse(text))
        .isEqualTo(new StartFrom.Time(Instant.parse("2026-05-01T00:00:00Z")));
  }
}
