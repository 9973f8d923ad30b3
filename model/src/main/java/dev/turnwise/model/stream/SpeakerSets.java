package dev.turnwise.model.stream;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.SpeakerStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Each speaker's count and sum, which is all that the paper's algorithms keep. */
final class SpeakerSets {
  private final List<SpeakerStatistics> sets = new ArrayList<>();

  // For vb, a cache: each posterior as a linear function of x, so that a speaker costs one dot.
  private final Rows slopes = new Rows();
  private double[] offsets = {};
  private final BitSet stale = new BitSet();

  SpeakerSets() {}

  SpeakerSets(StateReader in, int dimension) {
    for (int left = in.integer(); left > 0; left--) {
      append(SpeakerStatistics.readFrom(in.buffer(), dimension));
    }
  }

  void write(StateWriter out) {
    out.integer(sets.size());
    sets.forEach(set -> set.writeTo(out.room(Double.BYTES + 2 * Float.BYTES * set.dimension())));
  }

  long heapBytes() {
    return slopes.heapBytes()
        + (sets.isEmpty() ? 0 : 2L * Float.BYTES * get(0).dimension() * size());
  }

  int size() {
    return sets.size();
  }

  SpeakerStatistics get(int speaker) {
    return sets.get(speaker);
  }

  void append(SpeakerStatistics set) {
    stale.set(sets.size());
    sets.add(set);
  }

  void update(int speaker, double weight, float[] x) {
    sets.get(speaker).add(weight, x);
    stale.set(speaker);
  }

  void remove(int speaker) {
    sets.remove(speaker);
    slopes.clear();
    stale.clear();
    stale.set(0, sets.size());
  }

  /** out[from + k] = the score of set k against another. */
  void scores(Backend backend, SpeakerStatistics other, double[] out, int from) {
    for (int k = 0; k < sets.size(); k++) {
      out[from + k] = backend.score(sets.get(k), other);
    }
  }

  /** out[from + k] = E[log p(x | y_k)] under the posteriors as they were last refreshed. */
  void expectations(float[] x, double weight, Workspace workspace, double[] out, int from) {
    float[] products = workspace.products(sets.size());
    slopes.dots(x, products);
    for (int k = 0; k < sets.size(); k++) {
      out[from + k] = weight * (products[k] + offsets[k]);
    }
  }

  void refresh(GenerativeBackend backend) {
    if (offsets.length < sets.size()) {
      offsets = Arrays.copyOf(offsets, sets.size() + 8);
    }
    while (slopes.count() < sets.size()) {
      slopes.append(backend.dimension());
    }
    for (int k = stale.nextSetBit(0); k >= 0; k = stale.nextSetBit(k + 1)) {
      offsets[k] = backend.expectation(sets.get(k), slopes.values(), k * slopes.width());
    }
    stale.clear();
  }
}
