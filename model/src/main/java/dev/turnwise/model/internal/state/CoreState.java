package dev.turnwise.model.internal.state;

import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.intake.RecentSegments;
import dev.turnwise.model.internal.intake.ReorderBuffer;
import dev.turnwise.model.internal.intake.SpeechClock;
import dev.turnwise.model.internal.naming.NamingState;
import dev.turnwise.model.internal.output.OutputState;
import dev.turnwise.model.internal.speakers.Roster;

/** The part of a stream's state that every segment needs: a piece for each stage. */
public final class CoreState {
  // For heapBytes: the small objects of a stream, a speaker and a kept turn.
  private static final int STREAM_BYTES = 2048;
  private static final int SPEAKER_BYTES = 320;
  private static final int TURN_BYTES = 88;

  /** Of the diarizer that began the stream. */
  public final long fingerprint;

  public final String description;

  /** Whether the stream has taken an event. */
  public boolean begun;

  /** After preprocessing; 0 until the first embedding. */
  public int dimension;

  public final RecentSegments recent = new RecentSegments();
  public final ReorderBuffer buffer = new ReorderBuffer();
  public final SpeechClock clock = new SpeechClock();
  public final Roster roster = new Roster();
  public final Clusterer.State clusters;
  public final NamingState naming = new NamingState();
  public final OutputState output = new OutputState();

  public CoreState(long fingerprint, String description, Clusterer.State clusters) {
    this.fingerprint = fingerprint;
    this.description = description;
    this.clusters = clusters;
  }

  public long heapBytes() {
    return STREAM_BYTES
        + (long) SPEAKER_BYTES * roster.speakers.size()
        + (long) Float.BYTES * dimension * (buffer.held.size() + (clock.dissenter == null ? 0 : 1))
        + (long) TURN_BYTES * output.kept.turns.size()
        + clusters.heapBytes();
  }
}
