package dev.turnwise.operators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.operators.Task.Backend;
import dev.turnwise.testing.SimulatedVoices;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Flushes and the idle timeout. */
class SilenceTest {
  private static final long A_DAY = Duration.ofDays(1).toMillis();

  private final List<Segment> talk = new SimulatedVoices(32, 1).conversation("talk", 1, 6);

  @ParameterizedTest
  @EnumSource
  void silenceSettlesTheTurnAndThenEndsTheStream(Backend backend) throws Exception {
    try (Task task = new Task(settings(5, 60), backend)) {
      task.send(talk.subList(0, 1));
      assertThat(task.runFor(3000)).isEmpty();
      task.send(talk.subList(1, 2));
      assertFlushAfter(5000, task);
      task.send(talk.subList(2, 3));
      assertFlushAfter(5000, task);
      assertIdleAfter(55_000, task);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anOutageDoesNotCountButTheSilenceBeforeItDoes(Backend backend) throws Exception {
    try (Task task =
        new Task(settings(5, 60), backend, silentFor(2000, settings(5, 60), backend), A_DAY)) {
      assertFlushAfter(3000, task);
      assertIdleAfter(55_000, task);
    }
  }

  /** The stream's own task has stalled for long, so its clock is far behind the one it moves to. */
  @ParameterizedTest
  @EnumSource
  void aRescaleRestartsTheSilence(Backend backend) throws Exception {
    DiarizationSettings settings = settings(0, 60);
    int owner = KeyGroupRangeAssignment.assignKeyToParallelOperator("talk", Task.KEY_GROUPS, 2);
    assertThat(owner).as("the first task's clock is the one that is kept").isOne();
    OperatorSubtaskState both;
    try (Task ahead = Task.oneOf(2, 0, settings, backend);
        Task behind = Task.oneOf(2, owner, settings, backend)) {
      ahead.runFor(100_000);
      behind.send(talk);
      both = AbstractStreamOperatorTestHarness.repackageState(ahead.snapshot(), behind.snapshot());
    }
    OperatorSubtaskState merged =
        AbstractStreamOperatorTestHarness.repartitionOperatorState(both, Task.KEY_GROUPS, 2, 1, 0);
    try (Task task = new Task(settings, backend, merged, A_DAY)) {
      assertIdleAfter(60_000, task);
    }
  }

  @ParameterizedTest
  @EnumSource
  void captionsPutOffNeitherTheFlushNorTheEnd(Backend backend) throws Exception {
    try (Task task = new Task(settings(5, 60), backend)) {
      task.send(talk);
      task.runFor(3000);
      task.send(List.of(new Caption("talk", 90, 91, "One", List.of(), null)));
      assertFlushAfter(2000, task);
      task.runFor(30_000);
      task.send(List.of(new Caption("talk", 91, 92, "Two", List.of(), null)));
      assertIdleAfter(25_000, task);
    }
  }

  @Test
  void whileTheSourceHoldsRecordsBackNoSilenceGrows() throws Exception {
    try (Task task = Task.behindAWaitingSource(settings(5, 60))) {
      task.send(talk);
      assertThat(task.runFor(100_000)).as("a reader may wait from its start").isEmpty();
      task.harness.processWatermarkStatus(WatermarkStatus.IDLE);
      assertThat(task.runFor(2000)).isEmpty();
      task.harness.processWatermarkStatus(WatermarkStatus.ACTIVE);
      assertThat(task.runFor(100_000)).isEmpty();
      task.harness.processWatermarkStatus(WatermarkStatus.IDLE);
      assertFlushAfter(3000, task);
      assertIdleAfter(55_000, task);
    }
  }

  @Test
  void aStallCountsAsOneSecond() throws Exception {
    try (Task task = new Task(settings(0, 60), Backend.HEAP)) {
      task.send(talk);
      task.harness.setProcessingTime(Duration.ofMinutes(10).toMillis());
      assertIdleAfter(59_000, task);
    }
  }

  @Test
  void zeroTurnsEitherOff() throws Exception {
    try (Task neither = new Task(settings(0, 0), Backend.HEAP);
        Task flushOnly = new Task(settings(5, 0), Backend.HEAP)) {
      neither.send(talk);
      assertThat(neither.harness.numProcessingTimeTimers()).isZero();

      flushOnly.send(talk);
      assertFlushAfter(5000, flushOnly);
      assertThat(flushOnly.harness.numProcessingTimeTimers()).isZero();
      assertThat(flushOnly.streamsInState()).containsExactly("talk");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aNewTimeoutReachesStreamsThatHadNoTimer(Backend backend) throws Exception {
    try (Task task =
        new Task(settings(0, 60), backend, silentFor(2000, settings(0, 0), backend), A_DAY)) {
      assertIdleAfter(58_000, task);
    }
  }

  @Test
  void eventsLeaveTheTimerAlone() throws Exception {
    try (Task task = new Task(settings(5, 60), Backend.HEAP)) {
      for (Segment segment : talk) {
        task.send(List.of(segment));
        task.runFor(500);
      }
      ValueStateDescriptor<Long> alarm =
          new ValueStateDescriptor<>("alarm", LongSerializer.INSTANCE);
      assertThat(
              task.harness
                  .getOperator()
                  .getKeyedStateBackend()
                  .getPartitionedState(
                      VoidNamespace.INSTANCE, VoidNamespaceSerializer.INSTANCE, alarm)
                  .value())
          .isEqualTo(5000);
      assertThat(task.harness.numProcessingTimeTimers()).isOne();
    }
  }

  private OperatorSubtaskState silentFor(long millis, DiarizationSettings settings, Backend backend)
      throws Exception {
    try (Task task = new Task(settings, backend)) {
      task.send(talk);
      task.runFor(millis);
      return task.snapshot();
    }
  }

  private static void assertFlushAfter(long millis, Task task) throws Exception {
    assertThat(task.runFor(millis - 1)).isEmpty();
    assertThat(task.runFor(1)).isNotEmpty().allMatch(Turn.class::isInstance);
  }

  private static void assertIdleAfter(long millis, Task task) throws Exception {
    assertThat(task.runFor(millis - 1)).isEmpty();
    assertThat(task.runFor(1)).last().extracting("reason").isEqualTo(Summary.Reason.IDLE);
    assertThat(task.streamsInState()).isEmpty();
    assertThat(task.harness.numProcessingTimeTimers()).isZero();
  }

  private static DiarizationSettings settings(long flushSeconds, long idleSeconds) {
    return new DiarizationSettings(
        Diarizer.builder().build(),
        new Timeouts(Duration.ofSeconds(flushSeconds), Duration.ofSeconds(idleSeconds)));
  }
}
