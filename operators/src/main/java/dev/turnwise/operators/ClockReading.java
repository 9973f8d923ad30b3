package dev.turnwise.operators;

/**
 * One task's clocks at a snapshot, in milliseconds.
 *
 * @param wallClock when its open transactions began to wait, or {@link #STOPPED}
 * @param parallelism the job's: at any other, a task has streams that went by other tasks' clocks
 * @param timeouts those that its timers were set by
 */
record ClockReading(long uptime, long wallClock, int parallelism, Timeouts timeouts) {
  /** The job stopped with this snapshot and committed all, so no restore is late. */
  static final long STOPPED = Long.MAX_VALUE;
}
