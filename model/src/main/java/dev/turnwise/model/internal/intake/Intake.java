package dev.turnwise.model.internal.intake;

import dev.turnwise.model.event.Limits;

/** Puts a stream's windows in order, and passes each on as evidence or as late. */
public final class Intake {
  /** What becomes of the windows. */
  public interface Listener {
    void inOrder(Evidence evidence);

    /** The window starts before one that has been passed on. */
    void late(Window window);

    /** The windows that follow are on a new clock. */
    void clockRestarted();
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

  public void accept(Window arrived) {
    boolean newClock = arrived.start() < buffer.latestStart - Limits.RESTART_SECONDS;
    // Events that go out first may drive another stream on this thread, which reuses the array.
    Window window = newClock || reorder > 0 || !buffer.held.isEmpty() ? arrived.copy() : arrived;
    if (newClock) {
      releaseAll();
      listener.clockRestarted();
      buffer.latestStart = Double.NEGATIVE_INFINITY;
      clock.restart();
    }
    if (reorder > 0) {
      buffer.hold(window);
      release(reorder);
    } else {
      releaseAll();
      buffer.latestStart = Math.max(buffer.latestStart, window.start());
      passOn(window);
    }
  }

  /** Passes on every window that is held. */
  public void releaseAll() {
    release(Double.NEGATIVE_INFINITY);
  }

  private void release(double heldFor) {
    for (Window window; (window = buffer.release(heldFor)) != null; ) {
      passOn(window);
    }
  }

  private void passOn(Window window) {
    if (clock.isLate(window)) {
      listener.late(window);
    } else {
      listener.inOrder(clock.advance(window));
    }
  }
}
