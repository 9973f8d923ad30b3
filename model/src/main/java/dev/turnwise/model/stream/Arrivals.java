package dev.turnwise.model.stream;

import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells segments that come twice, late or on a new clock, and holds others to sort them. */
final class Arrivals {
  private static final int RECENT = 64;
  private static final int MAX_HELD = 1024;

  /** Hashes of the last segments, in a ring; never 0, which marks a free place. */
  private final long[] recent = new long[RECENT];

  private final List<Window> held = new ArrayList<>();
  private int nextRecent;

  /** On any clock; the other two are on the present one. */
  private double highestStart = Double.NEGATIVE_INFINITY;

  private double latestStart = Double.NEGATIVE_INFINITY;
  private double predecessorStart = Double.NEGATIVE_INFINITY;

  Arrivals() {}

  Arrivals(StateReader in) {
    for (int i = 0; i < RECENT; i++) {
      recent[i] = in.bits();
    }
    nextRecent = in.integer();
    highestStart = in.number();
    latestStart = in.number();
    predecessorStart = in.number();
    for (int left = in.integer(); left > 0; left--) {
      held.add(Window.read(in));
    }
  }

  void write(StateWriter out) {
    for (long hash : recent) {
      out.bits(hash);
    }
    out.integer(nextRecent).number(highestStart).number(latestStart).number(predecessorStart);
    out.integer(held.size());
    held.forEach(window -> window.write(out));
  }

  int heldCount() {
    return held.size();
  }

  /** Whether the segment has the times and embedding of a recent one. If not, it becomes one. */
  boolean isRepeat(Segment segment) {
    long times =
        mix(mix(Double.doubleToLongBits(segment.start())) + Double.doubleToLongBits(segment.end()));
    long hash = mix(times + Vectors.hash(segment.embedding())) | 1;
    // Segments in order, which nearly all are, need no search.
    if (segment.start() <= highestStart) {
      for (long known : recent) {
        if (known == hash) {
          return true;
        }
      }
    }
    highestStart = Math.max(highestStart, segment.start());
    recent[nextRecent] = hash;
    nextRecent = (nextRecent + 1) % RECENT;
    return false;
  }

  private static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }

  boolean isOnNewClock(Window window) {
    return window.start() < latestStart - Limits.RESTART_SECONDS;
  }

  void restartClock() {
    latestStart = Double.NEGATIVE_INFINITY;
    predecessorStart = Double.NEGATIVE_INFINITY;
  }

  /** Keeps the window, after those that start no later. */
  void hold(Window window) {
    int place = held.size();
    while (place > 0 && held.get(place - 1).start() > window.start()) {
      place--;
    }
    held.add(place, window.copy());
    latestStart = Math.max(latestStart, window.start());
  }

  /** The earliest window, if it has been held for that much stream time or there is no room. */
  @Nullable Window release(double seconds) {
    boolean due =
        !held.isEmpty() && (held.get(0).start() + seconds <= latestStart || held.size() > MAX_HELD);
    return due ? held.remove(0) : null;
  }

  /** Whether the window starts before its predecessor. If not, it is the next one's. */
  boolean isLate(Window window) {
    if (window.start() < predecessorStart) {
      return true;
    }
    predecessorStart = window.start();
    latestStart = Math.max(latestStart, window.start());
    return false;
  }
}
