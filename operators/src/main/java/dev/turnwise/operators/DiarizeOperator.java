package dev.turnwise.operators;

import dev.turnwise.model.event.OutputEvent;
import java.time.Duration;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.SimpleTimerService;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;

/**
 * Runs {@link DiarizeFunction}, and does the two things that a keyed function cannot: keeps a clock
 * for the whole task, and visits every stream when the model or the timeouts have changed.
 */
public final class DiarizeOperator extends KeyedProcessOperator<String, Arrival, OutputEvent> {
  private static final long serialVersionUID = 1;

  public static final TypeInformation<OutputEvent> OUTPUT_TYPE =
      new SerializedType<>(OutputEvent.class, new OutputEventSerializer());

  private final DiarizationSettings settings;
  private final Uptime uptime;

  private transient ListState<ClockReading> clocks;
  private transient List<ClockReading> restored;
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
    clocks =
        context
            .getOperatorStateStore()
            .getUnionListState(new ListStateDescriptor<>("clock", new ClockReadingSerializer()));
    restored = StreamSupport.stream(clocks.get().spliterator(), false).toList();
  }

  @Override
  public void open() throws Exception {
    super.open();
    // A rescale mixes the tasks' streams. By the slowest clock, none seems more silent than it was.
    uptime.start(restored.stream().mapToLong(ClockReading::uptime).min().orElse(0), now());
    var unused =
        getProcessingTimeService()
            .scheduleWithFixedDelay(
                due -> uptime.at(now()), Uptime.TICK_MILLIS, Uptime.TICK_MILLIS);
    if (modelChanged
        || restored.stream().anyMatch(saved -> !saved.timeouts().equals(settings.timeouts()))) {
      wakeAllStreams();
    }
    reportLateRestore();
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    clocks.update(List.of(new ClockReading(uptime.at(now()), now(), settings.timeouts())));
  }

  private void wakeAllStreams() throws Exception {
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
            (name, state) -> function.wake(timers));
  }

  /** The sink only logs that a commit has failed, and the job stays green. */
  private void reportLateRestore() {
    Duration outage =
        Duration.ofMillis(
            restored.stream().mapToLong(saved -> now() - saved.wallClock()).max().orElse(0));
    Duration timeout = settings.transactionTimeout();
    boolean late = !timeout.isZero() && outage.compareTo(timeout) > 0;
    getMetricGroup().addGroup("turnwise").gauge("lateRestore", () -> late ? 1 : 0);
    if (late) {
      LOG.error(
          "The restored state is {} s old, and Kafka drops a transaction after {} s. Unless the job was stopped with a savepoint, its last labels may be lost: look for gaps in seq.",
          outage.toSeconds(),
          timeout.toSeconds());
    }
  }

  private long now() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }
}
