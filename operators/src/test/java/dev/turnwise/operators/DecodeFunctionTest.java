package dev.turnwise.operators;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.testing.SimulatedVoices;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.ProcessOperator;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;

class DecodeFunctionTest {
  private static final Diarizer NO_MODEL = Diarizer.builder().build();
  private static final Diarizer TWO_DIMENSIONS =
      Diarizer.builder().model(new SimulatedVoices(2, 1).model()).build();

  @Test
  void aRecordsBytesGoOnOnlyIfItsStreamMayRejectIt() throws Exception {
    try (var withModel = open(TWO_DIMENSIONS, null);
        var without = open(NO_MODEL, null)) {
      withModel.processElement(segment("[1, 2]"), 0);
      without.processElement(segment("[1, 2]"), 0);
      assertThat(withModel.extractOutputValues())
          .singleElement()
          .returns("news", Arrival::stream)
          .returns(null, Arrival::original);
      assertThat(without.extractOutputValues().get(0).original())
          .usingRecursiveComparison()
          .isEqualTo(segment("[1, 2]"));
    }
  }

  @Test
  void theModelsDimensionIsCheckedBeforeTheShuffle() throws Exception {
    try (var harness = open(TWO_DIMENSIONS, null)) {
      harness.processElement(segment("[1, 2, 3]"), 0);
      assertThat(harness.extractOutputValues()).isEmpty();
      assertThat(harness.getSideOutput(RejectedRecord.SIDE_OUTPUT))
          .extracting(record -> record.getValue().reason())
          .containsExactly(Rejection.WRONG_DIMENSION);
    }
  }

  @Test
  void readsTheFormatThatItIsGiven() throws Exception {
    RecordDecoder ends = record -> new End(record.topic());
    try (var harness =
        open(new DecodeFunction(new DiarizationSettings(NO_MODEL, Timeouts.OFF), ends), null)) {
      harness.processElement(segment("not JSON"), 0);
      assertThat(harness.extractOutputValues())
          .extracting(Arrival::event)
          .containsExactly(new End("in"));
    }
  }

  @Test
  void rejectsNothingUnderAModelThatTheJobRefuses() throws Exception {
    try (var harness = open(NO_MODEL, null)) {
      OperatorSubtaskState state = harness.snapshot(1, 0);
      assertThatThrownBy(() -> open(TWO_DIMENSIONS, state))
          .hasRootCauseInstanceOf(IncompatibleStateException.class);
    }
  }

  private static OneInputStreamOperatorTestHarness<RawRecord, Arrival> open(
      Diarizer diarizer, OperatorSubtaskState state) throws Exception {
    return open(new DecodeFunction(new DiarizationSettings(diarizer, Timeouts.OFF)), state);
  }

  private static OneInputStreamOperatorTestHarness<RawRecord, Arrival> open(
      DecodeFunction function, OperatorSubtaskState state) throws Exception {
    var harness =
        new OneInputStreamOperatorTestHarness<>(
            new ProcessOperator<>(InstantiationUtil.clone(function)));
    harness.setup(new ArrivalSerializer());
    harness.initializeState(state);
    harness.open();
    return harness;
  }

  private static RawRecord segment(String embedding) {
    return new RawRecord(
        "in",
        0,
        0,
        "news".getBytes(UTF_8),
        ("{\"start\": 0, \"end\": 1, \"embedding\": " + embedding + "}").getBytes(UTF_8));
  }
}
