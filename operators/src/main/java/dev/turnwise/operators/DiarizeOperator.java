package dev.turnwise.operators;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.OutputEvent;
import java.time.Duration;
import java.util.stream.IntStream;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.SavepointType;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.SimpleTimerService;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFutures;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;

/**
 * Runs {@link DiarizeFunction}, and does what a keyed function cannot: keeps a clock and a cache
 * for the whole task, and visits every stream when the job has changed.
 */
public final class DiarizeOperator extends KeyedProcessOperator<String, Arrival, OutputEvent> {
  private static final long serialVersionUID = 1;

  public static final TypeInformation<OutputEvent> OUTPUT_TYPE =
      new SerializedType<>(OutputEvent.class, new OutputEventSerializer());

  private final DiarizationSettings settings;
  private final Uptime uptime;
  private final boolean sourceMayWait;

  private transient TaskValue<ClockReading> clock;
  private transient CachedStreams streams;
  private transient boolean modelChanged;
  private transient UncommittedOutput uncommitted;
  private transient boolean needsRestoredFiles;

  public DiarizeOperator(DiarizationSettings settings) {
    this(settings, false);
  }

  /**
   * For any source.
   *
   * @param sourceMayWait whether its readers are idle, in Flink's sense, but while they hold
   *     records back. Flink calls this operator's input active if any reader is, and so long no
   *     stream's silence grows.
   */
  @Internal
  public DiarizeOperator(DiarizationSettings settings, boolean sourceMayWait) {
    this(settings, sourceMayWait, new Uptime());
  }

  private DiarizeOperator(DiarizationSettings settings, boolean sourceMayWait, Uptime uptime) {
    super(new DiarizeFunction(settings.diarizer(), settings.timeouts(), uptime));
    this.settings = settings;
    this.uptime = uptime;
    this.sourceMayWait = sourceMayWait;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    modelChanged =
        ModelStamp.of(settings.diarizer()).replaceRestored(context, settings.resetStreams());
    clock = new TaskValue<>(context, "clock", new ClockReadingSerializer());
    // Not at each restart: a job that fails again and again would leave a copy of its state each
    // time.
    needsRestoredFiles =
        context.isRestored()
            && Changelog.backs(getKeyedStateBackend())
            && getRuntimeContext().getTaskInfo().getAttemptNumber() == 0;
  }

  @Override
  public void open() throws Exception {
    uncommitted = new UncommittedOutput(now());
    streams = openStreams();
    function().keepIn(streams);
    super.open();
    ClockReading saved = clock.get().orElse(reading(0, now()));
    uptime.start(saved.uptime(), now());
    // Every input begins as active.
    uptime.hold(sourceMayWait, now());
    var unused =
        getProcessingTimeService()
            .scheduleWithFixedDelay(
                due -> uptime.at(now()), Uptime.TICK_MILLIS, Uptime.TICK_MILLIS);
    boolean rescaled = saved.parallelism() != parallelism();
    if (rescaled || modelChanged || !saved.timeouts().equals(settings.timeouts())) {
      wakeAllStreams(rescaled);
    }
    UncommittedOutput.reportIfLate(
        Duration.ofMillis(now() - saved.wallClock()),
        settings.transactionTimeout(),
        getMetricGroup().addGroup("turnwise"));
  }

  @Override
  public OperatorSnapshotFutures snapshotState(
      long id, long timestamp, CheckpointOptions options, CheckpointStreamFactory output)
      throws Exception {
    streams.flush();
    if (needsRestoredFiles && !options.getCheckpointType().isSavepoint()) {
      letGoOfRestoredFiles();
    }
    boolean stopping =
        options.getCheckpointType() instanceof SavepointType savepoint && savepoint.isSynchronous();
    long waitingSince = stopping ? ClockReading.STOPPED : uncommitted.atSnapshot(id, now());
    clock.set(reading(uptime.at(now()), waitingSince));
    return super.snapshotState(id, timestamp, options, output);
  }

  @Internal
  @Override
  public void notifyCheckpointComplete(long id) throws Exception {
    super.notifyCheckpointComplete(id);
    uncommitted.committed(id);
  }

  @Internal
  @Override
  public void processWatermarkStatus(WatermarkStatus status) throws Exception {
    uptime.hold(sourceMayWait && status.isActive(), now());
    super.processWatermarkStatus(status);
  }

  private void letGoOfRestoredFiles() throws Exception {
    // An idle task has logged nothing. No stream has this part, but its removal is logged.
    setCurrentKey(anyKey());
    streams.remove(Integer.MIN_VALUE);
    Changelog.materialize(getKeyedStateBackend());
    needsRestoredFiles = false;
  }

  private String anyKey() {
    TaskInfo task = getRuntimeContext().getTaskInfo();
    return IntStream.iterate(0, i -> i + 1)
        .mapToObj(Integer::toString)
        .filter(
            key ->
                KeyGroupRangeAssignment.assignKeyToParallelOperator(
                        key, task.getMaxNumberOfParallelSubtasks(), parallelism())
                    == task.getIndexOfThisSubtask())
        .findFirst()
        .orElseThrow();
  }

  private CachedStreams openStreams() throws Exception {
    long budget = StateCache.budget(getContainingTask().getEnvironment());
    CachedStreams cached = new CachedStreams(new Journal(getKeyedStateBackend()), this, budget);
    WholeValues.moveTo(cached, getKeyedStateBackend(), getRuntimeContext());
    getMetricGroup()
        .addGroup("turnwise")
        .gauge("stateCacheFill", () -> (double) cached.bytes() / Math.max(1, budget));
    return cached;
  }

  private DiarizeFunction function() {
    return (DiarizeFunction) userFunction;
  }

  private ClockReading reading(long uptimeMillis, long wallClock) {
    return new ClockReading(uptimeMillis, wallClock, parallelism(), settings.timeouts());
  }

  private void wakeAllStreams(boolean restartSilence) throws Exception {
    // The service that the superclass has opened, found by its name.
    TimerService timers =
        new SimpleTimerService(
            getInternalTimerService("user-timers", VoidNamespaceSerializer.INSTANCE, this));
    for (Object key : streams.keys()) {
      setCurrentKey(key);
      function().wake(timers, restartSilence);
    }
  }

  private int parallelism() {
    return getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
  }

  private long now() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }
}
