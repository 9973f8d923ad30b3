package dev.turnwise.operators;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.stream.Admission;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Turns records into events. Those that no stream could take go to {@link
 * RejectedRecord#SIDE_OUTPUT} here, so that a record's own bytes seldom have to cross the shuffle.
 */
public final class DecodeFunction extends ProcessFunction<RawRecord, Arrival>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  private final RecordDecoder decoder;
  private final Admission admission;
  private final ModelStamp stamp;
  private final boolean resetStreams;

  private transient Rejections rejections;

  /** Reads JSON. */
  public DecodeFunction(DiarizationSettings settings) {
    this(settings, RecordDecoder.json());
  }

  public DecodeFunction(DiarizationSettings settings, RecordDecoder decoder) {
    this.decoder = decoder;
    admission = settings.diarizer().admission();
    stamp = ModelStamp.of(settings.diarizer());
    resetStreams = settings.resetStreams();
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    stamp.replaceRestored(context, resetStreams);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) {
    // The stamp has been in the state since the start.
  }

  @Override
  public void open(OpenContext context) {
    rejections = new Rejections(getRuntimeContext().getMetricGroup().addGroup("turnwise"));
  }

  @Override
  public void processElement(RawRecord record, Context context, Collector<Arrival> out) {
    try {
      InputEvent event = decoder.decode(record);
      admission.check(event);
      out.collect(new Arrival(event, admission.isFinal(event) ? null : record));
    } catch (RejectedEventException e) {
      context.output(RejectedRecord.SIDE_OUTPUT, rejections.of(record, e));
    }
  }
}
