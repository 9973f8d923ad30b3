package dev.turnwise.operators;

import dev.turnwise.model.stream.StreamState;

/**
 * The one value that each of a stream's events reads and writes.
 *
 * @param lastHeard the {@link Uptime} of its last event
 * @param dormant whether it has been flushed since, so that no timer waits for its next flush
 */
record LiveStream(long lastHeard, boolean dormant, StreamState state) {}
