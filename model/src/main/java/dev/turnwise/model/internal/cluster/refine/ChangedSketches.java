package dev.turnwise.model.internal.cluster.refine;

import dev.turnwise.model.internal.Blocks;
import java.util.HashMap;
import java.util.Map;

/** The sketches that one event changes, each read from the store once and written once. */
final class ChangedSketches {
  private final Blocks store;
  private final Map<Integer, Sketch> changed = new HashMap<>(4);

  ChangedSketches(Blocks store) {
    this.store = store;
  }

  /** The speaker's sketch, or an empty one. It will be saved. */
  Sketch toChange(int speakerKey) {
    Sketch sketch = changed.get(speakerKey);
    if (sketch == null) {
      sketch = store.get(speakerKey) instanceof Sketch stored ? stored : new Sketch();
      changed.put(speakerKey, sketch);
    }
    return sketch;
  }

  boolean hasChanged(int speakerKey) {
    return changed.containsKey(speakerKey);
  }

  void put(int speakerKey, Sketch sketch) {
    changed.put(speakerKey, sketch);
  }

  void remove(int speakerKey) {
    changed.remove(speakerKey);
    store.remove(speakerKey);
  }

  void save() {
    changed.forEach(store::put);
  }
}
