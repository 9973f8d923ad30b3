package dev.turnwise.model.internal;

import org.jspecify.annotations.Nullable;

/** One stream's stored blocks. A block that changes must be put again before the event ends. */
public interface Blocks {
  @Nullable BlockContent get(int key);

  void put(int key, BlockContent block);

  void remove(int key);
}
