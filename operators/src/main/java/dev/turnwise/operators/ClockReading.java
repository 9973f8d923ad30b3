package dev.turnwise.operators;

/**
 * One task's clocks at a snapshot, in milliseconds.
 *
 * @param timeouts those that its timers were set by
 */
record ClockReading(long uptime, long wallClock, Timeouts timeouts) {}
