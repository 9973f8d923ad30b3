package dev.turnwise.model.stream;

import java.util.ArrayList;
import java.util.List;

/**
 * The chunks made since the last review. They wait here, so that only a review reads and writes the
 * large {@link Sketch}es. The result is the same, because a sketch never folds its newest chunk.
 */
final class Unreviewed {
  /** Seconds after which a chunk is closed. */
  private static final double CHUNK = 1;

  /** More chunks than this, from very short segments, are filed without waiting for a review. */
  private static final int CROWD = 8;

  private static final class Chunk {
    private final int speakerKey;
    private double seconds;

    Chunk(int speakerKey, double seconds) {
      this.speakerKey = speakerKey;
      this.seconds = seconds;
    }
  }

  private final Rows sums;
  private final List<Chunk> chunks = new ArrayList<>();
  private double seconds;

  Unreviewed() {
    sums = new Rows();
  }

  Unreviewed(StateReader in) {
    seconds = in.number();
    sums = new Rows(in);
    for (int i = 0; i < sums.count(); i++) {
      chunks.add(new Chunk(in.integer(), in.number()));
    }
  }

  void write(StateWriter out) {
    sums.write(out.number(seconds));
    chunks.forEach(chunk -> out.integer(chunk.speakerKey).number(chunk.seconds));
  }

  long heapBytes() {
    return sums.heapBytes();
  }

  /** Fresh speech since the last review, whatever its weight. */
  double seconds() {
    return seconds;
  }

  boolean isCrowded() {
    return chunks.size() > CROWD;
  }

  void add(Speaker speaker, float[] x, double weight, Speech speech) {
    seconds += speech.fresh();
    int last = chunks.size() - 1;
    if (last >= 0
        && !speech.afterGap()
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
  void fileIn(Sketches sketches, boolean forReview) {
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
