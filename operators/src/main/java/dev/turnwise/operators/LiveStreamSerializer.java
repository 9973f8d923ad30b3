package dev.turnwise.operators;

import dev.turnwise.model.stream.StreamState;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** When it was last heard, whether it is dormant, and its state in the model's own layout. */
final class LiveStreamSerializer extends VersionedSerializer<LiveStream> {
  private static final long serialVersionUID = 1;

  @Override
  void write(LiveStream stream, DataOutputView out) throws IOException {
    out.writeLong(stream.lastHeard());
    out.writeBoolean(stream.dormant());
    writeBytes(stream.state().toBytes(), out);
  }

  @Override
  LiveStream read(DataInputView in) throws IOException {
    return new LiveStream(in.readLong(), in.readBoolean(), readState(in, StreamState::fromBytes));
  }

  /** Deep: the heap backend writes a snapshot while the stream goes on changing. */
  @Override
  public LiveStream copy(LiveStream from) {
    return new LiveStream(from.lastHeard(), from.dormant(), from.state().copy());
  }

  @Override
  public TypeSerializerSnapshot<LiveStream> snapshotConfiguration() {
    return new Snapshot();
  }

  public static final class Snapshot extends SimpleTypeSerializerSnapshot<LiveStream> {
    public Snapshot() {
      super(LiveStreamSerializer::new);
    }
  }
}
