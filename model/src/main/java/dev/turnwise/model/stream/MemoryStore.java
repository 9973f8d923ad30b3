package dev.turnwise.model.stream;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Blocks on the heap. */
public final class MemoryStore implements StreamStore {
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

  /** A view of all blocks, by key. */
  public Map<Integer, Block> blocks() {
    return Collections.unmodifiableMap(blocks);
  }
}
