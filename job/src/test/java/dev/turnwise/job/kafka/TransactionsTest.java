package dev.turnwise.job.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransactionsTest {
  @ParameterizedTest
  @CsvSource({
    ",,PT15M",
    ",PT15M,PT15M",
    ",PT1H,PT15M",
    ",PT1M,PT1M",
    "PT1H,PT2H,PT1H",
    "PT1H,,PT1H"
  })
  void theTimeoutIsTheUsersOrTheLongestThatWorks(
      Duration chosen, Duration brokers, Duration expected) {
    assertThat(
            Transactions.timeout(
                Optional.ofNullable(chosen), Optional.ofNullable(brokers), Duration.ofSeconds(1)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "PT1H,PT1S,transaction.max.timeout.ms",
    "PT15S,PT10S,checkpoint interval",
    ",PT10M,checkpoint interval"
  })
  void aTimeoutThatWouldLoseLabelsIsRefused(Duration chosen, Duration interval, String message) {
    assertThatThrownBy(
            () ->
                Transactions.timeout(
                    Optional.ofNullable(chosen), Optional.of(Duration.ofMinutes(15)), interval))
        .hasMessageContaining(message);
  }

  /** The sink aborts every id that starts with its prefix, so no prefix may start another. */
  @Test
  void prefixesAreStableDistinctAndOfOneLength() {
    assertThat(Transactions.prefixOf("a", "bc"))
        .isEqualTo(Transactions.prefixOf("a", "bc"))
        .isNotEqualTo(Transactions.prefixOf("ab", "c"))
        .hasSameSizeAs(Transactions.prefixOf(""));
  }
}
