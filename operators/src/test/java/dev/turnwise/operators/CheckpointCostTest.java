package dev.turnwise.operators;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.operators.Task.Backend;
import dev.turnwise.testing.SimulatedVoices;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the state holds, and what a checkpoint writes of it. */
class CheckpointCostTest {
  private static final DiarizationSettings SETTINGS =
      new DiarizationSettings(
          Diarizer.builder().build(), new Timeouts(Duration.ZERO, Duration.ZERO));

  private final SimulatedVoices voices = new SimulatedVoices(256, 1);
  private final List<Segment> segments = voices.conversation("news", 4, 1200);

  @Test
  void aLiveSegmentAddsAFewVectorsToTheChangelog() throws Exception {
    try (Task task = new Task(SETTINGS, Backend.HEAP_WITH_A_CHANGELOG)) {
      task.send(segments.subList(0, 900));
      long before = task.snapshot().getManagedKeyedState().getStateSize();
      long after = live(task, segments.subList(900, 1200));
      assertThat(before).as("the whole state").isGreaterThan(70_000);
      // Twelve times an event of 1,450 bytes is the most that the whole process may write.
      assertThat((after - before) / 300).isBetween(1000L, 4 * 1450L);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HEAP", "ROCKSDB", "ROCKSDB_WITH_NO_CACHE"})
  void patchesDoNotPileUp(Backend backend) throws Exception {
    try (Task task = new Task(SETTINGS, backend)) {
      task.send(segments.subList(0, 900));
      int before = task.savepointBytes().length;
      live(task, segments.subList(900, 1200));
      assertThat(task.savepointBytes().length)
          .isLessThan(backend == Backend.HEAP ? before * 11 / 10 : 3 * before);
    }
  }

  @ParameterizedTest
  @EnumSource
  void noPatchOrBaseKeepsAForgottenName(Backend backend) throws Exception {
    try (Task task = new Task(SETTINGS, backend)) {
      task.send(List.of(new Enroll("news", "Secret", segments.get(0).embedding())));
      task.send(List.of(new Enroll("news", "Other", voices.voice(99))));
      live(task, segments.subList(0, 20));
      assertThat(new String(task.savepointBytes(), ISO_8859_1)).contains("Secret");
      task.send(List.of(new Forget("news", "Secret")));
      assertThat(new String(task.savepointBytes(), ISO_8859_1))
          .doesNotContain("Secret")
          .contains("Other");
    }
  }

  /** A checkpoint after each segment. Returns the size of the last. */
  private static long live(Task task, List<Segment> segments) throws Exception {
    long size = 0;
    for (Segment segment : segments) {
      task.send(List.of(segment));
      size = task.snapshot().getManagedKeyedState().getStateSize();
    }
    return size;
  }
}
