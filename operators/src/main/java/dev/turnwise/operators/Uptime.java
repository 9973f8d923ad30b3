package dev.turnwise.operators;

import java.io.Serializable;

/**
 * A clock that runs only while its task does. It goes on from its saved reading after a restore,
 * and leaves out stalls: a task that waits for a broker, or a machine that sleeps. It can also be
 * held.
 */
final class Uptime implements Serializable {
  private static final long serialVersionUID = 1;

  /** A running task reads the clock at least this often. */
  static final long TICK_MILLIS = 500;

  /** A longer gap between two readings is a stall. */
  private static final long LONGEST_STEP_MILLIS = 2 * TICK_MILLIS;

  private long millis;
  private long lastWallClock;
  private boolean isHeld;

  void start(long savedMillis, long wallClock) {
    millis = savedMillis;
    lastWallClock = wallClock;
  }

  long at(long wallClock) {
    if (!isHeld) {
      millis += Math.min(Math.max(wallClock - lastWallClock, 0), LONGEST_STEP_MILLIS);
    }
    lastWallClock = wallClock;
    return millis;
  }

  void hold(boolean held, long wallClock) {
    at(wallClock);
    isHeld = held;
  }

  /** When to look again whether so much time has passed. While it is held, not too often. */
  long delayFor(long millisLeft) {
    return isHeld ? Math.max(millisLeft, TICK_MILLIS) : millisLeft;
  }
}
