package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JobHealthTest {
  private final StringWriter console = new StringWriter();
  private final JobHealth health =
      new JobHealth(
          new Notices(new PrintWriter(console)),
          Duration.ofSeconds(1),
          Optional.of(Duration.ofMinutes(15)),
          at(0));

  @Test
  void anOutageIsToldOnceAtEachStage() {
    for (int now = 1; now < 1100; now++) {
      health.observe(at(now), Optional.of(at(now > 10 && now < 1000 ? 10 : now)), Optional.empty());
    }
    assertThat(console.toString().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("no checkpoint for 33 s"),
            line -> assertThat(line).contains("up to 901 s old", "may be lost"),
            line -> assertThat(line).contains("recovered"));
  }

  @Test
  void aFailureIsToldUntilACheckpointFollowsIt() {
    for (int now = 6; now < 20; now++) {
      health.observe(
          at(now),
          Optional.of(at(now < 10 ? 4 : now)),
          Optional.of(new JobHealth.Failure(at(5), "disk full")));
    }
    assertThat(console.toString().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("restarts", "disk full"),
            line -> assertThat(line).contains("recovered"));
  }

  @Test
  void aFailureIsToldAfterAStallToo() {
    health.observe(at(40), Optional.empty(), Optional.empty());
    health.observe(
        at(61), Optional.empty(), Optional.of(new JobHealth.Failure(at(60), "timed out")));
    assertThat(console.toString()).containsSubsequence("no checkpoint", "timed out");
  }

  private static Instant at(int second) {
    return Instant.ofEpochSecond(second);
  }
}
