package dev.turnwise.operators;

import java.util.Optional;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.runtime.state.FunctionInitializationContext;

/**
 * One value of operator state. A restored task gets its own back, and a task that a rescale adds
 * gets another's.
 *
 * <p>That is how broadcast state is dealt out. Union state would do as well, but with it a stop
 * with a savepoint can fail if a checkpoint is still under way.
 */
final class TaskValue<T> {
  private static final int KEY = 0;

  private final BroadcastState<Integer, T> state;

  TaskValue(FunctionInitializationContext context, String name, TypeSerializer<T> serializer)
      throws Exception {
    state =
        context
            .getOperatorStateStore()
            .getBroadcastState(new MapStateDescriptor<>(name, IntSerializer.INSTANCE, serializer));
  }

  Optional<T> get() throws Exception {
    return Optional.ofNullable(state.get(KEY));
  }

  void set(T value) throws Exception {
    state.put(KEY, value);
  }
}
