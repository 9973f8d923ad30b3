package dev.turnwise.operators;

import dev.turnwise.model.event.OutputEvent;
import java.time.Duration;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.SavepointType;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.SimpleTimerService;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFutures;

/**
 * Runs {@link DiarizeFunction}, and does the two things that a keyed function cannot: keeps a clock
 * for the whole task, and visits every stream when the job has changed.
 */
public final class DiarizeOperator extends KeyedProcessOperator<String, Arrival, OutputEvent> {
  private static final long serialVersionUID = 1;

  public static final TypeInformation<OutputEvent> OUTPUT_TYPE =
      new SerializedType<>(OutputEvent.class, new OutputEventSerializer());

  private final DiarizationSettings settings;
  private final Uptime uptime;

  private transient TaskValue<ClockReading> clock;
  private transient boolean modelChanged;

  public DiarizeOperator(DiarizationSettings settings) {
    this(settings, new Uptime());
  }

  private DiarizeOperator(DiarizationSettings settings, Uptime uptime) {
    super(new DiarizeFunction(settings.diarizer(), settings.timeouts(), uptime));
    this.settings = settings;
    this.uptime = uptime;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    modelChanged =
        ModelStamp.of(settings.diarizer()).replaceRestored(context, settings.resetStreams());
    clock = new TaskValue<>(context, "clock", new ClockReadingSerializer());
  }

  @Override
  public void open() throws Exception {
    super.open();
    ClockReading saved = clock.get().orElse(reading(0, now()));
    uptime.start(saved.uptime(), now());
    var unused =
        getProcessingTimeService()
            .scheduleWithFixedDelay(
                due -> uptime.at(now()), Uptime.TICK_MILLIS, Uptime.TICK_MILLIS);
    boolean rescaled = saved.parallelism() != parallelism();
    if (rescaled || modelChanged || !saved.timeouts().equals(settings.timeouts())) {
      wakeAllStreams(rescaled);
    }
    reportLateRestore(Duration.ofMillis(now() - saved.wallClock()));
  }

  @Override
  public OperatorSnapshotFutures snapshotState(
      long id, long timestamp, CheckpointOptions options, CheckpointStreamFactory streams)
      throws Exception {
    boolean stopping =
        options.getCheckpointType() instanceof SavepointType savepoint && savepoint.isSynchronous();
    clock.set(reading(uptime.at(now()), stopping ? ClockReading.STOPPED : now()));
    return super.snapshotState(id, timestamp, options, streams);
  }

  private ClockReading reading(long uptimeMillis, long wallClock) {
    return new ClockReading(uptimeMillis, wallClock, parallelism(), settings.timeouts());
  }

  private void wakeAllStreams(boolean restartSilence) throws Exception {
    // The service that the superclass has opened, found by its name.
    TimerService timers =
        new SimpleTimerService(
            getInternalTimerService("user-timers", VoidNamespaceSerializer.INSTANCE, this));
    DiarizeFunction function = (DiarizeFunction) userFunction;
    getKeyedStateBackend()
        .applyToAllKeys(
            VoidNamespace.INSTANCE,
            VoidNamespaceSerializer.INSTANCE,
            DiarizeFunction.streams(),
            (name, state) -> function.wake(timers, restartSilence));
  }

  /** The sink only logs that a commit has failed, and the job stays green. */
  private void reportLateRestore(Duration outage) {
    Duration timeout = settings.transactionTimeout();
    boolean late = !timeout.isZero() && outage.compareTo(timeout) > 0;
    getMetricGroup().addGroup("turnwise").gauge("lateRestore", () -> late ? 1 : 0);
    if (late) {
      LOG.error(
          "The restored state is {} s old, and Kafka drops a transaction after {} s. Its last labels may be lost: look for gaps in seq.",
          outage.toSeconds(),
          timeout.toSeconds());
    }
  }

  private int parallelism() {
    return getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
  }

  private long now() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }
}
