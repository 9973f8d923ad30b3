package dev.turnwise.operators;

import static dev.turnwise.operators.Task.withoutFlink;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.stream.Algorithm;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.operators.Task.Backend;
import dev.turnwise.testing.SimulatedTraffic;
import dev.turnwise.testing.SimulatedVoices;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.memory.MemCheckpointStreamFactory;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFinalizer;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFutures;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DiarizeOperatorTest {
  private static final Timeouts TIMEOUTS = new Timeouts(Duration.ofSeconds(5), Duration.ofHours(1));

  private final SimulatedTraffic traffic = new SimulatedTraffic(32, 3);
  private final Diarizer refine =
      Diarizer.builder()
          .model(traffic.model())
          .gallery(traffic.gallery())
          .exportSpeakers(true)
          .build();
  private final List<InputEvent> events = traffic.events(5, 300);
  private final List<InputEvent> before = events.subList(0, 700);
  private final List<InputEvent> after = events.subList(700, events.size());

  @ParameterizedTest
  @CsvSource({
    "HEAP,REFINE,0",
    "HEAP_WITH_A_CHANGELOG,REFINE,0",
    "HEAP_WITH_A_TINY_CACHE,REFINE,0",
    "ROCKSDB,REFINE,0",
    "ROCKSDB_WITH_A_TINY_CACHE,REFINE,0",
    "ROCKSDB_WITH_TIMERS_ON_THE_HEAP,REFINE,0",
    "ROCKSDB_WITH_NO_CACHE,REFINE,0",
    "HEAP,REFINE,3",
    "ROCKSDB,REFINE,3",
    "HEAP,VB,0",
    "ROCKSDB,VB,0",
    "HEAP,GREEDY,0",
    "ROCKSDB,GREEDY,0"
  })
  void restoresAtRandomPlacesChangeNoEvent(Backend backend, Algorithm algorithm, double reorder)
      throws Exception {
    Diarizer diarizer = refine.toBuilder().algorithm(algorithm).reorder(reorder).build();
    Random random = new Random(7);
    List<OutputEvent> output = new ArrayList<>();
    OperatorSubtaskState state = null;
    for (int from = 0, to; from < events.size(); from = to) {
      to = Math.min(events.size(), from + 1 + random.nextInt(200));
      try (Task task = new Task(settings(InstantiationUtil.clone(diarizer)), backend, state, 0)) {
        // Several checkpoints, so that a restore has patches to fold.
        for (int next = from; next < to; next += 20) {
          output.addAll(task.send(events.subList(next, Math.min(to, next + 20))));
          state = task.snapshot();
        }
      }
    }
    assertSameEvents(output, withoutFlink(diarizer, events));
    assertThat(output)
        .filteredOn(Label.class::isInstance)
        .extracting("speaker")
        .contains("Anchor", "Guest");
  }

  @Test
  void aHeapSnapshotDoesNotSeeWhatComesWhileItIsWritten() throws Exception {
    List<OutputEvent> output = new ArrayList<>();
    OperatorSubtaskState state;
    List<OutputEvent> fromCopies;
    try (Task task = new Task(settings(refine), Backend.HEAP)) {
      output.addAll(task.send(before));
      OperatorSnapshotFutures unwritten =
          task.harness
              .getOperator()
              .snapshotState(
                  1,
                  0,
                  CheckpointOptions.forCheckpointWithDefaultLocation(),
                  new MemCheckpointStreamFactory(100 << 20));
      // Each snapshot has the journal change its arrays in place.
      fromCopies = new ArrayList<>();
      for (List<InputEvent> part : List.of(after.subList(0, 9), after.subList(9, after.size()))) {
        fromCopies.addAll(task.send(part));
        task.snapshot();
      }
      state = OperatorSnapshotFinalizer.create(unwritten).getJobManagerOwnedState();
    }
    try (Task task = new Task(settings(refine), Backend.HEAP, state, 0)) {
      output.addAll(task.send(after));
    }
    assertSameEvents(output, withoutFlink(refine, events));
    assertThat(output).endsWith(fromCopies.toArray(OutputEvent[]::new));
  }

  @ParameterizedTest
  @EnumSource
  void endLeavesNoStateAndNoTimer(Backend backend) throws Exception {
    try (Task task = new Task(settings(refine), backend)) {
      task.send(before);
      task.runFor(6000);
      assertThat(task.streamsInState()).hasSize(5);
      assertThat(task.harness.numProcessingTimeTimers()).isEqualTo(5);

      task.send(after);
      assertThat(task.send(List.of(new End("never begun")))).isEmpty();
      assertThat(task.streamsInState()).isEmpty();
      assertThat(task.harness.numProcessingTimeTimers()).isZero();
    }
  }

  @Test
  void theGalleryIsInNoStreamsState() throws Exception {
    SimulatedVoices strangers = new SimulatedVoices(192, 99);
    List<Enroll> gallery =
        IntStream.range(0, 10_000)
            .mapToObj(i -> new Enroll("any", "voice " + i, strangers.voice(i)))
            .toList();
    List<Segment> segments = new SimulatedVoices(192, 1).conversation("news", 3, 100);
    assertThat(keyedStateSize(Diarizer.builder().gallery(gallery).build(), segments))
        .isEqualTo(keyedStateSize(Diarizer.builder().build(), segments));
  }

  @ParameterizedTest
  @EnumSource
  void aStreamsRejectionKeepsTheRecordAndChangesNothing(Backend backend) throws Exception {
    Diarizer noModel = Diarizer.builder().build();
    RawRecord record = new RawRecord("in", 3, 17, null, new byte[] {1});
    try (Task task = new Task(settings(noModel), backend)) {
      List<OutputEvent> output = new ArrayList<>(task.send(before));
      task.harness.processElement(
          new Arrival(new Segment("channel-0", 900, 901, new float[] {1}), record), 0);
      output.addAll(task.send(after));
      assertSameEvents(output, withoutFlink(noModel, events));
      assertThat(task.harness.getSideOutput(RejectedRecord.SIDE_OUTPUT))
          .map(StreamRecord::getValue)
          .singleElement()
          .returns(Rejection.WRONG_DIMENSION, RejectedRecord::reason)
          .extracting(RejectedRecord::original)
          .usingRecursiveComparison()
          .isEqualTo(record);
    }
  }

  @Test
  void aNewThresholdKeepsTheStreams() throws Exception {
    try (Task task =
        new Task(
            settings(refine.toBuilder().threshold(0.31).build()),
            Backend.HEAP,
            midStream(Backend.HEAP),
            0)) {
      assertThat(task.send(after))
          .allMatch(event -> event.seq() > 0)
          .filteredOn(Summary.class::isInstance)
          .extracting("reason")
          .containsOnly(Summary.Reason.END);
    }
  }

  @Test
  void anotherAlgorithmIsRefusedByNameAndForGood() throws Exception {
    Diarizer vb = refine.toBuilder().algorithm(Algorithm.VB).build();
    OperatorSubtaskState state = midStream(Backend.HEAP);
    assertThatThrownBy(() -> new Task(settings(vb), Backend.HEAP, state, 0))
        .isInstanceOf(SuppressRestartsException.class)
        .rootCause()
        .hasMessageContainingAll(refine.description(), vb.description(), "--reset-streams");
  }

  /** A stream is reset at once, or before its next event if that comes sooner. */
  @ParameterizedTest
  @EnumSource
  void resetEndsEveryStreamAndBeginsItAnew(Backend backend) throws Exception {
    SimulatedVoices wider = new SimulatedVoices(48, 1);
    Diarizer other = Diarizer.builder().model(wider.model()).build();
    DiarizationSettings resetting = new DiarizationSettings(other, TIMEOUTS, true, Duration.ZERO);
    try (Task task = new Task(resetting, backend, midStream(backend), 0)) {
      List<Segment> next = wider.conversation("channel-0", 1, 1);
      List<OutputEvent> output = new ArrayList<>(task.send(next));
      assertSameEvents(output.subList(output.size() - 1, output.size()), withoutFlink(other, next));
      output.addAll(task.runFor(1));
      assertThat(output)
          .filteredOn(Summary.class::isInstance)
          .hasSize(5)
          .extracting("reason")
          .containsOnly(Summary.Reason.RESET);
      assertThat(task.streamsInState()).containsExactly("channel-0");
    }
  }

  private OperatorSubtaskState midStream(Backend backend) throws Exception {
    try (Task task = new Task(settings(refine), backend)) {
      task.send(before);
      return task.snapshot();
    }
  }

  private static long keyedStateSize(Diarizer diarizer, List<Segment> segments) throws Exception {
    try (Task task = new Task(settings(diarizer), Backend.HEAP)) {
      task.send(segments);
      return task.snapshot().getManagedKeyedState().getStateSize();
    }
  }

  private static DiarizationSettings settings(Diarizer diarizer) {
    return new DiarizationSettings(diarizer, TIMEOUTS);
  }

  private static void assertSameEvents(List<OutputEvent> actual, List<OutputEvent> expected) {
    assertThat(actual).isNotEmpty().isEqualTo(expected);
  }
}
