package dev.turnwise.operators;

/**
 * One task's clocks at a snapshot, in milliseconds.
 *
 * @param parallelism the job's: at any other, a task has streams that went by other tasks' clocks
 * @param timeouts those that its timers were set by
 */
record ClockReading(long uptime, long wallClock, int parallelism, Timeouts timeouts) {}
