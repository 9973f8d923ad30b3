package dev.turnwise.model.internal.intake;

import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.vector.Vectors;

/** Hashes of the last segments, by which one that is sent twice is known. */
public final class RecentSegments {
  private static final int SIZE = 64;

  /** A ring. No hash is 0, which marks a free place. */
  public final long[] hashes = new long[SIZE];

  public int next;
  public double highestStart = Double.NEGATIVE_INFINITY;

  /** Adds a segment, unless it has the times and embedding of a recent one. Says if it did. */
  public boolean add(Segment segment) {
    long times =
        mix(mix(Double.doubleToLongBits(segment.start())) + Double.doubleToLongBits(segment.end()));
    long hash = mix(times + Vectors.hash(segment.embedding())) | 1;
    // Segments in order, which nearly all are, need no search.
    if (segment.start() <= highestStart) {
      for (long known : hashes) {
        if (known == hash) {
          return false;
        }
      }
    }
    highestStart = Math.max(highestStart, segment.start());
    hashes[next] = hash;
    next = (next + 1) % SIZE;
    return true;
  }

  private static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }
}
