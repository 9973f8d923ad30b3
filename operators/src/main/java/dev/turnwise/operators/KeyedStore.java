package dev.turnwise.operators;

import dev.turnwise.model.stream.Block;
import dev.turnwise.model.stream.StreamStore;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.util.FlinkRuntimeException;
import org.jspecify.annotations.Nullable;

/** The current stream's blocks. Each is an entry, so RocksDB reads and writes it alone. */
record KeyedStore(MapState<Integer, Block> blocks) implements StreamStore {
  @Override
  public @Nullable Block get(int key) {
    try {
      return blocks.get(key);
    } catch (Exception e) {
      throw new FlinkRuntimeException("cannot read a stream's state", e);
    }
  }

  @Override
  public void put(int key, Block block) {
    try {
      blocks.put(key, block);
    } catch (Exception e) {
      throw new FlinkRuntimeException("cannot write a stream's state", e);
    }
  }

  @Override
  public void remove(int key) {
    try {
      blocks.remove(key);
    } catch (Exception e) {
      throw new FlinkRuntimeException("cannot write a stream's state", e);
    }
  }
}
