package dev.turnwise.model.internal.cluster.onepass;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.Workspace;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Each speaker's count and sum, which is all that the paper's algorithms keep. */
public final class SpeakerSets implements Clusterer.State {
  private record Entry(Speaker speaker, SpeakerStatistics statistics) {}

  private final List<Entry> entries = new ArrayList<>();

  // For vb, a cache: each posterior as a linear function of x, so that a speaker costs one dot.
  private final Rows slopes = new Rows();
  private double[] offsets = {};
  private final BitSet stale = new BitSet();

  @Override
  public long heapBytes() {
    return slopes.heapBytes()
        + (entries.isEmpty() ? 0 : 2L * Float.BYTES * statistics(0).dimension() * size());
  }

  public int size() {
    return entries.size();
  }

  public SpeakerStatistics statistics(int index) {
    return entries.get(index).statistics;
  }

  Speaker speaker(int index) {
    return entries.get(index).speaker;
  }

  int indexOf(Speaker speaker) {
    int index = 0;
    while (speaker(index).key != speaker.key) {
      index++;
    }
    return index;
  }

  public void append(Speaker speaker, SpeakerStatistics statistics) {
    stale.set(size());
    entries.add(new Entry(speaker, statistics));
  }

  public void update(int index, double weight, float[] x) {
    statistics(index).add(weight, x);
    stale.set(index);
  }

  void remove(int index) {
    entries.remove(index);
    slopes.clear();
    stale.clear();
    stale.set(0, size());
  }

  /** out[from + k] = the score of set k against another. */
  void scores(Backend backend, SpeakerStatistics other, double[] out, int from) {
    for (int k = 0; k < size(); k++) {
      out[from + k] = backend.score(statistics(k), other);
    }
  }

  /** out[from + k] = E[log p(x | y_k)] under the posteriors as they were last refreshed. */
  void expectations(float[] x, double weight, double[] out, int from) {
    float[] products = Workspace.ofThread().products(size());
    slopes.dots(x, products);
    for (int k = 0; k < size(); k++) {
      out[from + k] = weight * (products[k] + offsets[k]);
    }
  }

  /** Brings the posteriors of the sets that have changed up to date. */
  public void refresh(GenerativeBackend backend) {
    if (offsets.length < size()) {
      offsets = Arrays.copyOf(offsets, size() + 8);
    }
    while (slopes.count() < size()) {
      slopes.append(backend.dimension());
    }
    for (int k = stale.nextSetBit(0); k >= 0; k = stale.nextSetBit(k + 1)) {
      offsets[k] = backend.expectation(statistics(k), slopes.values(), k * slopes.width());
    }
    stale.clear();
  }
}
