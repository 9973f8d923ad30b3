package dev.turnwise.operators;

import dev.turnwise.model.stream.StreamStore;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where a task keeps its streams. Each method is about the stream that is Flink's current key. */
interface Streams extends StreamStore {
  @Nullable LiveStream live() throws IOException;

  void update(LiveStream stream) throws IOException;

  /** Removes the {@link LiveStream}. Its blocks are removed one by one. */
  void clear();

  /** Brings Flink's state up to date, for all streams. */
  default void flush() throws IOException {}
}
