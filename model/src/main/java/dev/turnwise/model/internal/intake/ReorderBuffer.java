package dev.turnwise.model.internal.intake;

import dev.turnwise.model.event.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Holds windows for a while, so that they can go on in the order of their starts. */
public final class ReorderBuffer {
  private static final int MAX_HELD = 1024;

  /** By start. */
  public final List<Window> held = new ArrayList<>();

  /** Of the window that came last, whatever its place. */
  public double lastStart = Double.NEGATIVE_INFINITY;

  /** Takes a window, and passes on those that start that many seconds before it. */
  void add(Window window, double seconds, Consumer<Window> out) {
    if (isFarBehind(window.start()) && isFarBehind(lastStart)) {
      // Two in a row: the others are on another clock, and would wait for this one to catch up.
      List<Window> others = held.stream().filter(other -> other.start() != lastStart).toList();
      held.removeIf(other -> other.start() != lastStart);
      others.forEach(out);
    }
    int place = held.size();
    while (place > 0 && held.get(place - 1).start() > window.start()) {
      place--;
    }
    held.add(place, window);
    // Of two starts far apart the later may be wild, so it releases nothing.
    double now =
        Math.abs(window.start() - lastStart) > Limits.RESTART_SECONDS
            ? Math.min(window.start(), lastStart)
            : Math.max(window.start(), lastStart);
    lastStart = window.start();
    while (!held.isEmpty() && (held.get(0).start() + seconds <= now || held.size() > MAX_HELD)) {
      out.accept(held.remove(0));
    }
  }

  void releaseAll(Consumer<Window> out) {
    while (!held.isEmpty()) {
      out.accept(held.remove(0));
    }
  }

  private boolean isFarBehind(double start) {
    return !held.isEmpty() && start < held.get(held.size() - 1).start() - Limits.RESTART_SECONDS;
  }
}
