package dev.turnwise.operators;

import dev.turnwise.model.stream.Block;
import java.io.IOException;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.util.FlinkRuntimeException;
import org.jspecify.annotations.Nullable;

/** Streams in Flink's keyed state. Each block is an entry, so RocksDB reads and writes it alone. */
record KeyedStreams(ValueState<LiveStream> stream, MapState<Integer, Block> blocks)
    implements Streams {
  static KeyedStreams in(RuntimeContext context) {
    return new KeyedStreams(
        context.getState(descriptor()),
        context.getMapState(
            new MapStateDescriptor<>("blocks", IntSerializer.INSTANCE, new BlockSerializer())));
  }

  /** Of the state in which every stream has a value. */
  static ValueStateDescriptor<LiveStream> descriptor() {
    return new ValueStateDescriptor<>("stream", new LiveStreamSerializer());
  }

  @Override
  public @Nullable LiveStream live() throws IOException {
    return stream.value();
  }

  @Override
  public void update(LiveStream live) throws IOException {
    stream.update(live);
  }

  @Override
  public void clear() {
    stream.clear();
  }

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
