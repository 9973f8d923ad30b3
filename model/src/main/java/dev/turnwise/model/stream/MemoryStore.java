package dev.turnwise.model.stream;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Blocks on the heap. */
final class MemoryStore implements StreamStore {
  private final Map<Integer, Block> blocks = new HashMap<>();

  @Override
  public @Nullable Block get(int key) {
    return blocks.get(key);
  }

  @Override
  public void put(int key, Block block) {
    blocks.put(key, block);
  }

  @Override
  public void remove(int key) {
    blocks.remove(key);
  }
}
