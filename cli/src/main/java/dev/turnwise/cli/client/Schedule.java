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
 * does, and a wild time holds up nothing.
 */
final class Schedule {
  /** A longer wait is put off until the next segment shows that the time was not wild. */
  private static final double LONGEST_WAIT = 600;

  private final double speed;
  private final Map<String, Clock> clocks = new HashMap<>();

  private static final class Clock {
    double due;
    double latestStart = Double.NaN;
    double reached = Double.NaN;

    // If the last segment jumped: where from, and the seconds not yet waited for it.
    double reachedBeforeJump = Double.NaN;
    double owed;

    Clock(double due) {
      this.due = due;
    }

    /** Returns the seconds of speech and silence that pass until the segment's end. */
    double advance(Segment segment) {
      double wait = owed;
      if (Math.abs(segment.start() - reachedBeforeJump) < Math.abs(segment.end() - reached)) {
        latestStart = segment.start();
        reached = reachedBeforeJump;
        wait = 0;
      }
      boolean back = !(segment.start() >= latestStart - Limits.RESTART_SECONDS);
      double from = back ? segment.start() : reached;
      double step = Math.max(0, segment.end() - from);
      owed = step > LONGEST_WAIT ? step : 0;
      reachedBeforeJump = back || owed > 0 ? reached : Double.NaN;
      latestStart = back ? segment.start() : Math.max(latestStart, segment.start());
      reached = Math.max(from, segment.end());
      return wait + step - owed;
    }
  }

  Schedule(double speed) {
    this.speed = speed;
  }

  /** Both {@code now} and the answer are seconds on the wall clock. */
  double due(InputEvent event, double now) {
    Clock clock = clocks.computeIfAbsent(event.stream(), stream -> new Clock(now));
    if (event instanceof Segment segment) {
      clock.due += clock.advance(segment) / speed;
    } else if (event instanceof End) {
      clocks.put(event.stream(), new Clock(clock.due));
    }
    return clock.due;
  }
}
