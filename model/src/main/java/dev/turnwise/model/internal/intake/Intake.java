package dev.turnwise.model.internal.intake;

import dev.turnwise.model.event.Limits;
import dev.turnwise.model.internal.intake.SpeechClock.Leap;

/**
 * Puts a stream's windows in order, and passes each on as evidence or as late.
 *
 * <p>No single window decides what time it is. Two in a row that contradict the clock and agree
 * with each other overrule it: they outvote the one window that put it forward, or else restart it.
 * The first of the two has been answered by then, so it is passed on once more, to take its place.
 */
public final class Intake {
  /** A longer window is taken at its word only until another one disputes it. */
  private static final double LONGEST_PLAUSIBLE = 600;

  /** Windows inside a long one may be interjections, so they must lie this much closer to agree. */
  private static final double CLOSER_INSIDE = 10;

  /** What becomes of the windows. */
  public interface Listener {
    void inOrder(Evidence evidence);

    /** The window starts before one that has been passed on. */
    void late(Window window);

    /** The window that reached furthest was wrong: speech so far has ended here. */
    void outvoted(double end);

    /** The windows that follow are on a new clock. */
    void clockRestarted();

    /** The window that was passed on last is in order after all. */
    void reinstated(Evidence evidence, boolean wasLate);
  }

  private final ReorderBuffer buffer;
  private final SpeechClock clock;
  private final double reorder;
  private final Listener listener;

  /** Windows are held for {@code reorder} seconds of stream time. */
  public Intake(ReorderBuffer buffer, SpeechClock clock, double reorder, Listener listener) {
    this.buffer = buffer;
    this.clock = clock;
    this.reorder = reorder;
    this.listener = listener;
  }

  public void accept(Window window) {
    if (reorder > 0) {
      buffer.add(window.copy(), reorder, this::passOn);
    } else if (buffer.held.isEmpty()) {
      passOn(window);
    } else {
      // Held under an earlier --reorder. Their events may drive a stream that reuses the array.
      buffer.held.add(window.copy());
      releaseAll();
    }
  }

  /** Passes on every window that is held. */
  public void releaseAll() {
    buffer.releaseAll(this::passOn);
  }

  /** Whether the latest end is so improbable that it should wait for the next window's word. */
  public boolean doubtsLatestEnd() {
    return clock.leap != null && clock.previousEnd - clock.leap.start() > LONGEST_PLAUSIBLE;
  }

  private void passOn(Window arrived) {
    Window window = arrived;
    Window first = clock.dissenter;
    clock.dissenter = null;
    if (clock.isContradictedBy(window)) {
      window = arrived.copy();
      if (first == null
          || !agree(first, window)
          || !overrule(first)
          || clock.isContradictedBy(window)) {
        clock.dissenter = window;
      }
    }
    if (clock.isLate(window)) {
      listener.late(window);
    } else {
      listener.inOrder(clock.advance(window));
    }
  }

  /** Whether two windows lie closer to each other than to the time that they dispute. */
  private boolean agree(Window first, Window second) {
    double apart = Math.max(second.start() - first.end(), first.start() - second.end());
    double disputed = clock.previousEnd - Math.max(first.end(), second.end());
    return apart * (clock.isLate(first) ? 1 : CLOSER_INSIDE) < disputed;
  }

  /** Sets the clock back to a window. Refuses if it may simply be late, with its neighbour. */
  private boolean overrule(Window first) {
    boolean wasLate = clock.isLate(first);
    Leap leap = clock.leap;
    if (leap != null && first.start() >= leap.startBefore()) {
      double end = Math.max(leap.endBefore(), endOf(leap, first));
      clock.cutBack(leap, end);
      listener.outvoted(end);
    } else if (secondsBehind(first) > Limits.RESTART_SECONDS) {
      clock.restart();
      listener.clockRestarted();
    } else {
      return false;
    }
    listener.reinstated(clock.advance(first), wasLate);
    return true;
  }

  /** A wild start leaves nothing of its window, and a wild end what comes before the next one. */
  private double endOf(Leap leap, Window next) {
    if (next.start() <= leap.start()) {
      return Double.NEGATIVE_INFINITY;
    }
    double usualEnd = leap.start() + next.duration();
    return doubtsLatestEnd() ? Math.min(usualEnd, next.start()) : next.start();
  }

  /** Behind the time that more than one window stands for. */
  private double secondsBehind(Window window) {
    return clock.leap != null
        ? clock.leap.startBefore() - window.start()
        : Math.max(clock.previousStart - window.start(), clock.previousEnd - window.end());
  }
}
