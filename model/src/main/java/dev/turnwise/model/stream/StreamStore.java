package dev.turnwise.model.stream;

import org.jspecify.annotations.Nullable;

/**
 * Where one stream keeps its {@link Block}s. A block that changes was got during the same event,
 * and is put again before that event ends.
 */
public interface StreamStore {
  @Nullable Block get(int key);

  void put(int key, Block block);

  void remove(int key);
}
