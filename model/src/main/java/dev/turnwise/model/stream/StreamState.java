package dev.turnwise.model.stream;

import dev.turnwise.model.internal.state.CoreLayout;
import dev.turnwise.model.internal.state.CoreState;

/**
 * The part of a stream's state that every segment needs. It is opaque and mutable; the rest is in
 * {@link Block}s. A stream goes on from these bytes exactly as it would have without the detour,
 * because whatever is only cached is a pure function of them.
 */
public final class StreamState {
  final CoreState core;

  /** What it took last time, which it mostly takes again. */
  private int sizeHint = 2048;

  StreamState(CoreState core) {
    this.core = core;
  }

  public byte[] toBytes() {
    byte[] bytes = CoreLayout.write(core, sizeHint);
    sizeHint = bytes.length;
    return bytes;
  }

  /** Reads what this release, or an earlier one, wrote with {@link #toBytes}. */
  public static StreamState fromBytes(byte[] bytes) {
    StreamState state = new StreamState(CoreLayout.read(bytes));
    state.sizeHint = bytes.length;
    return state;
  }

  /** A copy that shares nothing. */
  public StreamState copy() {
    return fromBytes(toBytes());
  }

  /** About how much of the heap it takes, for a cache to budget by. */
  public long heapBytes() {
    return core.heapBytes();
  }

  /** The {@link Diarizer#fingerprint} of the diarizer that began the stream. */
  public long fingerprint() {
    return core.fingerprint;
  }

  /** That diarizer's {@link Diarizer#description}. */
  public String description() {
    return core.description;
  }
}
