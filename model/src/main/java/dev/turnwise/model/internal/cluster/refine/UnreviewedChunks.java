package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.intake.Evidence;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.ArrayList;
import java.util.List;

/**
 * The chunks made since the last review. They wait here, so that only a review reads and writes the
 * large {@link Sketch}es. The result is the same, because a sketch never folds its newest chunk.
 */
public final class UnreviewedChunks {
  /** Seconds after which a chunk is closed. */
  private static final double CHUNK = 1;

  /** More chunks than this, from very short segments, are filed without waiting for a review. */
  private static final int CROWD = 8;

  /** What goes with one sum. */
  public static final class Chunk {
    public final int speakerKey;
    public double seconds;

    public Chunk(int speakerKey, double seconds) {
      this.speakerKey = speakerKey;
      this.seconds = seconds;
    }
  }

  /** A row for each chunk. */
  public final Rows sums = new Rows();

  public final List<Chunk> chunks = new ArrayList<>();

  /** Fresh speech since the last review, whatever its weight. */
  public double seconds;

  boolean isCrowded() {
    return chunks.size() > CROWD;
  }

  void add(Speaker speaker, float[] x, double weight, Evidence evidence) {
    seconds += evidence.freshSeconds();
    int last = chunks.size() - 1;
    if (last >= 0
        && !evidence.afterGap()
        && chunks.get(last).speakerKey == speaker.key
        && chunks.get(last).seconds < CHUNK) {
      sums.add(last, weight, x);
      chunks.get(last).seconds += weight;
    } else {
      sums.append(weight, x);
      chunks.add(new Chunk(speaker.key, weight));
    }
  }

  /** Hands the chunks to their sketches. Only a review closes the last, which may still grow. */
  void fileIn(ChangedSketches sketches, boolean forReview) {
    int closed = forReview ? chunks.size() : chunks.size() - 1;
    for (int i = 0; i < closed; i++) {
      sketches.toChange(chunks.get(i).speakerKey).take(sums, i, chunks.get(i).seconds);
    }
    for (int i = closed - 1; i >= 0; i--) {
      removeAt(i);
    }
    if (forReview) {
      seconds = 0;
    }
  }

  void remove(int speakerKey) {
    for (int i = chunks.size() - 1; i >= 0; i--) {
      if (chunks.get(i).speakerKey == speakerKey) {
        removeAt(i);
      }
    }
  }

  private void removeAt(int index) {
    chunks.remove(index);
    sums.remove(index);
  }
}
