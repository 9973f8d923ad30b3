package dev.turnwise.operators;

import dev.turnwise.model.stream.Block;
import java.util.List;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.FlinkRuntimeException;
import org.jspecify.annotations.Nullable;

/** The current stream's {@link LiveStream} and {@link Block}s, to and from the {@link Journal}. */
final class StoredParts {
  /** Stands for the {@link LiveStream} among the blocks' keys, which are never negative. */
  static final int LIVE = -1;

  /**
   * A part as it was read.
   *
   * @param base what its next write must be handed
   */
  record Stored(Object value, byte @Nullable [] base) {}

  private final Journal journal;
  private final LiveStreamSerializer streams = new LiveStreamSerializer();
  private final BlockSerializer blocks = new BlockSerializer();
  private final DataOutputSerializer buffer = new DataOutputSerializer(1 << 16);

  StoredParts(Journal journal) {
    this.journal = journal;
  }

  /** Of all streams. */
  List<Object> keys() {
    return journal.keysWith(LIVE);
  }

  @Nullable Stored read(int part) {
    try {
      byte[] base = journal.read(part);
      if (base == null) {
        return null;
      }
      Slice value = Journal.valueOf(base);
      DataInputDeserializer in = new DataInputDeserializer(base, value.from(), value.length());
      return new Stored((part == LIVE ? streams : blocks).deserialize(in), ifNeeded(base));
    } catch (SuppressRestartsException e) {
      throw e;
    } catch (Exception e) {
      throw new FlinkRuntimeException("cannot read a stream's state", e);
    }
  }

  /**
   * Returns what the part's next write must be handed.
   *
   * @param whole whether to leave no trace of its earlier values
   */
  byte @Nullable [] write(int part, Object value, byte @Nullable [] base, boolean whole) {
    try {
      buffer.clear();
      if (value instanceof LiveStream stream) {
        streams.serialize(stream, buffer);
      } else {
        blocks.serialize((Block) value, buffer);
      }
      Slice bytes = new Slice(buffer.getSharedBuffer(), 0, buffer.length());
      return ifNeeded(
          whole ? journal.replace(part, null, bytes) : journal.write(part, base, bytes));
    } catch (Exception e) {
      throw new FlinkRuntimeException("cannot write a stream's state", e);
    }
  }

  void remove(int part) {
    journal.remove(part);
  }

  private byte @Nullable [] ifNeeded(byte[] base) {
    return journal.needsBases() ? base : null;
  }
}
