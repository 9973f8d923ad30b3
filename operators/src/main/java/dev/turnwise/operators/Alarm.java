package dev.turnwise.operators;

import java.io.IOException;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.streaming.api.TimerService;

/**
 * The current stream's one timer. Its time is state of its own, since Flink deletes a timer only by
 * its time, and since setting it should not rewrite the stream.
 */
record Alarm(ValueState<Long> time) {
  /** Replaces the timer, by none if the delay is {@link Timeouts#NEVER}. */
  void set(TimerService timers, long delayMillis) throws IOException {
    cancel(timers);
    if (delayMillis != Timeouts.NEVER) {
      long due = timers.currentProcessingTime() + delayMillis;
      timers.registerProcessingTimeTimer(due);
      time.update(due);
    }
  }

  void cancel(TimerService timers) throws IOException {
    Long due = time.value();
    if (due != null) {
      timers.deleteProcessingTimeTimer(due);
      time.clear();
    }
  }
}
