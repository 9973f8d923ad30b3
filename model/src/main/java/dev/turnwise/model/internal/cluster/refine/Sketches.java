package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Blocks;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A stream's speakers during one segment. It keeps each sketch, its centroid and the roster in
 * step, and reads a sketch from the store once and writes it once.
 */
final class Sketches {

  private final Blocks store;
  private final Roster roster;
  private final Centroids centroids;
  private final Map<Speaker, Sketch> loaded = new HashMap<>(4);
  private final List<Speaker> changed = new ArrayList<>(4);

  Sketches(Blocks store, Roster roster, Centroids centroids) {
    this.store = store;
    this.roster = roster;
    this.centroids = centroids;
  }

  Sketch of(int k) {
    Speaker speaker = centroids.speaker(k);
    Sketch sketch = loaded.get(speaker);
    if (sketch == null) {
      sketch = store.get(speaker.key) instanceof Sketch stored ? stored : new Sketch();
      loaded.put(speaker, sketch);
      if (centroids.entry(k).time == RefineState.BEFORE_UPGRADE) {
        complete(sketch, k);
      }
    }
    return sketch;
  }

  /** The first layout kept a speaker's last seconds in its centroid, but not yet in its sketch. */
  private void complete(Sketch sketch, int k) {
    double total = centroids.speaker(k).seconds;
    double missing = total - sketch.secondsOf(sketch.all());
    if (sketch.size() == 0 || missing > 1e-4 * total) {
      float[] mean = centroids.means.copyOf(k);
      Vectors.scale(total / missing, mean, mean, 0);
      for (int i = 0; i < sketch.size(); i++) {
        Vectors.add(-sketch.seconds(i) / missing, sketch.means.copyOf(i), mean, 0);
      }
      sketch.add(mean, new Sketch.Chunk(missing, RefineState.BEFORE_UPGRADE), false);
      changed(k);
    }
  }

  /** Opens a speaker with a sketch, and returns its place. */
  int open(Sketch sketch) {
    Speaker speaker = roster.open();
    loaded.put(speaker, sketch);
    changed.add(speaker);
    return centroids.open(speaker, sketch);
  }

  /** To be called when a speaker's sketch has changed. */
  void changed(int k) {
    centroids.set(k, of(k));
    if (!changed.contains(centroids.speaker(k))) {
      changed.add(centroids.speaker(k));
    }
  }

  void remove(int k) {
    Speaker speaker = centroids.speaker(k);
    changed.remove(speaker);
    store.remove(speaker.key);
    roster.speakers.remove(speaker);
    centroids.remove(k);
  }

  /** Stores what has changed, and returns whose it is. */
  List<Speaker> save() {
    changed.forEach(speaker -> store.put(speaker.key, Objects.requireNonNull(loaded.get(speaker))));
    return changed;
  }
}
