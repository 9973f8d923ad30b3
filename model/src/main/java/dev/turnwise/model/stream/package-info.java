/**
 * One stream's whole logic: events in, events out. Start at {@link
 * dev.turnwise.model.stream.Diarizer}.
 *
 * <p>All that a stream remembers is in its {@link dev.turnwise.model.stream.StreamState} and its
 * {@link dev.turnwise.model.stream.Block}s.
 */
@NullMarked
package dev.turnwise.model.stream;

import org.jspecify.annotations.NullMarked;
