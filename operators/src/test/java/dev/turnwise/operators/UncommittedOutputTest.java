package dev.turnwise.operators;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UncommittedOutputTest {
  @Test
  void waitsFromTheLastSnapshotThatWasCommitted() {
    UncommittedOutput output = new UncommittedOutput(0);
    assertThat(output.atSnapshot(1, 30)).isZero();
    output.committed(1);
    assertThat(output.atSnapshot(2, 60)).isEqualTo(30);
    assertThat(output.atSnapshot(3, 90)).as("after one that has failed").isEqualTo(30);
    assertThat(output.atSnapshot(4, 120)).isEqualTo(30);
    output.committed(3);
    output.committed(2);
    assertThat(output.atSnapshot(5, 150)).isEqualTo(90);
  }
}
