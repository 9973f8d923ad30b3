package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.BlockContent;
import dev.turnwise.model.internal.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bounded picture of one voice: chunks, each a weighted sum of embeddings. To make room, the
 * lightest chunk but the newest joins its nearest. Sets of chunks are bit masks.
 */
public final class Sketch implements BlockContent {
  static final int MAX_CHUNKS = 32;

  /** From this many seconds on, a float sum would begin to lose what is added to it. */
  private static final double HEAVY = 4096;

  /** A chunk's object, and its share of the others. */
  private static final int CHUNK_BYTES = 64;

  private static final float[] ONES = new float[MAX_CHUNKS];

  static {
    Arrays.fill(ONES, 1);
  }

  /** What goes with one sum. */
  public static final class Chunk {
    public final long arrival;
    public double seconds;

    /** The rounding in a heavy chunk's sum. */
    public float @Nullable [] excess;

    public Chunk(long arrival, double seconds) {
      this.arrival = arrival;
      this.seconds = seconds;
    }
  }

  /** A row for each chunk. */
  public final Rows sums;

  public final List<Chunk> chunks = new ArrayList<>();
  private final Gram gram;
  public long arrivals;

  public Sketch() {
    sums = new Rows();
    gram = new Gram();
  }

  private Sketch(Sketch other) {
    arrivals = other.arrivals;
    sums = new Rows(other.sums);
    gram = other.gram.copy();
    for (Chunk original : other.chunks) {
      Chunk chunk = new Chunk(original.arrival, original.seconds);
      chunk.excess = original.excess == null ? null : original.excess.clone();
      chunks.add(chunk);
    }
  }

  /** Not by way of bytes: a heap checkpoint has every sketch in use copied, while events wait. */
  @Override
  public Sketch copy() {
    return new Sketch(this);
  }

  @Override
  public long heapBytes() {
    return sums.heapBytes() + gram.heapBytes() + (long) CHUNK_BYTES * size();
  }

  int size() {
    return chunks.size();
  }

  long all() {
    return (1L << size()) - 1;
  }

  Gram gram() {
    return gram.refreshed(sums);
  }

  double seconds(int chunk) {
    return chunks.get(chunk).seconds;
  }

  double seconds() {
    return secondsOf(all());
  }

  double secondsOf(long mask) {
    double total = 0;
    for (long left = mask; left != 0; left &= left - 1) {
      total += seconds(Long.numberOfTrailingZeros(left));
    }
    return total;
  }

  void sumInto(Rows target, int row) {
    target.setToCombination(row, sums, ONES);
  }

  /** Takes a chunk as the newest. */
  void take(Rows source, int row, double seconds) {
    put(size() < MAX_CHUNKS ? size() : foldLightest(), source, row, seconds);
  }

  /** Takes another sketch's chunks as the newest. */
  void take(Sketch other) {
    int[] order = other.oldestFirst(other.all());
    int newest = order[order.length - 1];
    for (int i = 0; i < order.length - 1; i++) {
      put(size(), other.sums, order[i], other.seconds(order[i]));
    }
    while (size() > MAX_CHUNKS) {
      remove(1L << foldLightest());
    }
    take(other.sums, newest, other.seconds(newest));
    sums.trimTo(MAX_CHUNKS);
  }

  /** A sketch of some chunks, which also stay here. */
  Sketch select(long mask) {
    Sketch part = new Sketch();
    for (int chunk : oldestFirst(mask)) {
      part.take(sums, chunk, seconds(chunk));
    }
    return part;
  }

  void remove(long mask) {
    for (int chunk = size() - 1; chunk >= 0; chunk--) {
      if ((mask >>> chunk & 1) != 0) {
        int last = size() - 1;
        chunks.set(chunk, chunks.get(last));
        sums.set(chunk, sums, last);
        chunks.remove(last);
        sums.remove(last);
        gram.invalidate(chunk);
      }
    }
  }

  private void put(int place, Rows source, int row, double seconds) {
    Chunk chunk = new Chunk(arrivals++, seconds);
    if (place == size()) {
      chunks.add(chunk);
      sums.append(source.width());
    } else {
      chunks.set(place, chunk);
    }
    sums.set(place, source, row);
    gram.invalidate(place);
  }

  /** Adds the lightest chunk to its nearest, and returns the place that it no longer needs. */
  private int foldLightest() {
    int light = 0;
    for (int i = 1; i < size(); i++) {
      Chunk chunk = chunks.get(i);
      Chunk lightest = chunks.get(light);
      if (chunk.seconds < lightest.seconds
          || (chunk.seconds == lightest.seconds && chunk.arrival > lightest.arrival)) {
        light = i;
      }
    }
    int near = gram().nearest(light);
    Chunk host = chunks.get(near);
    host.seconds += seconds(light);
    if (host.seconds < HEAVY) {
      sums.addRow(near, light);
    } else {
      host.excess = host.excess == null ? new float[sums.width()] : host.excess;
      sums.addRow(near, light, host.excess);
    }
    gram.invalidate(near);
    return light;
  }

  private int[] oldestFirst(long mask) {
    return IntStream.range(0, size())
        .filter(chunk -> (mask >>> chunk & 1) != 0)
        .boxed()
        .sorted(Comparator.comparingLong(chunk -> chunks.get(chunk).arrival))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
