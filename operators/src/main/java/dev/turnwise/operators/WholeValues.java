package dev.turnwise.operators;

import dev.turnwise.model.stream.Block;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;

/** The states in which release 0.1.0 kept its streams, each value whole. */
final class WholeValues {
  private static final String STREAMS = "stream";

  private WholeValues() {}

  /** Moves every stream that has been restored from them. */
  static void moveTo(CachedStreams streams, KeyedStateBackend<Object> backend, RuntimeContext task)
      throws Exception {
    List<Object> keys;
    try (Stream<Object> found = backend.getKeys(STREAMS, VoidNamespace.INSTANCE)) {
      keys = found.toList();
    }
    for (Object key : keys) {
      backend.setCurrentKey(key);
      ValueState<LiveStream> stream =
          task.getState(new ValueStateDescriptor<>(STREAMS, new LiveStreamSerializer()));
      MapState<Integer, Block> blocks =
          task.getMapState(
              new MapStateDescriptor<>("blocks", IntSerializer.INSTANCE, new BlockSerializer()));
      var unused = streams.live();
      streams.update(stream.value());
      for (Map.Entry<Integer, Block> block : blocks.entries()) {
        streams.put(block.getKey(), block.getValue());
      }
      stream.clear();
      blocks.clear();
    }
    streams.flush();
  }
}
