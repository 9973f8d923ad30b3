package dev.turnwise.formats.internal.timing;

import dev.turnwise.formats.text.TimeUnits;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Segment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Notices the streams whose windows are too long or too short to be in seconds. */
public final class UnitCheck {
  /** A few wild times prove nothing, so a stream is judged by the median of this many. */
  private static final int SAMPLE = 9;

  private static final double LONGEST = 100;
  private static final double SHORTEST = 0.01;

  private final @Nullable Double unitsPerSecond;
  private final @Nullable WindowGrid windows;
  private final ItemSink out;
  private final Map<String, Start> streams = new HashMap<>();

  private record Start(String place, List<Double> lengths) {}

  /** The unit is null unless the user gave one. */
  public UnitCheck(@Nullable Double unitsPerSecond, @Nullable WindowGrid windows, ItemSink out) {
    this.unitsPerSecond = unitsPerSecond;
    this.windows = windows;
    this.out = out;
  }

  public void accept(String place, InputEvent event) {
    if (event instanceof Segment segment) {
      Start start =
          streams.computeIfAbsent(event.stream(), name -> new Start(place, new ArrayList<>()));
      if (start.lengths.size() < SAMPLE) {
        start.lengths.add(segment.end() - segment.start());
        if (start.lengths.size() == SAMPLE) {
          judge(start);
        }
      }
    } else if (event instanceof End) {
      Start start = streams.remove(event.stream());
      if (start != null && start.lengths.size() < SAMPLE) {
        judge(start);
      }
    }
  }

  private void judge(Start start) {
    Collections.sort(start.lengths);
    double window = start.lengths.get((start.lengths.size() - 1) / 2);
    boolean confirmed = unitsPerSecond != null && unitsPerSecond == 1;
    if (confirmed || (window >= SHORTEST && window < LONGEST)) {
      return;
    }
    String cure;
    if (windows != null && Math.abs(window / windows.length() - 1) < 1e-6) {
      cure = "--window and --hop are seconds";
    } else if (unitsPerSecond != null || window < SHORTEST) {
      cure = "check the times' unit, which --time-unit and --sample-rate give";
    } else {
      cure = "the times seem to be " + TimeUnits.guess(window);
    }
    out.note(start.place, "windows last " + TimeUnits.rounded(window) + " s; " + cure);
  }
}
