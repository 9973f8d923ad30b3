package dev.turnwise.model.stream;

import dev.turnwise.model.internal.BlockContent;
import dev.turnwise.model.internal.Blocks;
import org.jspecify.annotations.Nullable;

/** A user's store, as the stages see it. */
record StoredBlocks(StreamStore store) implements Blocks {
  @Override
  public @Nullable BlockContent get(int key) {
    Block block = store.get(key);
    return block == null ? null : block.content;
  }

  @Override
  public void put(int key, BlockContent content) {
    store.put(key, Block.of(content));
  }

  @Override
  public void remove(int key) {
    store.remove(key);
  }
}
