package dev.turnwise.operators;

import static java.util.Objects.requireNonNull;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary.Reason;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Drives each stream's {@link StreamDiarizer} over Flink state.
 *
 * <p>A stream has one timer, which events do not move. When it fires, the stream's silence is
 * measured on the {@link Uptime} clock, and the timer is set again for what is left. So an event
 * costs one read and one write, and the timers that came due during an outage do no harm.
 */
final class DiarizeFunction extends KeyedProcessFunction<String, Arrival, OutputEvent> {
  private static final long serialVersionUID = 1;

  private final Diarizer diarizer;
  private final long fingerprint;
  private final long flushMillis;
  private final long idleMillis;
  private final Uptime uptime;

  @SuppressWarnings("NullAway.Init") // The operator hands it over.
  private transient CachedStreams streams;

  private transient Alarm alarm;
  private transient StreamMetrics metrics;
  private transient Rejections rejections;

  DiarizeFunction(Diarizer diarizer, Timeouts timeouts, Uptime uptime) {
    this.diarizer = diarizer;
    this.fingerprint = diarizer.fingerprint();
    this.flushMillis = timeouts.flushMillis();
    this.idleMillis = timeouts.idleMillis();
    this.uptime = uptime;
  }

  /** To be called before {@link #open}. */
  void keepIn(CachedStreams streams) {
    this.streams = streams;
  }

  @Override
  public void open(OpenContext ignored) {
    RuntimeContext context = getRuntimeContext();
    alarm =
        new Alarm(context.getState(new ValueStateDescriptor<>("alarm", LongSerializer.INSTANCE)));
    MetricGroup group = context.getMetricGroup().addGroup("turnwise");
    metrics = new StreamMetrics(group);
    rejections = new Rejections(group);
  }

  @Override
  public void processElement(Arrival arrival, Context context, Collector<OutputEvent> out)
      throws IOException {
    TimerService timers = context.timerService();
    LiveStream before = streams.live();
    if (before != null && isForeign(before)) {
      end(resume(arrival.stream(), before), Reason.RESET, timers, out);
      before = null;
    }
    StreamDiarizer stream =
        diarizer.resume(arrival.stream(), before == null ? null : before.state(), streams);
    try {
      stream.accept(arrival.event(), out::collect);
    } catch (RejectedEventException e) {
      context.output(
          RejectedRecord.SIDE_OUTPUT, rejections.of(requireNonNull(arrival.original()), e));
      return;
    }
    metrics.add(stream);
    if (stream.hasEnded()) {
      drop(timers);
      return;
    }
    if (before != null && arrival.event() instanceof InputEvent.Caption) {
      // Captions that go on while the extractor is dead must put off neither flush nor timeout.
      streams.update(new LiveStream(before.lastHeard(), before.dormant(), stream.state()));
      return;
    }
    streams.update(
        new LiveStream(uptime.at(timers.currentProcessingTime()), false, stream.state()));
    if (arrival.event() instanceof InputEvent.Forget) {
      streams.eraseHistory();
    }
    if (before == null || before.dormant()) {
      alarm.set(timers, Math.min(flushMillis, idleMillis));
    }
  }

  @Override
  public void onTimer(long due, OnTimerContext context, Collector<OutputEvent> out)
      throws IOException {
    TimerService timers = context.timerService();
    LiveStream before = requireNonNull(streams.live(), "a timer has outlived its stream");
    StreamDiarizer stream = resume(context.getCurrentKey(), before);
    long silence = uptime.at(timers.currentProcessingTime()) - before.lastHeard();
    if (isForeign(before)) {
      end(stream, Reason.RESET, timers, out);
    } else if (silence >= idleMillis) {
      end(stream, Reason.IDLE, timers, out);
    } else if (silence >= flushMillis) {
      stream.flush(out::collect);
      metrics.add(stream);
      streams.update(new LiveStream(before.lastHeard(), true, stream.state()));
      alarm.set(timers, left(idleMillis, silence));
    } else {
      alarm.set(timers, left(Math.min(flushMillis, idleMillis), silence));
    }
  }

  /**
   * Has the current stream looked at right away.
   *
   * @param restartSilence whether it may have been last heard by another task's clock
   */
  void wake(TimerService timers, boolean restartSilence) throws IOException {
    if (restartSilence) {
      streams.update(
          new LiveStream(
              uptime.at(timers.currentProcessingTime()),
              false,
              requireNonNull(streams.live()).state()));
    }
    alarm.set(timers, 0);
  }

  private StreamDiarizer resume(String name, LiveStream stream) {
    return diarizer.resume(name, stream.state(), streams);
  }

  /** Such a stream is only ever here if the job was told to reset it. */
  private boolean isForeign(LiveStream stream) {
    return stream.state().fingerprint() != fingerprint;
  }

  private void end(
      StreamDiarizer stream, Reason reason, TimerService timers, Collector<OutputEvent> out)
      throws IOException {
    stream.end(reason, out::collect);
    metrics.add(stream);
    drop(timers);
  }

  private void drop(TimerService timers) throws IOException {
    streams.clear();
    alarm.cancel(timers);
  }

  private long left(long timeout, long silence) {
    return timeout == Timeouts.NEVER ? Timeouts.NEVER : uptime.delayFor(timeout - silence);
  }
}
