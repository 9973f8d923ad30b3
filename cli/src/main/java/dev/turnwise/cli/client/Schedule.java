package dev.turnwise.cli.client;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.Limits;
import java.util.HashMap;
import java.util.Map;

/**
 * Tells when each event would have happened, had every stream gone on the air as its first event
 * was read. A segment happens at its end. A stream's times never step back, whatever its clock
 * does.
 */
final class Schedule {
  private final double speed;
  private final Map<String, Clock> clocks = new HashMap<>();

  private static final class Clock {
    double due;
    double latestStart = Double.NaN;
    double reached;

    Clock(double due) {
      this.due = due;
    }
  }

  Schedule(double speed) {
    this.speed = speed;
  }

  /** Both {@code now} and the answer are seconds on the wall clock. */
  double due(InputEvent event, double now) {
    Clock clock = clocks.computeIfAbsent(event.stream(), stream -> new Clock(now));
    if (event instanceof Segment segment) {
      if (!(segment.start() >= clock.latestStart - Limits.RESTART_SECONDS)) {
        clock.latestStart = segment.start();
        clock.reached = segment.start();
      }
      clock.latestStart = Math.max(clock.latestStart, segment.start());
      clock.due += Math.max(0, segment.end() - clock.reached) / speed;
      clock.reached = Math.max(clock.reached, segment.end());
    } else if (event instanceof End) {
      clock.latestStart = Double.NaN;
    }
    return clock.due;
  }
}
