package dev.turnwise.cli.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class BackoffTest {
  @Test
  void doublesUpToAMinuteAndBeginsAnewAfterAGoodSpell() {
    Backoff backoff = new Backoff();
    for (long seconds : new long[] {1, 2, 4, 8, 16, 32, 60, 60}) {
      assertThat(backoff.after(Duration.ofSeconds(2)).toMillis())
          .isBetween(800 * seconds, 1000 * seconds);
    }
    assertThat(backoff.after(Duration.ofMinutes(1)).toMillis()).isBetween(800L, 1000L);
  }
}
