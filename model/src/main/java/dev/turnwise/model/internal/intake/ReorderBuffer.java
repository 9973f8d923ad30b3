package dev.turnwise.model.internal.intake;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds windows for a while, so that they can go on in the order of their starts. */
public final class ReorderBuffer {
  private static final int MAX_HELD = 1024;

  public final List<Window> held = new ArrayList<>();
  public double latestStart = Double.NEGATIVE_INFINITY;

  /** Keeps the window, after those that start no later. */
  void hold(Window window) {
    int place = held.size();
    while (place > 0 && held.get(place - 1).start() > window.start()) {
      place--;
    }
    held.add(place, window);
    latestStart = Math.max(latestStart, window.start());
  }

  /** Takes out the earliest window, if it has waited that much stream time or there is no room. */
  @Nullable Window release(double seconds) {
    boolean due =
        !held.isEmpty() && (held.get(0).start() + seconds <= latestStart || held.size() > MAX_HELD);
    return due ? held.remove(0) : null;
  }
}
