package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.BlockContent;
import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * A bounded picture of one voice: chunks of speech, each with its mean embedding. To make room, the
 * two that lose least by it are fused (Ward's rule), so a stranger's chunks stay apart. Sets of
 * chunks are bit masks.
 */
public final class Sketch implements BlockContent {
  static final int MAX_CHUNKS = 32;

  /** Chunks of the last so many seconds are fused last, since they may be a newcomer's. */
  private static final double LATEST = 2.5;

  /** A chunk is closed at this many seconds. */
  private static final double CHUNK = 1;

  /** Newer chunks than this may overlap the window, so nearness to them means nothing. */
  private static final double REPEAT_AGE = 3;

  /** A repeat is nearer to a chunk than this share of the speaker's spread. */
  private static final double REPEAT_SHARE = 0.7;

  /** A chunk of so many seconds is no longer rounded, or a window could not move it. */
  private static final double HEAVY = 500;

  /** More than any fusion can lose. */
  private static final double SPARED = 1e12;

  /** A chunk's object, and its share of the others. */
  private static final int CHUNK_BYTES = 64;

  /** What goes with one mean: its seconds, and when they were heard on average. */
  public record Chunk(double seconds, double time) {
    Chunk with(Chunk other) {
      double both = seconds + other.seconds;
      return new Chunk(both, time + other.seconds / both * (other.time - time));
    }
  }

  /** A row for each chunk. */
  public final Rows means;

  public final List<Chunk> chunks;
  private final Gram gram;

  public Sketch() {
    this(new Rows(), new ArrayList<>(), new Gram());
  }

  private Sketch(Rows means, List<Chunk> chunks, Gram gram) {
    this.means = means;
    this.chunks = chunks;
    this.gram = gram;
  }

  @Override
  public Sketch copy() {
    return new Sketch(new Rows(means), new ArrayList<>(chunks), gram.copy());
  }

  @Override
  public long heapBytes() {
    return means.heapBytes() + gram.heapBytes() + (long) CHUNK_BYTES * size();
  }

  int size() {
    return chunks.size();
  }

  long all() {
    return (1L << size()) - 1;
  }

  Gram gram() {
    return gram.refreshed(means);
  }

  double seconds(int chunk) {
    return chunks.get(chunk).seconds;
  }

  double secondsOf(long mask) {
    double total = 0;
    for (long left = mask; left != 0; left &= left - 1) {
      total += seconds(Long.numberOfTrailingZeros(left));
    }
    return total;
  }

  /** Some chunks as one. Their weights in its mean go into an array with room for a full sketch. */
  Chunk weigh(long mask, float[] weights) {
    double seconds = 0;
    double time = 0;
    for (long left = mask; left != 0; left &= left - 1) {
      Chunk chunk = chunks.get(Long.numberOfTrailingZeros(left));
      seconds += chunk.seconds;
      time += chunk.seconds * chunk.time;
    }
    double share = 1 / seconds;
    for (int i = 0; i < size(); i++) {
      weights[i] = (mask >>> i & 1) == 0 ? 0 : (float) (seconds(i) * share);
    }
    return new Chunk(seconds, time * share);
  }

  /** Writes the mean of all chunks into a row. */
  Chunk meanInto(Rows target, int row) {
    float[] weights = Workspace.ofThread().products(MAX_CHUNKS);
    Chunk whole = weigh(all(), weights);
    target.setToCombination(row, means, weights);
    target.round(row);
    return whole;
  }

  /** The newest chunk, and all of the last seconds. */
  long latest(double clock) {
    return within(clock) | 1L << newest();
  }

  private long within(double clock) {
    long mask = 0;
    for (int i = 0; i < size(); i++) {
      mask |= clock - chunks.get(i).time < LATEST ? 1L << i : 0;
    }
    return mask;
  }

  private int newest() {
    int newest = 0;
    for (int i = 1; i < size(); i++) {
      newest = chunks.get(i).time > chunks.get(newest).time ? i : newest;
    }
    return newest;
  }

  /**
   * Whether a unit vector has been heard before, as in a jingle or an advert. Fresh speech is
   * hardly ever much nearer to a chunk than the speaker's speech is to its mean, which has that
   * square.
   */
  boolean hasHeard(float[] x, double square, double clock, Scale scale) {
    double near = REPEAT_SHARE * (1 - square) + 0.05 / scale.stretch;
    Gram squares = gram();
    float[] products = Workspace.ofThread().products(size());
    means.dots(x, products);
    for (int i = 0; i < size(); i++) {
      if (squares.product(i, i) - 2 * products[i] + 1 < near
          && clock - chunks.get(i).time > REPEAT_AGE) {
        return true;
      }
    }
    return false;
  }

  /** Takes a window: into the newest chunk if that is allowed and it has room, or as a new one. */
  public void add(float[] x, Chunk window, boolean mayExtend) {
    int newest = newest();
    if (mayExtend && seconds(newest) < CHUNK) {
      blend(newest, x, 0, window);
      return;
    }
    int place = size() < MAX_CHUNKS ? size() : fuse(within(window.time));
    if (place == size()) {
      chunks.add(window);
    } else {
      chunks.set(place, window);
    }
    means.put(place, x);
    gram.invalidate(place);
  }

  /** Moves a set of chunks into a sketch of their own. */
  public Sketch cut(long mask) {
    Sketch part = new Sketch();
    part.append(this, mask);
    removeAll(mask);
    return part;
  }

  /** Adds some of another sketch's chunks, which also stay there. */
  void take(Sketch giver, long mask, double clock) {
    append(giver, mask);
    while (size() > MAX_CHUNKS) {
      remove(fuse(latest(clock)));
    }
    means.trimTo(MAX_CHUNKS);
  }

  private void append(Sketch giver, long mask) {
    for (long left = mask; left != 0; left &= left - 1) {
      int i = Long.numberOfTrailingZeros(left);
      gram.invalidate(size());
      chunks.add(giver.chunks.get(i));
      means.set(means.append(giver.means.width()), giver.means, i);
    }
  }

  void removeAll(long mask) {
    for (int i = size() - 1; i >= 0; i--) {
      if ((mask >>> i & 1) != 0) {
        remove(i);
      }
    }
  }

  private void remove(int chunk) {
    int last = size() - 1;
    chunks.set(chunk, chunks.get(last));
    means.set(chunk, means, last);
    chunks.remove(last);
    means.remove(last);
    gram.move(last, chunk);
  }

  /** Fuses the pair that loses least, and returns the place that is no longer needed. */
  private int fuse(long spared) {
    Gram products = gram();
    int size = size();
    double[] lightness = Workspace.ofThread().weights(size);
    for (int i = 0; i < size; i++) {
      lightness[i] = 1 / seconds(i);
    }
    int kept = 0;
    int gone = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < size; a++) {
      for (int b = a + 1; b < size; b++) {
        double distance = products.distance(a, b);
        // Multiplied out, since nearly every pair fails this and a division is slow.
        if (distance < least * (lightness[a] + lightness[b])) {
          double loss = distance / (lightness[a] + lightness[b]);
          loss += SPARED * ((spared >>> a & 1) + (spared >>> b & 1));
          if (loss < least) {
            least = loss;
            kept = a;
            gone = b;
          }
        }
      }
    }
    blend(kept, means.values(), gone * means.width(), chunks.get(gone));
    return gone;
  }

  private void blend(int chunk, float[] mean, int from, Chunk added) {
    Chunk both = chunks.get(chunk).with(added);
    chunks.set(chunk, both);
    means.moveTowards(chunk, mean, from, added.seconds / both.seconds);
    if (both.seconds < HEAVY) {
      means.round(chunk);
    }
    gram.invalidate(chunk);
  }
}
